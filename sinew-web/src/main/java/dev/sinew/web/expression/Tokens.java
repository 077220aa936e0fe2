package dev.sinew.web.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits an expression into words, literals and symbols, and steps through them. */
final class Tokens {
  enum Kind {
    NAME,
    LITERAL,
    SYMBOL,
    END
  }

  record Token(Kind kind, String text, @Nullable Object value) {}

  /** This also bounds how deeply an expression can nest, and so the stack that it needs. */
  private static final int MOST = 300;

  private static final Pattern NUMBER = Pattern.compile("[0-9]+(\\.[0-9]+)?");
  private static final Pattern SYMBOL =
      Pattern.compile("[=!]==?|[<>+-]=|&&|\\|\\||\\+\\+|--|[-+*/%!<>=?:;,.()\\[\\]{}]");

  private final String source;
  private final List<Token> all = new ArrayList<>();
  private int position;

  Tokens(String source) {
    this.source = source;
    for (int at = 0; at < source.length(); ) {
      char first = source.charAt(at);
      if (Character.isWhitespace(first) || Character.isSpaceChar(first)) {
        at++;
      } else if (all.size() == MOST) {
        throw new ExpressionException("This is too long. Move the work to a method of the model.");
      } else {
        Token token = tokenAt(at);
        all.add(token);
        at += token.text.length();
      }
    }
    all.add(new Token(Kind.END, "", null));
  }

  private Token tokenAt(int start) {
    char first = source.charAt(start);
    if (first == '\'' || first == '"') {
      return string(start);
    } else if (Character.isJavaIdentifierStart(first)) {
      return word(start);
    }
    Matcher number = NUMBER.matcher(source).region(start, source.length());
    if (number.lookingAt()) {
      return new Token(Kind.LITERAL, number.group(), number(number.group()));
    }
    Matcher symbol = SYMBOL.matcher(source).region(start, source.length());
    if (symbol.lookingAt()) {
      return new Token(Kind.SYMBOL, symbol.group(), null);
    } else if (Character.isIdentifierIgnorable(first)) {
      // As part of a name it would make another key of a map, which reads as null.
      throw new ExpressionException(
          String.format(
              Locale.ROOT, "This has the invisible character U+%04X. Remove it.", (int) first));
    }
    throw new ExpressionException(
        "'"
            + Character.toString(source.codePointAt(start))
            + "' is not part of the language. "
            + ("‘’“”`".indexOf(first) >= 0
                ? "Put text in straight quotes."
                : "Move the work to a method of the model."));
  }

  private Token word(int start) {
    int end = start;
    while (end < source.length()
        && Character.isJavaIdentifierPart(source.charAt(end))
        && !Character.isIdentifierIgnorable(source.charAt(end))) {
      end++;
    }
    String word = source.substring(start, end);
    return switch (word) {
      case "true", "false" -> new Token(Kind.LITERAL, word, Boolean.valueOf(word));
      case "null" -> new Token(Kind.LITERAL, word, null);
      default -> new Token(Kind.NAME, word, null);
    };
  }

  private static Object number(String digits) {
    if (digits.contains(".")) {
      return Double.valueOf(digits);
    }
    try {
      long whole = Long.parseLong(digits);
      return whole == (int) whole ? (Object) (int) whole : (Object) whole;
    } catch (NumberFormatException e) {
      throw new ExpressionException(digits + " is too large for a long.");
    }
  }

  private Token string(int start) {
    StringBuilder text = new StringBuilder();
    for (int at = start + 1; at < source.length(); at++) {
      char next = source.charAt(at);
      if (next == source.charAt(start)) {
        return new Token(Kind.LITERAL, source.substring(start, at + 1), text.toString());
      } else if (next == '\\' && at + 1 < source.length()) {
        int known = "nt\\'\"".indexOf(source.charAt(++at));
        if (known < 0) {
          throw new ExpressionException(
              "A backslash goes before n, t, a quote or another backslash.");
        }
        next = "\n\t\\'\"".charAt(known);
      }
      text.append(next);
    }
    throw new ExpressionException("A text is not closed. Add a " + source.charAt(start) + ".");
  }

  Token peek() {
    return all.get(position);
  }

  Token next() {
    return all.get(position++);
  }

  /** Steps over the next token and gives it, if it is one of the symbols. */
  @Nullable String takeOne(List<String> symbols) {
    return peek().kind == Kind.SYMBOL && symbols.contains(peek().text) ? next().text : null;
  }

  boolean take(String symbol) {
    return takeOne(List.of(symbol)) != null;
  }

  void expect(String symbol) {
    if (!take(symbol)) {
      throw unexpected("'" + symbol + "'");
    }
  }

  ExpressionException unexpected(String wanted) {
    return new ExpressionException(
        "Expected "
            + wanted
            + (peek().kind == Kind.END ? " at the end." : ", not '" + peek().text + "'."));
  }
}
