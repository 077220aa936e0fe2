package dev.sinew.ui;

import static dev.sinew.internal.Arguments.required;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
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
  /** Gives the text for a value. It is not called for null, which is shown as no text. */
  String format(T value);

  /**
   * Gives the value for a text.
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
    return of(String::valueOf, saying("Enter a whole number.", Integer::valueOf));
  }

  /** A number with a decimal point and no exponent, whatever the locale. */
  static Converter<BigDecimal> decimal() {
    return of(
        BigDecimal::toPlainString,
        saying(
            "Enter a number, such as 12.50.",
            text -> new BigDecimal(text.replaceAll("[eE]", "?"))));
  }

  /** A date as in ISO 8601. */
  static Converter<LocalDate> date() {
    return of(LocalDate::toString, saying("Enter a date, such as 2030-12-31.", LocalDate::parse));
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

  private static <T> Function<String, T> saying(String message, Function<String, T> parse) {
    return text -> {
      try {
        return parse.apply(text.strip());
      } catch (IllegalArgumentException | DateTimeException e) {
        throw new IllegalArgumentException(message, e);
      }
    };
  }
}
