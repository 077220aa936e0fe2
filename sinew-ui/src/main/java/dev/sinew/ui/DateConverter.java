package dev.sinew.ui;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.ui.internal.Message;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;

/** Dates in one format. A day that does not exist is refused, and not moved to one that does. */
final class DateConverter implements Converter<LocalDate> {
  private static final LocalDate EXAMPLE = LocalDate.of(2030, 12, 31);

  private final DateTimeFormatter formatter;

  DateConverter(DateTimeFormatter formatter) {
    this.formatter = formatter;
  }

  static DateConverter of(String pattern, Locale locale) {
    required(pattern, "Converter.date", "pattern");
    required(locale, "Converter.date", "locale");
    try {
      DateTimeFormatter formatter =
          new DateTimeFormatterBuilder()
              .parseCaseInsensitive()
              .appendPattern(pattern)
              .parseDefaulting(ChronoField.ERA, 1) // A strict 'yyyy' needs one.
              .toFormatter(locale)
              .withResolverStyle(ResolverStyle.STRICT);
      var unused = LocalDate.parse(formatter.format(EXAMPLE), formatter);
      return new DateConverter(formatter);
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new IllegalArgumentException(
          "'" + pattern + "' is no pattern of a whole date. Write one such as dd.MM.yyyy.", e);
    }
  }

  @Override
  public String format(LocalDate value) {
    return formatter.format(value);
  }

  @Override
  public LocalDate parse(String text) {
    try {
      return LocalDate.parse(text.strip(), formatter);
    } catch (DateTimeException e) {
      throw Message.DATE.refusal(format(EXAMPLE));
    }
  }
}
