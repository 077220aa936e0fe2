package dev.sinew.web.view;

import org.jspecify.annotations.Nullable;

/** Markup that is being written. */
public final class Html {
  private static final int REPLACEMENT = 0xFFFD;

  /** Whether the markup is for a tab, and so has the marks that the client goes by. */
  final boolean isLive;

  /** Whether the client inserts it. Otherwise it must do without the client, too. */
  final boolean isUpdate;

  private final StringBuilder text = new StringBuilder();

  public Html(boolean isLive) {
    this(isLive, false);
  }

  private Html(boolean isLive, boolean isUpdate) {
    this.isLive = isLive;
    this.isUpdate = isUpdate;
  }

  static Html ofUpdate() {
    return new Html(true, true);
  }

  /** Replaces what HTML or UTF-8 cannot carry. The length stays the same. */
  static String clean(String text) {
    StringBuilder clean = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            point ->
                clean.appendCodePoint(
                    point == 0 || Character.getType(point) == Character.SURROGATE
                        ? REPLACEMENT
                        : point));
    return clean.toString();
  }

  public Html raw(String markup) {
    text.append(markup);
    return this;
  }

  /** It is safe in an element and in a quoted attribute alike. */
  public Html text(String plain) {
    for (int i = 0; i < plain.length(); i++) {
      char next = plain.charAt(i);
      switch (next) {
        case '&' -> text.append("&amp;");
        case '<' -> text.append("&lt;");
        case '>' -> text.append("&gt;");
        case '"' -> text.append("&quot;");
        case '\r' -> text.append("&#13;");
        default -> text.append(next);
      }
    }
    return this;
  }

  /** Null writes nothing. */
  public Html attribute(String name, @Nullable String value) {
    if (value != null) {
      raw(" ").raw(name);
      if (!value.isEmpty()) {
        raw("=\"").text(value).raw("\"");
      }
    }
    return this;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
