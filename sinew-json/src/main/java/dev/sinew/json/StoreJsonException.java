package dev.sinew.json;

import org.jspecify.annotations.Nullable;

/** Says that JSON could not be read, written or applied, and where. The store is as it was. */
@SuppressWarnings("exports")
public final class StoreJsonException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final int line;
  private final String path;

  StoreJsonException(
      String source, int line, String path, String problem, @Nullable Throwable cause) {
    super(
        source
            + (line > 0 ? ":" + line : "")
            + ": "
            + (path.isEmpty() ? "" : "at " + shorten(path) + ": ")
            + shorten(problem),
        cause);
    this.line = line;
    this.path = path;
  }

  private static String shorten(String text) {
    return text.length() <= 600 ? text : text.substring(0, 600) + "...";
  }

  /** Returns the line of the fault, counted from 1, or 0 if it is in no text. */
  public int line() {
    return line;
  }

  /** Returns the place of the fault, as a JSON Pointer such as {@code /items/0/title}. */
  public String path() {
    return path;
  }
}
