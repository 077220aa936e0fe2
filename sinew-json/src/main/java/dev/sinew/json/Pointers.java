package dev.sinew.json;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** JSON Pointers, as in RFC 6901. */
final class Pointers {
  private static final Pattern BAD_ESCAPE = Pattern.compile("~(?![01])");

  private Pointers() {}

  static String format(List<?> steps) {
    StringBuilder pointer = new StringBuilder();
    for (Object step : steps) {
      pointer.append('/').append(String.valueOf(step).replace("~", "~0").replace("/", "~1"));
    }
    return pointer.toString();
  }

  /** Gives the steps, or null if the text is no pointer. */
  static @Nullable List<String> parse(String pointer) {
    if (!(pointer.isEmpty() || pointer.startsWith("/")) || BAD_ESCAPE.matcher(pointer).find()) {
      return null;
    }
    return Stream.of(pointer.split("/", -1))
        .skip(1)
        .map(step -> step.replace("~1", "/").replace("~0", "~"))
        .toList();
  }
}
