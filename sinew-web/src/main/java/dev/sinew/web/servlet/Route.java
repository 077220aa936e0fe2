package dev.sinew.web.servlet;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The paths that a page is served at: fixed segments, named values such as {id}, and perhaps a last
 * "*" for all below.
 */
public final class Route {
  private static final Pattern VALUE = Pattern.compile("\\{(\\w+)}");
  private static final String REST = "*";

  /**
   * Of two routes that match a path, the one that is the first to have a fixed segment, or else a
   * value, comes first.
   */
  public static final Comparator<Route> MOST_EXACT_FIRST =
      Comparator.comparing(route -> route.ranks);

  private final String pattern;
  private final List<String> segments;
  private final String ranks;

  public Route(String pattern) {
    this.pattern = pattern;
    if (!pattern.matches("/[^*?#]*((?<=/)\\*)?")) {
      throw new IllegalArgumentException(
          "'" + pattern + "' is no path. Write one such as /, /orders, /orders/{id} or /orders/*.");
    }
    segments = split(pattern);
    Set<String> names = new HashSet<>();
    for (String segment : segments) {
      if (segment.matches(".*[{}].*") && !(isValue(segment) && names.add(segment))) {
        throw new IllegalArgumentException(
            "In '"
                + pattern
                + "', '"
                + segment
                + "' is no value. Give each a whole segment and a name of its own, as in /orders/{id}.");
      }
    }
    ranks =
        segments.stream()
            .map(each -> each.equals(REST) ? "2" : isValue(each) ? "1" : "0")
            .collect(joining());
  }

  private static List<String> split(String path) {
    return List.of(path.substring(Math.min(1, path.length())).split("/", -1));
  }

  private static boolean isValue(String segment) {
    return VALUE.matcher(segment).matches();
  }

  /** Returns the values in a decoded path, or null if it is not one of this route's. */
  public @Nullable Map<String, String> match(String path) {
    List<String> given = split(path);
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < segments.size(); i++) {
      String segment = segments.get(i);
      if (ranks.charAt(i) == '2') {
        return Map.copyOf(values);
      } else if (i == given.size()
          || (ranks.charAt(i) == '1' ? given.get(i).isEmpty() : !segment.equals(given.get(i)))) {
        return null;
      } else if (ranks.charAt(i) == '1') {
        values.put(segment.substring(1, segment.length() - 1), given.get(i));
      }
    }
    return given.size() == segments.size() ? Map.copyOf(values) : null;
  }

  /** Returns the same text for two routes that match the same paths. */
  public String shape() {
    return VALUE.matcher(pattern).replaceAll("{}");
  }

  public boolean hasValues() {
    return ranks.contains("1");
  }

  @Override
  public String toString() {
    return pattern;
  }
}
