package dev.sinew.json.values;

import java.time.Month;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Dates and times as people type them, where that has one reading: the year comes first, or the
 * month has its name.
 */
final class TimeFormats {
  private static final Pattern TYPED =
      Pattern.compile(
          "(?:(?<year>\\d{4})(?<dash>[-/.])(?<month>\\d\\d?)(?:\\k<dash>(?<day>\\d\\d?))?(?:T| ++|$))?"
              + "(?:(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<part>\\d++))?)?"
              + " ?(?:(?<utc>Z|UTC|GMT)|(?<offset>[-+]\\d\\d)(?::?(?<offsetMinute>\\d\\d))?)?"
              + "(?<zone>\\[[^\\]]++\\])?)?",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern NAMED_MONTH =
      Pattern.compile(
          "(?:(\\d\\d?)[- ](\\p{Alpha}{3,9})|(\\p{Alpha}{3,9}) (\\d\\d?)),?[- ](\\d{4})\\b");

  private TimeFormats() {}

  /** Returns a typed date or time in ISO 8601. Any other text is returned as it is. */
  static String toIso(String given) {
    String text = withYearFirst(given.strip());
    Matcher typed = TYPED.matcher(text);
    if (!typed.matches()) {
      return text.startsWith("p") ? text.toUpperCase(Locale.ROOT) : text;
    }
    String date =
        part("", typed.group("year"))
            + part("-", typed.group("month"))
            + part("-", typed.group("day"));
    if (typed.group("hour") == null) {
      return date;
    }
    return (date.isEmpty() ? "" : date + "T")
        + part("", typed.group("hour"))
        + part(":", typed.group("minute"))
        + part(":", or(typed.group("second"), "00"))
        + (typed.group("part") == null ? "" : "." + typed.group("part"))
        + (typed.group("utc") == null ? "" : "Z")
        + (typed.group("offset") == null
            ? ""
            : typed.group("offset") + ":" + or(typed.group("offsetMinute"), "00"))
        + or(typed.group("zone"), "");
  }

  /** Takes "1 Mar 2026" and "March 1, 2026". */
  private static String withYearFirst(String text) {
    Matcher named = NAMED_MONTH.matcher(text);
    if (named.lookingAt()) {
      String name = or(named.group(2), named.group(3)).toUpperCase(Locale.ROOT);
      for (Month month : Month.values()) {
        if (month.name().startsWith(name)) {
          return named.group(5)
              + "-"
              + month.getValue()
              + "-"
              + or(named.group(1), named.group(4))
              + text.substring(named.end());
        }
      }
    }
    return text;
  }

  private static String part(String before, @Nullable String digits) {
    return digits == null ? "" : before + (digits.length() == 1 ? "0" : "") + digits;
  }

  private static String or(@Nullable String text, String otherwise) {
    return text != null ? text : otherwise;
  }
}
