package dev.sinew.web.markup;

/** A slip in a template's HTML. Whoever catches it adds the name of the file. */
public final class MarkupException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int line;

  MarkupException(int line, String message) {
    super(message);
    this.line = line;
  }

  public int line() {
    return line;
  }
}
