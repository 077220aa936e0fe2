package dev.sinew.web.expression;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Guesses what a misspelt name was meant to be. */
public final class Suggestions {
  private static final int MOST_LISTED = 12;

  private record Candidate(String name, int distance) {}

  private Suggestions() {}

  /** A sentence to end a message with, and the space before it. It is empty if there is no name. */
  public static String among(String wrong, Collection<String> names) {
    List<Candidate> sorted =
        names.stream()
            .distinct()
            .map(name -> new Candidate(name, distance(wrong, name)))
            .sorted(Comparator.comparingInt(Candidate::distance).thenComparing(Candidate::name))
            .toList();
    if (sorted.isEmpty()) {
      return "";
    } else if (sorted.get(0).distance <= Math.max(1, (wrong.length() + 1) / 3)) {
      return " Did you mean '" + sorted.get(0).name + "'?";
    }
    // The list is cut short, so the nearest come first: z-on for z-onclick, however far by edits.
    return " Choose from: "
        + sorted.stream()
            .sorted(
                Comparator.comparing(
                    each -> !wrong.startsWith(each.name) && !each.name.startsWith(wrong)))
            .limit(MOST_LISTED)
            .map(Candidate::name)
            .collect(Collectors.joining(", "))
        + (sorted.size() > MOST_LISTED ? ", and more." : ".");
  }

  /** Counts insertions, removals, replacements and swaps of neighbours, ignoring case. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
