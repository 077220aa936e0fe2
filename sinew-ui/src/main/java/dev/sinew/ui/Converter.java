package dev.sinew.ui;

import static dev.sinew.internal.Arguments.required;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Turns a value into the text of a field, and back.
 *
 * <pre>{@code
 * bindText(field, age, Converter.integer().require(n -> n >= 18, "You must be 18 or older."));
 * }</pre>
 *
 * @param <T> the type of the value
 */
@SuppressWarnings("exports")
public interface Converter<T extends @Nullable Object> {
  /** Returns the text for a value. It is not called for null, which is shown as no text. */
  String format(T value);

  /**
   * Returns the value for a text.
   *
   * @throws IllegalArgumentException with a message for the user, if there is none. Any other
   *     exception makes the entry invalid too, with a general message
   */
  T parse(String text);

  /** Makes a converter from its two functions. */
  static <T extends @Nullable Object> Converter<T> of(
      Function<? super T, String> format, Function<String, ? extends T> parse) {
    required(format, "Converter.of", "format function");
    required(parse, "Converter.of", "parse function");
    return new Converter<>() {
      @Override
      public String format(T value) {
        return format.apply(value);
      }

      @Override
      public T parse(String text) {
        return parse.apply(text);
      }
    };
  }

  /** The text as it is. */
  static Converter<String> text() {
    return of(text -> text, text -> text);
  }

  /** A whole number. */
  static Converter<Integer> integer() {
    return number(Integer.class);
  }

  /** A number with a decimal point and no exponent, whatever the locale. */
  static Converter<BigDecimal> decimal() {
    return number(BigDecimal.class);
  }

  /**
   * A {@code Long}, a {@code Double} or another of the JDK's numbers, with a decimal point and no
   * exponent.
   */
  static <N extends Number> Converter<N> number(Class<N> type) {
    return new NumberConverter<>(type, null);
  }

  /**
   * A number as the locale spells it, such as 7,5 in German. Thousands may be grouped, but only in
   * the right places, so 7.5 is refused there.
   */
  static <N extends Number> Converter<N> number(Class<N> type, Locale locale) {
    return new NumberConverter<>(type, required(locale, "Converter.number", "locale"));
  }

  /** A date as in ISO 8601. */
  static Converter<LocalDate> date() {
    return new DateConverter(DateTimeFormatter.ISO_LOCAL_DATE);
  }

  /**
   * A date in a pattern of {@link DateTimeFormatter}, such as "dd.MM.yyyy", in the default locale.
   * A year of two digits is read as one from 2000 to 2099.
   */
  static Converter<LocalDate> date(String pattern) {
    return date(pattern, Locale.getDefault(Locale.Category.FORMAT));
  }

  /** As {@link #date(String)}, with that locale's names of months and days. */
  static Converter<LocalDate> date(String pattern, Locale locale) {
    return DateConverter.of(pattern, locale);
  }

  /** Refuses the same texts, with this message in place of its own. */
  default Converter<T> withMessage(String message) {
    required(message, "withMessage", "message");
    return Converter.<T>of(
        this::format,
        text -> {
          try {
            return parse(text);
          } catch (RuntimeException refusal) {
            throw new IllegalArgumentException(message, refusal);
          }
        });
  }

  /** Also refuses each value that fails the test, with this message. */
  default Converter<T> require(Predicate<? super T> test, String message) {
    required(test, "require", "test");
    required(message, "require", "message");
    return Converter.<T>of(
        this::format,
        text -> {
          T value = parse(text);
          if (!test.test(value)) {
            throw new IllegalArgumentException(message);
          }
          return value;
        });
  }

  /** Also takes a blank text, as null. */
  @SuppressWarnings("NullAway") // Null is never formatted.
  default Converter<@Nullable T> orNull() {
    return Converter.<@Nullable T>of(this::format, text -> text.isBlank() ? null : parse(text));
  }
}
