package dev.sinew.web.expression;

import dev.sinew.store.declaration.Types;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns values into the types that Java declares. Nothing is rounded or cut to make it fit. */
public final class Conversions {
  /** Arithmetic on a number such as 1e999999999 would never end. */
  static final int MOST_DIGITS = 1000;

  private static final Map<Class<?>, Function<BigDecimal, Object>> NUMBERS =
      Map.of(
          Byte.class, BigDecimal::byteValueExact,
          Short.class, BigDecimal::shortValueExact,
          Integer.class, BigDecimal::intValueExact,
          Long.class, BigDecimal::longValueExact,
          BigInteger.class, BigDecimal::toBigIntegerExact,
          Float.class, BigDecimal::floatValue,
          Double.class, BigDecimal::doubleValue,
          BigDecimal.class, number -> number);

  private static final Map<Class<?>, Function<String, Object>> OTHERS =
      Map.of(
          Boolean.class, Conversions::truth,
          LocalDate.class, LocalDate::parse,
          LocalTime.class, LocalTime::parse,
          LocalDateTime.class, LocalDateTime::parse,
          YearMonth.class, YearMonth::parse,
          UUID.class, UUID::fromString);

  private Conversions() {}

  public static boolean isWhole(Class<?> type) {
    return List.of(Byte.class, Short.class, Integer.class, Long.class, BigInteger.class)
        .contains(Types.boxed(type));
  }

  /** Whether a text can become one of these. */
  public static boolean parses(Class<?> type) {
    Class<?> boxed = Types.boxed(type);
    return type.isAssignableFrom(String.class)
        || type.isEnum()
        || NUMBERS.containsKey(boxed)
        || OTHERS.containsKey(boxed);
  }

  /**
   * A blank text is null for any type but a text.
   *
   * @throws ExpressionException if the value is not one of that type
   */
  public static @Nullable Object coerce(@Nullable Object value, Class<?> type) {
    Class<?> boxed = Types.boxed(type);
    if (boxed.isInstance(value)) {
      return value;
    } else if (value == null || (value instanceof String text && text.isBlank())) {
      if (type.isPrimitive()) {
        throw new ExpressionException("A value of type " + type + " cannot be empty.");
      }
      return null;
    } else if (type.isEnum() && value instanceof String name) {
      return constant(type, name.strip());
    } else if (type == String.class
        && (value instanceof Number || value instanceof Enum || value instanceof Boolean)) {
      return value instanceof Enum<?> constant ? constant.name() : Values.text(value);
    }
    Object converted = convert(value, boxed);
    if (converted == null || (converted instanceof Number number && !Values.isFinite(number))) {
      throw new ExpressionException(
          (value instanceof String || value instanceof Number
                  ? "'" + value + "'"
                  : "A " + value.getClass().getSimpleName())
              + " is not of type "
              + type.getSimpleName()
              + ".");
    }
    return converted;
  }

  private static @Nullable Object convert(Object value, Class<?> type) {
    Function<BigDecimal, Object> narrowing = NUMBERS.get(type);
    Function<String, Object> parser = OTHERS.get(type);
    try {
      if (narrowing != null && value instanceof Number number) {
        return narrowing.apply(Values.decimal(number));
      } else if (!(value instanceof String text) || text.length() > MOST_DIGITS) {
        return null;
      } else if (narrowing != null) {
        BigDecimal number = new BigDecimal(text.strip());
        return Math.abs((long) number.scale()) > MOST_DIGITS ? null : narrowing.apply(number);
      } else {
        return parser == null ? null : parser.apply(text.strip());
      }
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
      return null;
    }
  }

  private static Object constant(Class<?> type, String name) {
    List<String> names =
        Stream.of(type.getEnumConstants()).map(each -> ((Enum<?>) each).name()).toList();
    if (!names.contains(name)) {
      // A client chooses the name, and guessing takes time for each of its letters.
      String shown = name.substring(0, Math.min(name.length(), 100));
      throw new ExpressionException(
          type.getSimpleName()
              + " has no constant '"
              + shown
              + "'."
              + Suggestions.among(shown, names));
    }
    return type.getEnumConstants()[names.indexOf(name)];
  }

  private static Object truth(String text) {
    if (!text.equals("true") && !text.equals("false")) {
      throw new IllegalArgumentException(text);
    }
    return Boolean.valueOf(text);
  }
}
