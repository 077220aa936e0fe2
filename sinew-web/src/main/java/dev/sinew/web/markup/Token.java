package dev.sinew.web.markup;

import java.util.List;
import java.util.Locale;

/**
 * A piece of a template as it is written: character references are not resolved.
 *
 * @param name of the tag, or of the element around raw text, in lower case
 * @param start the offset of its first character
 * @param isClosed false if the template ends before the token does
 */
record Token(
    Kind kind,
    String name,
    int start,
    int line,
    String text,
    List<Attribute> attributes,
    boolean isSelfClosing,
    boolean isClosed) {

  enum Kind {
    START_TAG,
    END_TAG,
    TEXT,
    /** The content of a script, a textarea or the like, in which tags do not count. */
    RAW_TEXT,
    COMMENT,
    /** A doctype, or whatever else a parser skips up to the next '>'. */
    DECLARATION,
    CDATA
  }

  /**
   * An attribute of a tag.
   *
   * @param quote empty if the value has none
   * @param touchesAQuote whether its name comes straight after a quote
   */
  record Attribute(String name, String value, String quote, int line, boolean touchesAQuote) {
    boolean isDirective() {
      return name.regionMatches(true, 0, "z-", 0, 2);
    }

    String lowerName() {
      return name.toLowerCase(Locale.ROOT);
    }
  }

  int end() {
    return start + text.length();
  }

  boolean hasDirective() {
    return attributes.stream().anyMatch(Attribute::isDirective);
  }

  boolean has(String attribute) {
    return attributes.stream().anyMatch(each -> each.name.equalsIgnoreCase(attribute));
  }

  /** The line of an offset in {@link #text}. */
  int lineAt(int offset) {
    return line + (int) text.chars().limit(offset).filter(each -> each == '\n').count();
  }
}
