package dev.sinew.json.values;

import static java.time.temporal.ChronoField.DAY_OF_MONTH;
import static java.time.temporal.ChronoField.MONTH_OF_YEAR;
import static java.time.temporal.ChronoField.YEAR;
import static java.time.temporal.ChronoField.YEAR_OF_ERA;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.math.BigDecimal;
import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Calendar;
import java.util.Date;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.cfg.DateTimeFeature;

/**
 * Reads a date or a time whole or not at all. Jackson takes any number for seconds, cuts the time
 * off a date, and moves 31 February to a day that exists.
 *
 * @param takesNumbers whether the mapper was told what a number means
 * @param isIso whether the type is read as ISO 8601, and not by a formatter of the user's
 */
record TimeRule(Class<?> type, boolean takesNumbers, boolean isIso) implements ScalarRule {
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final Pattern LEAP_SECOND = Pattern.compile("T\\d\\d:\\d\\d:60");
  private static final Pattern BELOW_MILLISECONDS = Pattern.compile("\\.\\d{3}0*+[1-9]");

  /** Jackson is left the others, which it may move to the mapper's time zone. */
  private static final Map<Class<?>, Function<String, Object>> PARSERS =
      Map.of(
          LocalDate.class, LocalDate::parse,
          LocalTime.class, LocalTime::parse,
          LocalDateTime.class, LocalDateTime::parse,
          OffsetTime.class, OffsetTime::parse,
          YearMonth.class, YearMonth::parse,
          MonthDay.class, MonthDay::parse,
          Duration.class, Duration::parse,
          Period.class, Period::parse);

  private static final Set<Class<?>> OTHERS =
      Set.of(Instant.class, OffsetDateTime.class, ZonedDateTime.class, Year.class);

  static @Nullable TimeRule of(Class<?> type, DeserializationConfig config, boolean isIso) {
    if (!PARSERS.containsKey(type) && !OTHERS.contains(type) && !isLegacy(type)) {
      return null;
    }
    boolean takesNumbers =
        config.isEnabled(DateTimeFeature.WRITE_DATES_AS_TIMESTAMPS)
            || (type == Duration.class
                && config.isEnabled(DateTimeFeature.WRITE_DURATIONS_AS_TIMESTAMPS))
            || !config.isEnabled(DateTimeFeature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS);
    return new TimeRule(type, takesNumbers, isIso);
  }

  static boolean isLegacy(Class<?> type) {
    return Date.class.isAssignableFrom(type) || Calendar.class.isAssignableFrom(type);
  }

  @Override
  public @Nullable Object read(
      Object data, JsonFormat.Value format, UnaryOperator<@Nullable Object> usual) {
    try {
      BigDecimal number = NumberRule.numberIn(data);
      if (!(data instanceof String text)) {
        return number == null ? usual.apply(data) : readNumber(data, number, format, usual);
      } else if (text.isBlank() || (!isIso && !format.hasPattern())) {
        return usual.apply(data);
      } else if (format.hasPattern() && type != Duration.class) {
        requireRealDay(text, format);
        return usual.apply(data);
      }
      return number != null ? readNumber(data, number, format, usual) : readIso(text, usual);
    } catch (JacksonException | DateTimeException | ArithmeticException unreadable) {
      RefusedValueException refusal =
          RefusedValueException.mismatch(
              format.hasPattern()
                  ? "a real date or time in the pattern " + format.getPattern()
                  : TypeDescriptions.of(type),
              data);
      refusal.addSuppressed(unreadable);
      throw refusal;
    }
  }

  private @Nullable Object readNumber(
      Object data,
      BigDecimal number,
      JsonFormat.Value format,
      UnaryOperator<@Nullable Object> usual) {
    if (type == Year.class) {
      return Year.of(number.intValueExact());
    }
    boolean isAskedFor =
        takesNumbers
            || format.getShape().isNumeric()
            || (format.hasPattern() && type == Duration.class)
            || format.getFeature(JsonFormat.Feature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS) != null;
    if (!isAskedFor) {
      throw new DateTimeException("A number could be seconds, milliseconds or days.");
    } else if (number.abs().compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0) {
      throw new ArithmeticException("The number would wrap around.");
    }
    return usual.apply(data);
  }

  private @Nullable Object readIso(String text, UnaryOperator<@Nullable Object> usual) {
    Function<String, Object> parser = PARSERS.get(type);
    if (parser != null) {
      try {
        return parser.apply(text);
      } catch (DateTimeException asTyped) {
        return parser.apply(TimeFormats.toIso(text));
      }
    }
    String iso = TimeFormats.toIso(text);
    Matcher date = DATE.matcher(iso);
    if (LEAP_SECOND.matcher(iso).find()
        || (isLegacy(type) && BELOW_MILLISECONDS.matcher(iso).find())) {
      throw new DateTimeException("The type has no such moment.");
    } else if (isLegacy(type) && date.lookingAt() && !isBeforeGregorian(iso)) {
      return usual.apply(LocalDate.parse(date.group()) + iso.substring(date.end()));
    }
    return usual.apply(iso);
  }

  /**
   * Says whether the date is older than the Gregorian calendar. A {@link Date} goes by the Julian
   * calendar before 1583, which has more leap days.
   */
  private static boolean isBeforeGregorian(String iso) {
    return iso.compareTo("1583") < 0;
  }

  private void requireRealDay(String text, JsonFormat.Value format) {
    Locale locale = format.hasLocale() ? format.getLocale() : Locale.getDefault();
    if (isLegacy(type)) {
      SimpleDateFormat strict = new SimpleDateFormat(format.getPattern(), locale);
      strict.setTimeZone(TimeZone.getTimeZone("UTC"));
      strict.setLenient(false);
      if (strict.parse(text, new ParsePosition(0)) == null) {
        throw new DateTimeException("There is no such day.");
      }
      return;
    }
    TemporalAccessor fields =
        DateTimeFormatter.ofPattern(format.getPattern(), locale)
            .parseUnresolved(text.strip(), new ParsePosition(0));
    if (fields != null && fields.isSupported(MONTH_OF_YEAR) && fields.isSupported(DAY_OF_MONTH)) {
      long year =
          fields.isSupported(YEAR)
              ? fields.getLong(YEAR)
              : fields.isSupported(YEAR_OF_ERA) ? fields.getLong(YEAR_OF_ERA) : 2000;
      if (!YearMonth.of((int) year, fields.get(MONTH_OF_YEAR))
          .isValidDay(fields.get(DAY_OF_MONTH))) {
        throw new DateTimeException("There is no such day.");
      }
    }
  }
}
