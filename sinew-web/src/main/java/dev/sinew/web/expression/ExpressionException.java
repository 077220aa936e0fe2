package dev.sinew.web.expression;

/** A mistake in an expression. The message says what and how to mend it; the caller adds where. */
public final class ExpressionException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public ExpressionException(String message) {
    super(message);
  }
}
