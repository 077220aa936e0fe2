package dev.sinew.examples.sheet;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Works out a formula: numbers, cells, + - * /, parentheses, and sum(A1:B3). */
final class Formula {
  private static final Pattern TOKEN = Pattern.compile("SUM|[A-Z][0-9]{1,3}|[0-9]*\\.?[0-9]+|\\S");
  private static final int MOST_TOKENS = 200;

  private final Deque<String> tokens = new ArrayDeque<>();
  private final Function<String, BigDecimal> cells;

  private Formula(String text, Function<String, BigDecimal> cells) {
    this.cells = cells;
    TOKEN
        .matcher(text.toUpperCase(Locale.ROOT))
        .results()
        .forEach(token -> tokens.add(token.group()));
  }

  /** It knows nothing of Sinew. Asking {@code cells} for a value is what makes that a source. */
  static BigDecimal evaluate(String text, Function<String, BigDecimal> cells) {
    Formula formula = new Formula(text, cells);
    if (formula.tokens.size() > MOST_TOKENS) {
      throw new IllegalArgumentException("The formula is too long.");
    }
    BigDecimal result = formula.sum();
    if (!formula.tokens.isEmpty()) {
      throw formula.expected("an operator");
    }
    return result;
  }

  private BigDecimal sum() {
    BigDecimal total = product();
    while (isNext("[+-]")) {
      total = tokens.remove().equals("+") ? total.add(product()) : total.subtract(product());
    }
    return total;
  }

  private BigDecimal product() {
    BigDecimal total = factor();
    while (isNext("[*/]")) {
      total =
          tokens.remove().equals("*")
              ? total.multiply(factor(), MathContext.DECIMAL64)
              : total.divide(factor(), MathContext.DECIMAL64);
    }
    return total;
  }

  private BigDecimal factor() {
    String token = take("[-(]|SUM|[A-Z][0-9]+|[0-9.]*[0-9]", "a number or a cell");
    return switch (token) {
      case "-" -> factor().negate();
      case "(" -> closed(sum());
      case "SUM" -> closed(range());
      default -> Character.isLetter(token.charAt(0)) ? cells.apply(token) : new BigDecimal(token);
    };
  }

  private BigDecimal range() {
    take("[(]", "(");
    String from = take("[A-Z][0-9]+", "a cell");
    take(":", ":");
    String to = take("[A-Z][0-9]+", "a cell");
    BigDecimal total = BigDecimal.ZERO;
    for (int column : between(from.charAt(0), to.charAt(0))) {
      for (int row :
          between(Integer.parseInt(from.substring(1)), Integer.parseInt(to.substring(1)))) {
        total = total.add(cells.apply(Character.toString(column) + row));
      }
    }
    return total;
  }

  private static int[] between(int one, int other) {
    return IntStream.rangeClosed(Math.min(one, other), Math.max(one, other)).toArray();
  }

  private BigDecimal closed(BigDecimal value) {
    take("[)]", ")");
    return value;
  }

  private boolean isNext(String pattern) {
    return !tokens.isEmpty() && tokens.element().matches(pattern);
  }

  private String take(String pattern, String description) {
    if (!isNext(pattern)) {
      throw expected(description);
    }
    return tokens.remove();
  }

  private IllegalArgumentException expected(String description) {
    return new IllegalArgumentException(
        "Expected "
            + description
            + (tokens.isEmpty() ? " at the end." : " before " + tokens.element() + "."));
  }
}
