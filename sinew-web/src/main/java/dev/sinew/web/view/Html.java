package dev.sinew.web.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Markup that is being written. */
public final class Html {
  private static final int REPLACEMENT = 0xFFFD;

  /** Whether the markup is for a tab, and so has the marks that the client goes by. */
  final boolean isLive;

  /** Whether the client inserts it. Otherwise it must do without the client, too. */
  final boolean isUpdate;

  private final StringBuilder text = new StringBuilder();
  private final CRC32 checksum = new CRC32();

  /** How much of the text the checksum has passed. */
  private int folded;

  private int scriptAt;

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
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == 0 || Character.isSurrogate(text.charAt(i))) {
        return cleanCopy(text);
      }
    }
    return text;
  }

  private static String cleanCopy(String text) {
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
    int from = 0;
    for (int i = 0; i < plain.length(); i++) {
      String entity =
          switch (plain.charAt(i)) {
            case '&' -> "&amp;";
            case '<' -> "&lt;";
            case '>' -> "&gt;";
            case '"' -> "&quot;";
            case '\r' -> "&#13;";
            default -> null;
          };
      if (entity != null) {
        text.append(plain, from, i).append(entity);
        from = i + 1;
      }
    }
    return raw(from == 0 ? plain : plain.substring(from));
  }

  Html number(long number) {
    text.append(number);
    return this;
  }

  /** Writes a text that differs between two servers even where they show the same page. */
  Html unstable(String plain) {
    fold();
    text(plain);
    folded = text.length();
    return this;
  }

  /** Returns a checksum of all but the {@link #unstable} parts. */
  public long fingerprint() {
    fold();
    return checksum.getValue();
  }

  private void fold() {
    if (!isUpdate) {
      checksum.update(text.substring(folded).getBytes(UTF_8));
      folded = text.length();
    }
  }

  void markScript() {
    scriptAt = text.length();
  }

  /**
   * Returns the markup with the client's script in its place. That comes last, as it holds the
   * fingerprint.
   */
  public String withScript(String script) {
    return text.insert(scriptAt, script).toString();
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
