package dev.sinew.json.values;

import static java.util.Map.entry;
import static java.util.stream.Collectors.joining;

import dev.sinew.store.declaration.Types;
import java.io.File;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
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
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Collection;
import java.util.Currency;
import java.util.Date;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says what the JSON of a type looks like, to someone who edits a file and may know no Java. */
final class TypeDescriptions {
  private static final int MAX_CHOICES = 20;
  private static final int MAX_QUOTED = 60;
  private static final String MOMENT =
      "a date and time with an offset, such as \"2026-03-04T10:15:30";

  private static final Map<Class<?>, String> KNOWN =
      Map.ofEntries(
          entry(String.class, "text in quotes, such as \"tea\""),
          entry(Character.class, "one character in quotes, such as \"x\""),
          entry(Boolean.class, "true or false"),
          entry(Byte.class, "a whole number from -128 to 127"),
          entry(Short.class, "a whole number from -32768 to 32767"),
          entry(Integer.class, "a whole number from -2147483648 to 2147483647"),
          entry(Long.class, "a whole number from " + Long.MIN_VALUE + " to " + Long.MAX_VALUE),
          entry(BigInteger.class, "a whole number, such as 12"),
          entry(Float.class, "a number that a float can hold, such as 1.5"),
          entry(Double.class, "a number that a double can hold, such as 1.5"),
          entry(BigDecimal.class, "a number, such as 1.5"),
          entry(Number.class, "a number, such as 1.5"),
          entry(byte[].class, "bytes in Base64, such as \"AAEC\""),
          entry(char[].class, "text in quotes, such as \"tea\""),
          entry(Instant.class, MOMENT + "Z\""),
          entry(Date.class, MOMENT + ".000Z\""),
          entry(Calendar.class, MOMENT + ".000Z\""),
          entry(OffsetDateTime.class, MOMENT + "+01:00\""),
          entry(ZonedDateTime.class, MOMENT + "+01:00[Europe/Paris]\""),
          entry(LocalDate.class, "a date, such as \"2026-03-04\""),
          entry(LocalTime.class, "a time, such as \"10:15:30\""),
          entry(
              LocalDateTime.class, "a date and time with no offset, such as \"2026-03-04T10:15\""),
          entry(OffsetTime.class, "a time with an offset, such as \"10:15:30+01:00\""),
          entry(Duration.class, "a duration, such as \"PT1M30S\""),
          entry(Period.class, "a period, such as \"P1Y2M3D\""),
          entry(Year.class, "a year, such as 2026"),
          entry(YearMonth.class, "a year and month, such as \"2026-03\""),
          entry(MonthDay.class, "a month and day, such as \"--03-04\""),
          entry(ZoneId.class, "a time zone, such as \"Europe/Paris\""),
          entry(ZoneOffset.class, "an offset, such as \"+01:00\""),
          entry(UUID.class, "a UUID, such as \"00000000-0000-4000-8000-000000000000\""),
          entry(URI.class, "a URI, such as \"https://example.org/\""),
          entry(URL.class, "a URL, such as \"https://example.org/\""),
          entry(Path.class, "a path, such as \"notes/a.txt\""),
          entry(File.class, "a path, such as \"notes/a.txt\""),
          entry(Locale.class, "a locale, such as \"de-DE\""),
          entry(Currency.class, "a currency, such as \"EUR\""));

  private TypeDescriptions() {}

  static String of(Class<?> type) {
    String known = KNOWN.get(Types.boxed(type));
    if (known != null) {
      return known;
    } else if (type.isEnum()) {
      return "one of " + choices(Stream.of(type.getEnumConstants()).map(EnumRule::spelling));
    } else if (type.isArray() || Collection.class.isAssignableFrom(type)) {
      return "a list in [ and ]";
    } else if (Map.class.isAssignableFrom(type)) {
      return "an object in { and }";
    }
    return "the JSON of "
        + type.getSimpleName()
        + (type.isRecord() ? ", an object in { and }" : "");
  }

  static String choices(Stream<?> all) {
    Object[] choices = all.toArray();
    return Stream.of(choices).limit(MAX_CHOICES).map(TypeDescriptions::found).collect(joining(", "))
        + (choices.length > MAX_CHOICES ? " and " + (choices.length - MAX_CHOICES) + " more" : "");
  }

  static String mismatch(String expected, @Nullable Object data) {
    return "expected " + expected + ", but found " + found(data) + ".";
  }

  static String found(@Nullable Object data) {
    if (data instanceof Map) {
      return "an object";
    } else if (data instanceof Collection) {
      return "a list";
    }
    return data instanceof String text ? '"' + shorten(text) + '"' : shorten(String.valueOf(data));
  }

  static String shorten(String text) {
    return text.length() <= MAX_QUOTED ? text : text.substring(0, MAX_QUOTED) + "...";
  }
}
