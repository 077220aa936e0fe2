package dev.sinew.web.template;

import static java.util.Objects.requireNonNullElse;

import dev.sinew.web.expression.ExpressionException;
import dev.sinew.web.expression.Suggestions;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks an event's name and modifiers, and writes them as the client reads them. */
public final class EventModifiers {
  private static final Set<String> FLAGS =
      Set.of(
          "prevent", "stop", "outside", "window", "self", "once", "single", "ctrl", "shift", "alt",
          "meta");

  private static final Map<String, String> KEYS = keys();
  private static final Pattern DELAY = Pattern.compile("([0-9]{1,6})ms");
  private static final String DEFAULT_DELAY = "250";

  private EventModifiers() {}

  private static Map<String, String> keys() {
    Map<String, String> keys = new HashMap<>();
    List.of(
            "enter",
            "escape",
            "tab",
            "space",
            "backspace",
            "delete",
            "home",
            "end",
            "pageup",
            "pagedown")
        .forEach(key -> keys.put(key, key));
    List.of("up", "down", "left", "right").forEach(key -> keys.put(key, "arrow" + key));
    IntStream.rangeClosed(1, 12).forEach(number -> keys.put("f" + number, "f" + number));
    keys.put("esc", "escape");
    return Map.copyOf(keys);
  }

  public static String forClient(String spelt, boolean wantsData) {
    Deque<String> parts = new ArrayDeque<>(List.of(spelt.split("\\.", -1)));
    String name = parts.remove();
    if (!name.matches("[-\\w:]+")) {
      throw new ExpressionException("'" + name + "' names no event. Write one such as z-on:click.");
    }
    StringBuilder written = new StringBuilder(name);
    while (!parts.isEmpty()) {
      String modifier = parts.remove().toLowerCase(Locale.ROOT);
      if (FLAGS.contains(modifier)) {
        written.append('.').append(modifier);
      } else if (modifier.equals("debounce")) {
        Matcher delay = DELAY.matcher(requireNonNullElse(parts.peek(), ""));
        boolean isGiven = delay.matches();
        written.append(".debounce=").append(isGiven ? delay.group(1) : DEFAULT_DELAY);
        if (isGiven) {
          parts.remove();
        }
      } else if (!KEYS.containsKey(modifier) && !modifier.matches("[a-z0-9]")) {
        throw new ExpressionException(unknown(modifier));
      } else if (name.startsWith("key")) {
        written.append(".key=").append(KEYS.getOrDefault(modifier, modifier));
      } else {
        throw new ExpressionException(
            "A '" + name + "' has no key. Use ." + modifier + " with keydown or keyup.");
      }
    }
    return written + (wantsData ? ".data" : "");
  }

  private static String unknown(String modifier) {
    List<String> known =
        Stream.of(FLAGS, KEYS.keySet(), Set.of("debounce")).flatMap(Set::stream).toList();
    return "There is no modifier '."
        + modifier
        + "'."
        + (modifier.matches("[0-9]+m?s?")
            ? " Write a delay as .debounce.500ms."
            : Suggestions.among(modifier, known));
  }
}
