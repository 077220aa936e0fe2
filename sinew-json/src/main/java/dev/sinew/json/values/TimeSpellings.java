package dev.sinew.json.values;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates and times as people type them, where that has one reading: the year comes first. */
final class TimeSpellings {
  private static final Pattern TYPED =
      Pattern.compile(
          "(?:(?<year>\\d{4})(?<dash>[-/.])(?<month>\\d\\d?)(?:\\k<dash>(?<day>\\d\\d?))?(?:T| ++|$))?"
              + "(?:(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<part>\\d++))?)?"
              + " ?(?:(?<utc>Z|UTC|GMT)|(?<offset>[-+]\\d\\d)(?::?(?<offsetMinute>\\d\\d))?)?"
              + "(?<zone>\\[[^\\]]++\\])?)?",
          Pattern.CASE_INSENSITIVE);

  private TimeSpellings() {}

  /** The text in ISO 8601, or as it is if it is no such spelling. */
  static String toIso(String given) {
    String text = given.strip();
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

  private static String part(String before, @Nullable String digits) {
    return digits == null ? "" : before + (digits.length() == 1 ? "0" : "") + digits;
  }

  private static String or(@Nullable String text, String otherwise) {
    return text != null ? text : otherwise;
  }
}
