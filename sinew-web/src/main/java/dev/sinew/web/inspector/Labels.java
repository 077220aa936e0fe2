package dev.sinew.web.inspector;

import java.util.Locale;

/** Texts as the page shows them. */
final class Labels {
  private Labels() {}

  static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** Leaves out the middle: paths differ at their ends, and directives at their starts. */
  static String shortened(String text, int most) {
    int[] points = text.codePoints().toArray();
    int start = most / 2;
    int end = most - start - 1;
    return points.length <= most
        ? text
        : new String(points, 0, start) + "…" + new String(points, points.length - end, end);
  }
}
