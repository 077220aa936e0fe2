package dev.sinew.json;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;

/** JSON Pointers, as in RFC 6901. */
final class Pointers {
  private static final Pattern BAD_ESCAPE = Pattern.compile("~(?![01])");

  private Pointers() {}

  static String format(List<?> steps) {
    return steps.stream()
        .map(step -> JsonPointer.empty().appendProperty(String.valueOf(step)).toString())
        .collect(Collectors.joining());
  }

  /** Returns the steps, or null if the text is no pointer. Jackson would let a bad escape pass. */
  static @Nullable List<String> parse(String pointer) {
    if (!(pointer.isEmpty() || pointer.startsWith("/")) || BAD_ESCAPE.matcher(pointer).find()) {
      return null;
    }
    List<String> steps = new ArrayList<>();
    for (JsonPointer rest = JsonPointer.compile(pointer); !rest.matches(); rest = rest.tail()) {
      steps.add(rest.getMatchingProperty());
    }
    return steps;
  }
}
