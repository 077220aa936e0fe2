package dev.sinew.web.expression;

import dev.sinew.store.declaration.Types;
import java.lang.reflect.Type;
import java.math.RoundingMode;
import java.text.NumberFormat;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code $format} in a template: numbers and dates as a tab's user reads them. Each public method
 * is part of the language. Null gives an empty text.
 */
public final class Formats {
  private static final int MOST_DIGITS = 30;

  private final Supplier<Locale> locale;
  private final Supplier<ZoneId> zone;

  /** Both are read, and so tracked, at each use. */
  public Formats(Supplier<Locale> locale, Supplier<ZoneId> zone) {
    this.locale = locale;
    this.zone = zone;
  }

  public String number(@Nullable Number value) {
    return format(NumberFormat.getNumberInstance(locale.get()), value);
  }

  public String number(@Nullable Number value, int digits) {
    return format(withDigits(NumberFormat.getNumberInstance(locale.get()), digits), value);
  }

  public String percent(@Nullable Number value) {
    return percent(value, 0);
  }

  public String percent(@Nullable Number value, int digits) {
    return format(withDigits(NumberFormat.getPercentInstance(locale.get()), digits), value);
  }

  public String currency(@Nullable Number value, String code) {
    Currency currency = currencyOf(code);
    NumberFormat format = NumberFormat.getCurrencyInstance(locale.get());
    format.setCurrency(currency);
    return format(withDigits(format, Math.max(0, currency.getDefaultFractionDigits())), value);
  }

  public String date(@Nullable Temporal value) {
    return format(DateTimeFormatter.ofLocalizedDate(FormatStyle.MEDIUM), value);
  }

  public String date(@Nullable Temporal value, String pattern) {
    return format(patternOf(pattern), value);
  }

  public String time(@Nullable Temporal value) {
    return format(DateTimeFormatter.ofLocalizedTime(FormatStyle.SHORT), value);
  }

  public String dateTime(@Nullable Temporal value) {
    return format(
        DateTimeFormatter.ofLocalizedDateTime(FormatStyle.MEDIUM, FormatStyle.SHORT), value);
  }

  /**
   * Tries a call on a sample of the value's type, so that a wrong pattern or code fails on load.
   */
  static void check(MemberLookup.Signature call, Type value, List<Syntax> arguments) {
    Object sample =
        Stream.<Object>of(
                1,
                ZonedDateTime.of(2030, 1, 1, 0, 0, 0, 0, ZoneOffset.UTC),
                LocalDate.EPOCH,
                LocalTime.NOON,
                LocalDate.EPOCH.atStartOfDay(),
                YearMonth.of(2030, 1),
                Instant.EPOCH)
            .filter(each -> Types.raw(call.parameters().get(0)).isInstance(each))
            .filter(each -> each instanceof Number || Types.raw(value).isInstance(each))
            .findFirst()
            .orElse(null);
    Formats formats = new Formats(() -> Locale.ROOT, () -> ZoneOffset.UTC);
    if (arguments.size() == 1) {
      var unused = MemberAccess.invoke(call.method(), formats, new @Nullable Object[] {sample});
    } else if (arguments.get(1) instanceof Syntax.Literal literal) {
      var unused =
          MemberAccess.invoke(
              call.method(),
              formats,
              sample,
              Conversions.coerce(literal.value(), Types.raw(call.parameters().get(1))));
    }
  }

  private static NumberFormat withDigits(NumberFormat format, int digits) {
    if (digits < 0 || digits > MOST_DIGITS) {
      throw new ExpressionException(
          "Give from 0 to " + MOST_DIGITS + " digits, not " + digits + ".");
    }
    format.setMinimumFractionDigits(digits);
    format.setMaximumFractionDigits(digits);
    return format;
  }

  private static Currency currencyOf(String code) {
    try {
      return Currency.getInstance(code);
    } catch (IllegalArgumentException e) {
      throw new ExpressionException("'" + code + "' is no currency. Give a code such as 'EUR'.");
    }
  }

  private static DateTimeFormatter patternOf(String pattern) {
    try {
      return DateTimeFormatter.ofPattern(pattern);
    } catch (IllegalArgumentException e) {
      throw new ExpressionException(
          "'" + pattern + "' is no pattern of a date. Write one such as 'd MMM yyyy'.");
    }
  }

  private static String format(NumberFormat format, @Nullable Number value) {
    format.setRoundingMode(RoundingMode.HALF_UP);
    return value == null
        ? ""
        : format.format(Values.isFinite(value) ? Values.decimal(value) : value);
  }

  /** Only a moment is moved to the user's zone. A local date or time has none. */
  private String format(DateTimeFormatter format, @Nullable Temporal value) {
    if (value == null) {
      return "";
    }
    try {
      return format
          .withLocale(locale.get())
          .format(
              value.isSupported(ChronoField.INSTANT_SECONDS)
                  ? Instant.from(value).atZone(zone.get())
                  : value);
    } catch (DateTimeException e) {
      throw new ExpressionException(
          "A "
              + value.getClass().getSimpleName()
              + " lacks a part of this format. Use another, or give $format.date a pattern.");
    }
  }
}
