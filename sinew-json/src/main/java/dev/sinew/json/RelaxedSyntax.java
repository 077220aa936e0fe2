package dev.sinew.json;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites JSON as people type it into strict JSON, line for line. It takes what has one reading:
 * comments, trailing commas, other quotes, bare keys. At anything else it stops, and says why.
 */
final class RelaxedSyntax {
  /** With a problem, the text is what came before that. */
  record Rewritten(String text, @Nullable String problem) {}

  private enum Expecting {
    VALUE,
    ITEM_OR_END,
    KEY_OR_END,
    COLON,
    COMMA_OR_END,
    NOTHING
  }

  private static final Pattern NUMBER =
      Pattern.compile("([-+\u2212]?)(?=\\.?\\d)(\\d*+)(?:(\\.)(\\d*+))?([eE][-+]?\\d++)?");
  private static final Pattern GROUPING = Pattern.compile("(?<=\\d)_(?=\\d)");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:[\"\\\\/bfnrt]|u\\p{XDigit}{4})");
  private static final String CURLY_DOUBLE = "\u201C\u201D\u201E";
  private static final String CURLY_SINGLE = "\u2018\u2019";

  private final String text;
  private final StringBuilder out;
  private final StringBuilder closers = new StringBuilder();
  private Expecting expecting = Expecting.VALUE;
  private int at;
  private int lastComma = -1;
  private @Nullable String problem;

  private RelaxedSyntax(String text) {
    this.text = text;
    out = new StringBuilder(text.length());
  }

  static Rewritten rewrite(String text) {
    RelaxedSyntax reader = new RelaxedSyntax(text);
    while (reader.problem == null && reader.at < text.length()) {
      reader.step();
    }
    if (reader.problem == null && reader.expecting != Expecting.NOTHING) {
      reader.problem =
          reader.closers.isEmpty()
              ? "there is no JSON here at all. Write {} for no data."
              : "the text ends before a closing "
                  + reader.closer()
                  + ". Add it, or see whether the text was cut short.";
    }
    return new Rewritten(reader.out.toString(), reader.problem);
  }

  private void step() {
    char next = text.charAt(at);
    if (isSpace(next)) {
      skipTo(at + 1);
    } else if (text.startsWith("//", at) || startsHashComment()) {
      skipTo(endOfLine());
    } else if (text.startsWith("/*", at)) {
      blockComment();
    } else if (expecting == Expecting.NOTHING) {
      problem = "there is more after the end of the JSON. Remove it.";
    } else if (expecting == Expecting.COLON) {
      punctuation(next, ':', Expecting.VALUE, "a colon after the key");
    } else if (expecting != Expecting.VALUE && next == closer()) {
      close();
    } else if (expecting == Expecting.COMMA_OR_END) {
      lastComma = out.length();
      punctuation(next, ',', insideOf(closer()), "a comma or " + closer());
    } else if (expecting == Expecting.KEY_OR_END) {
      key(next);
    } else {
      value(next);
    }
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || "\uFEFF\u200B\u2060\u0085\u001A".indexOf(c) >= 0;
  }

  /**
   * Says whether a '#' starts a comment. Where a value may stand, {@code #fff} is more likely a
   * colour with no quotes.
   */
  private boolean startsHashComment() {
    boolean mayBeAValue =
        !closers.isEmpty()
            && (expecting == Expecting.VALUE || expecting == Expecting.ITEM_OR_END)
            && at + 1 < text.length()
            && Character.isLetterOrDigit(text.charAt(at + 1));
    return text.charAt(at) == '#' && !mayBeAValue;
  }

  private int endOfLine() {
    int end = at;
    while (end < text.length() && !isLineBreak(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private static boolean isLineBreak(char c) {
    return c == '\n' || c == '\r';
  }

  private void blockComment() {
    int end = text.indexOf("*/", at + 2);
    if (end < 0) {
      problem = "this comment is never closed. End it with */.";
    } else {
      skipTo(end + 2);
    }
  }

  private void skipTo(int end) {
    for (; at < end; at++) {
      out.append(isLineBreak(text.charAt(at)) ? text.charAt(at) : ' ');
    }
  }

  private char closer() {
    return closers.charAt(closers.length() - 1);
  }

  private static Expecting insideOf(char closer) {
    return closer == '}' ? Expecting.KEY_OR_END : Expecting.ITEM_OR_END;
  }

  private void punctuation(char next, char wanted, Expecting then, String name) {
    if (next == wanted) {
      out.append(text.charAt(at++));
      expecting = then;
    } else {
      unexpected(name);
    }
  }

  private void close() {
    if (expecting != Expecting.COMMA_OR_END && lastComma >= 0) {
      out.setCharAt(lastComma, ' ');
    }
    out.append(text.charAt(at++));
    closers.setLength(closers.length() - 1);
    endValue();
  }

  private void endValue() {
    expecting = closers.isEmpty() ? Expecting.NOTHING : Expecting.COMMA_OR_END;
  }

  private void key(char next) {
    String word = word();
    if (closingQuotes(next) != null) {
      string(next);
    } else if (word.isEmpty()) {
      unexpected("a key in quotes, such as \"name\"");
    } else {
      out.append('"').append(word).append('"');
      at += word.length();
    }
    expecting = Expecting.COLON;
  }

  private void value(char next) {
    if (next == '{' || next == '[') {
      out.append(text.charAt(at++));
      closers.append(next == '{' ? '}' : ']');
      expecting = insideOf(closer());
      lastComma = -1;
      return;
    } else if (closingQuotes(next) != null) {
      string(next);
    } else {
      literal(word());
    }
    endValue();
  }

  private String word() {
    int end = at;
    while (end < text.length()
        && (Character.isLetterOrDigit(text.charAt(end))
            || "_$@.-+\u2212".indexOf(text.charAt(end)) >= 0)) {
      end++;
    }
    return text.substring(at, end);
  }

  private void literal(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    Matcher number =
        NUMBER.matcher(word.contains("_") ? GROUPING.matcher(word).replaceAll("") : word);
    if (lower.equals("true") || lower.equals("false") || lower.equals("null")) {
      out.append(lower);
    } else if (word.equals("None")) {
      out.append("null");
    } else if (TypeNotes.NOT_FINITE.contains(word)) {
      out.append('"').append(word).append('"');
    } else if (word.isEmpty()) {
      unexpected("a value, such as \"text\", 12, true or null");
    } else if (!number.matches()) {
      problem = word + " is not a number, true, false or null. If it is text, put it in quotes.";
    } else if (number.group(2).length() > 1 && number.group(2).startsWith("0")) {
      problem = word + " starts with a zero. Remove that, or if it is text, put it in quotes.";
    } else {
      out.append(number.group(1).isEmpty() || number.group(1).equals("+") ? "" : "-")
          .append(number.group(2).isEmpty() ? "0" : number.group(2))
          .append(number.group(3) == null ? "" : ".")
          .append(number.group(3) == null ? "" : number.group(4).isEmpty() ? "0" : number.group(4))
          .append(number.group(5) == null ? "" : number.group(5));
    }
    at += word.length();
  }

  private static @Nullable String closingQuotes(char opening) {
    if (opening == '"' || opening == '\'') {
      return String.valueOf(opening);
    }
    return CURLY_DOUBLE.indexOf(opening) >= 0
        ? CURLY_DOUBLE
        : CURLY_SINGLE.indexOf(opening) >= 0 ? CURLY_SINGLE : null;
  }

  private void string(char opening) {
    String closing = String.valueOf(closingQuotes(opening));
    out.append('"');
    at++;
    while (problem == null) {
      char next = at < text.length() ? text.charAt(at) : '\n';
      if (closing.indexOf(next) >= 0) {
        out.append('"');
        at++;
        return;
      } else if (isLineBreak(next)) {
        problem = "this text has no closing quote on its line. Add one, or write a break as \\n.";
      } else if (next == '\\') {
        escape();
      } else if (next < ' ' && next != '\t') {
        problem = "this text holds " + describe() + ". Remove it, or write it as a \\u escape.";
      } else {
        out.append(next == '\t' ? "\\t" : next == '"' ? "\\\"" : String.valueOf(next));
        at++;
      }
    }
  }

  private void escape() {
    Matcher escape = ESCAPE.matcher(text).region(at, text.length());
    if (escape.lookingAt()) {
      out.append(unescapeSurrogate(escape.group()));
      at = escape.end();
    } else if (text.startsWith("\\'", at)) {
      out.append('\'');
      at += 2;
    } else {
      problem = "this text has a backslash that starts no escape. Write a backslash as \\\\.";
    }
  }

  /**
   * Replaces the escape of a surrogate by its character. Jackson refuses the escape of half a pair
   * in a key, but not the character itself.
   */
  private static String unescapeSurrogate(String escape) {
    char meant = escape.length() == 6 ? (char) Integer.parseInt(escape.substring(2), 16) : ' ';
    return Character.isSurrogate(meant) ? String.valueOf(meant) : escape;
  }

  private void unexpected(String expected) {
    problem = "expected " + expected + ", but found " + describe() + ".";
  }

  private String describe() {
    int next = text.codePointAt(at);
    return next > ' ' && next < 0x7F
        ? "'" + (char) next + "'"
        : String.format("the character U+%04X", next);
  }
}
