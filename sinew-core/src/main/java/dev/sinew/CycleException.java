package dev.sinew;

/**
 * Says that computeds read each other in a cycle, and names its path: {@code total -> tax ->
 * total}.
 *
 * <pre>{@code
 * try {
 *   return String.valueOf(cell.get());
 * } catch (CycleException e) {
 *   return "#CYCLE";
 * }
 * }</pre>
 *
 * <p>Each computed on the way throws it until the cycle opens.
 */
public final class CycleException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /** Makes one with this message. */
  public CycleException(String message) {
    super(message);
  }
}
