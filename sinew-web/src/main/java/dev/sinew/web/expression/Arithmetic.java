package dev.sinew.web.expression;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** Sums, products and quotients. They go by value, so nothing overflows, and 7 / 2 is 3.5. */
final class Arithmetic {
  private Arithmetic() {}

  /** With a text on either side, "+" joins. Otherwise null counts as zero. */
  static Object apply(String operator, @Nullable Object a, @Nullable Object b) {
    boolean plus = operator.equals("+");
    if (plus && (a instanceof CharSequence || b instanceof CharSequence)) {
      return Values.text(a) + Values.text(b);
    }
    if (!(requireNonNullElse(a, 0) instanceof Number x
        && requireNonNullElse(b, 0) instanceof Number y)) {
      throw new ExpressionException(
          "'" + operator + "' needs numbers" + (plus ? " or a text." : "."));
    } else if (!Values.isFinite(x) || !Values.isFinite(y)) {
      return approximately(operator, x.doubleValue(), y.doubleValue());
    }
    BigDecimal result = exactly(operator, Values.decimal(x), Values.decimal(y));
    if (x instanceof BigDecimal || y instanceof BigDecimal) {
      return result;
    } else if (Values.isFloating(x)
        || Values.isFloating(y)
        || result.stripTrailingZeros().scale() > 0) {
      return result.doubleValue();
    }
    int bits = result.toBigInteger().bitLength();
    if (bits >= Long.SIZE) {
      return result.toBigInteger();
    }
    return bits < Integer.SIZE && !(x instanceof Long || y instanceof Long)
        ? (Object) result.intValue()
        : (Object) result.longValue();
  }

  private static BigDecimal exactly(String operator, BigDecimal x, BigDecimal y) {
    if (y.signum() == 0 && (operator.equals("/") || operator.equals("%"))) {
      throw new ExpressionException(
          "This divides by zero. Test for that first, as in n ? total / n : 0.");
    }
    return switch (operator) {
      case "+" -> x.add(y);
      case "-" -> x.subtract(y);
      case "*" -> x.multiply(y);
      case "/" -> x.divide(y, MathContext.DECIMAL128);
      default -> x.remainder(y);
    };
  }

  private static double approximately(String operator, double x, double y) {
    return switch (operator) {
      case "+" -> x + y;
      case "-" -> x - y;
      case "*" -> x * y;
      case "/" -> x / y;
      default -> x % y;
    };
  }
}
