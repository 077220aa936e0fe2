package dev.sinew.benchmarks.suite;

import dev.sinew.benchmarks.workloads.Workloads;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A bar for each workload, as SVG: Sinew's time over that of alien-signals. */
final class Chart {
  private static final int LEFT = 180;
  private static final int TOP = 52;
  private static final int ROW = 22;
  private static final int WIDTH = 480;

  private Chart() {}

  static String of(Results results) {
    Map<String, Double> bars = new LinkedHashMap<>();
    Workloads.UPDATES.forEach(name -> bars.put(name, results.ratio(name, "alien-signals")));
    bars.put("geometric mean of these", results.meanRatio(Workloads.UPDATES, "alien-signals"));
    for (String name : List.of(Workloads.POLLED, Workloads.CREATING)) {
      bars.put(name, results.ratio(name, "alien-signals"));
    }
    bars.values().removeIf(ratio -> ratio.isNaN());
    double unit = WIDTH / bars.values().stream().reduce(1.0, Math::max);
    int bottom = TOP + ROW * bars.size();

    StringBuilder svg = new StringBuilder();
    append(
        svg,
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="12">
        <rect width="100%%" height="100%%" fill="white"/>
        <text x="12" y="22" font-size="14" font-weight="bold">Sinew's time over that of alien-signals (less is better)</text>
        <path d="M%.0f %dV%d" stroke="#888" stroke-dasharray="4"/>
        <text x="%3$.0f" y="%d" text-anchor="middle" fill="#555">alien-signals</text>""",
        LEFT + WIDTH + 60,
        bottom + 10,
        LEFT + unit,
        TOP - 4,
        bottom,
        TOP - 10);
    int y = TOP;
    for (var bar : bars.entrySet()) {
      double length = bar.getValue() * unit;
      String colour =
          bar.getValue() > 1
              ? "#c0603a"
              : bar.getKey().startsWith("geometric") ? "#173f66" : "#4a86bd";
      append(
          svg,
          """
          <text x="%d" y="%d" text-anchor="end">%s</text>
          <rect x="%d" y="%d" width="%.0f" height="16" fill="%s"/>
          <text x="%.0f" y="%2$d">%s</text>""",
          LEFT - 8,
          y + 12,
          bar.getKey(),
          LEFT,
          y,
          length,
          colour,
          LEFT + length + 6,
          Report.figure(bar.getValue()));
      y += ROW;
    }
    return svg + "</svg>\n";
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  private static void append(StringBuilder svg, String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
