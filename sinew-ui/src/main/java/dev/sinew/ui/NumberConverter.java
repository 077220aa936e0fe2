package dev.sinew.ui;

import static dev.sinew.internal.Arguments.required;
import static java.util.Objects.requireNonNullElse;

import dev.sinew.store.declaration.Types;
import dev.sinew.ui.internal.Message;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Numbers as one locale spells them. It is stricter than {@link NumberFormat}, which would read a
 * German "7.5" as 75, and "12abc" as 12.
 */
final class NumberConverter<N extends Number> implements Converter<N> {
  private static final Map<Class<?>, Function<BigDecimal, Number>> WHOLE =
      Map.of(
          Byte.class,
          BigDecimal::byteValueExact,
          Short.class,
          BigDecimal::shortValueExact,
          Integer.class,
          BigDecimal::intValueExact,
          Long.class,
          BigDecimal::longValueExact,
          BigInteger.class,
          BigDecimal::toBigIntegerExact);
  private static final Map<Class<?>, Function<BigDecimal, Number>> FRACTIONAL =
      Map.of(
          Float.class,
          BigDecimal::floatValue,
          Double.class,
          BigDecimal::doubleValue,
          BigDecimal.class,
          number -> number);

  /** Parsing takes time with the square of the length. */
  private static final int LONGEST = 1000;

  private final Class<?> type;
  private final Function<BigDecimal, Number> narrowing;
  private final char point;

  /** The pattern's groups are the sign, the whole part and the fraction. */
  private final Pattern spelling;

  /** With no locale, there is a decimal point and no grouping. */
  NumberConverter(Class<N> type, @Nullable Locale locale) {
    this.type = Types.boxed(required(type, "Converter.number", "type"));
    Function<BigDecimal, Number> found = WHOLE.getOrDefault(this.type, FRACTIONAL.get(this.type));
    if (found == null) {
      throw new IllegalArgumentException(
          "Converter.number() takes the JDK's plain number types, not "
              + type.getSimpleName()
              + ". Use Converter.of().");
    }
    narrowing = found;
    DecimalFormatSymbols symbols =
        DecimalFormatSymbols.getInstance(requireNonNullElse(locale, Locale.ROOT));
    point = symbols.getDecimalSeparator();
    char separator = symbols.getGroupingSeparator();
    String between =
        Character.isSpaceChar(separator)
            ? "\\p{Zs}"
            : separator == '’' ? "['’]" : Pattern.quote(String.valueOf(separator));
    String grouped =
        locale == null ? "" : "(?!0)\\d{1,3}(?:" + between + "\\d{2,3})*" + between + "\\d{3}|";
    spelling =
        Pattern.compile(
            "([-+−]?)(" + grouped + "\\d*)(?:" + Pattern.quote(String.valueOf(point)) + "(\\d*))?",
            Pattern.UNICODE_CHARACTER_CLASS);
  }

  @Override
  public String format(N value) {
    if (!(value instanceof BigDecimal) && !Double.isFinite(value.doubleValue())) {
      return value.toString();
    }
    BigDecimal exact =
        value instanceof BigDecimal decimal
            ? decimal
            : new BigDecimal(value.toString()).stripTrailingZeros();
    return exact.toPlainString().replace('.', point);
  }

  @Override
  @SuppressWarnings("unchecked") // The narrowing is that of N.
  public N parse(String text) {
    Matcher parts =
        spelling.matcher(text.length() > LONGEST ? "" : text.replaceAll("\\p{Cf}", "").strip());
    boolean isWhole = WHOLE.containsKey(type);
    if (!parts.matches()
        || (isWhole && parts.group(3) != null)
        || (parts.group(2) + requireNonNullElse(parts.group(3), "")).isEmpty()) {
      throw isWhole ? Message.INTEGER.refusal() : Message.DECIMAL.refusal("12" + point + "50");
    }
    BigDecimal exact =
        new BigDecimal(
            parts.group(1).replace('−', '-')
                + parts.group(2).replaceAll("(?U)\\D", "")
                + "."
                + requireNonNullElse(parts.group(3), ""));
    try {
      Number number = narrowing.apply(exact);
      if (!isWhole && type != BigDecimal.class && !Double.isFinite(number.doubleValue())) {
        throw Message.OUT_OF_RANGE.refusal();
      }
      return (N) number;
    } catch (ArithmeticException overflow) {
      throw Message.OUT_OF_RANGE.refusal();
    }
  }
}
