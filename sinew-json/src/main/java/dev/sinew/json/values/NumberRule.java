package dev.sinew.json.values;

import static java.util.Map.entry;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.sinew.store.declaration.Types;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a number exactly or not at all. Jackson takes 200 for the byte -56, 1e400 for infinity, and
 * with its default settings 1.5 for the int 1.
 *
 * @param plain the boxed type whose range this has
 * @param exact throws an {@link ArithmeticException} for a number that would change
 */
record NumberRule(Class<?> plain, Function<BigDecimal, Object> exact) implements ScalarRule {
  /** With no leading zero: "007" is more likely a code than a number. */
  private static final Pattern NUMERIC =
      Pattern.compile("[-+]?(?:0|[1-9]\\d*+)(?:\\.\\d++)?(?:[eE][-+]?\\d{1,9})?");

  /** Beyond a long, a whole number in a float's place is a measure and no count. */
  private static final int MAX_DIGITS_OF_A_COUNT = 19;

  private static final Map<Class<?>, NumberRule> RULES =
      Map.ofEntries(
          rule(Byte.class, Byte.class, BigDecimal::byteValueExact),
          rule(Short.class, Short.class, BigDecimal::shortValueExact),
          rule(Integer.class, Integer.class, BigDecimal::intValueExact),
          rule(Long.class, Long.class, BigDecimal::longValueExact),
          rule(BigInteger.class, BigInteger.class, NumberRule::toBigInteger),
          rule(Float.class, Float.class, n -> near(n, Float.valueOf(n.toString()))),
          rule(Double.class, Double.class, NumberRule::toDouble),
          rule(BigDecimal.class, BigDecimal.class, n -> n),
          rule(OptionalInt.class, Integer.class, n -> OptionalInt.of(n.intValueExact())),
          rule(OptionalLong.class, Long.class, n -> OptionalLong.of(n.longValueExact())),
          rule(OptionalDouble.class, Double.class, n -> OptionalDouble.of(toDouble(n))),
          rule(AtomicInteger.class, Integer.class, n -> new AtomicInteger(n.intValueExact())),
          rule(AtomicLong.class, Long.class, n -> new AtomicLong(n.longValueExact())));

  private static Map.Entry<Class<?>, NumberRule> rule(
      Class<?> type, Class<?> plain, Function<BigDecimal, Object> exact) {
    return entry(type, new NumberRule(plain, exact));
  }

  static @Nullable NumberRule of(Class<?> type) {
    return RULES.get(Types.boxed(type));
  }

  @Override
  public @Nullable Object read(
      Object data, JsonFormat.Value format, UnaryOperator<@Nullable Object> usual) {
    BigDecimal number = numberIn(data);
    if (number == null) {
      return usual.apply(data);
    } else if (number.signum() == 0 && isBinary() && data.toString().strip().startsWith("-")) {
      return usual.apply(-0.0); // A BigDecimal has no sign for zero.
    }
    try {
      return exact.apply(number);
    } catch (ArithmeticException wouldChange) {
      throw RefusedValueException.mismatch(TypeDescriptions.of(plain), data);
    }
  }

  private boolean isBinary() {
    return plain == Double.class || plain == Float.class;
  }

  /** Returns the number that the data is or holds in quotes, or null. */
  static @Nullable BigDecimal numberIn(Object data) {
    if (data instanceof Integer || data instanceof Long) {
      return BigDecimal.valueOf(((Number) data).longValue());
    }
    String text = data.toString().strip();
    boolean isNumber =
        data instanceof BigDecimal
            || data instanceof BigInteger
            || (text.length() <= PlainData.MAX_DIGITS && NUMERIC.matcher(text).matches());
    return isNumber ? new BigDecimal(text) : null;
  }

  /**
   * Converts to a whole number. An exponent makes a short text a number of any length, so that is
   * looked at first.
   */
  private static BigInteger toBigInteger(BigDecimal number) {
    long digits = wholeDigits(number);
    if (number.signum() != 0 && (digits <= 0 || digits > PlainData.MAX_DIGITS)) {
      throw new ArithmeticException();
    }
    return number.signum() == 0 ? BigInteger.ZERO : number.toBigIntegerExact();
  }

  private static long wholeDigits(BigDecimal number) {
    return (long) number.precision() - number.scale();
  }

  private static Double toDouble(BigDecimal number) {
    return near(number, Double.valueOf(number.toString()));
  }

  /**
   * Converts to the nearest floating-point number. A fraction may be rounded, as in Java source. A
   * count must keep every digit that it gives.
   */
  private static <N extends Number> N near(BigDecimal given, N read) {
    double value = read.doubleValue();
    if (Double.isInfinite(value) || (value == 0 && given.signum() != 0)) {
      throw new ArithmeticException();
    }
    BigDecimal digits = given.stripTrailingZeros();
    if (digits.scale() <= 0
        && wholeDigits(digits) <= MAX_DIGITS_OF_A_COUNT
        && new BigDecimal(value).round(new MathContext(digits.precision())).compareTo(given) != 0
        && new BigDecimal(read.toString()).compareTo(given) != 0
        && given.scale() == 0) {
      throw new ArithmeticException();
    }
    return read;
  }
}
