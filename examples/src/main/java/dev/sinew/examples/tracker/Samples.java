package dev.sinew.examples.tracker;

import dev.sinew.examples.tracker.Project.Priority;
import dev.sinew.jdbc.SharedStore;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;

/** Made-up issues, so that the demo has a long list to show. */
final class Samples {
  private static final List<String> PARTS =
      List.of(
          "Search",
          "Export",
          "The calendar",
          "Checkout",
          "The dashboard",
          "Printing",
          "The editor",
          "Sync",
          "The invoice page",
          "Import");
  private static final List<String> FAULTS =
      List.of(
          "is slow",
          "loses the selection",
          "shows the wrong date",
          "ignores the keyboard",
          "cuts off long names",
          "forgets its settings",
          "flickers");
  private static final List<String> CASES =
      List.of(
          "on a phone",
          "after a restart",
          "in dark mode",
          "with many rows",
          "when offline",
          "at midnight",
          "for new accounts",
          "in German");
  private static final List<Priority> PRIORITIES =
      List.of(
          Priority.HIGH,
          Priority.NORMAL,
          Priority.NORMAL,
          Priority.NORMAL,
          Priority.LOW,
          Priority.LOW);

  /** One commit of them all would hold the store's lock for longer than another server waits. */
  private static final int AT_ONCE = 5_000;

  private Samples() {}

  static void addTo(Project project, SharedStore shared, int count) {
    Random random = new Random(1);
    Instant now = Instant.now();
    while (project.lastNumber() < count) {
      shared.transaction(
          () -> {
            for (int i = 0; i < AT_ONCE && project.lastNumber() < count; i++) {
              project.add(
                  "sample",
                  now.minus(Duration.ofMinutes(17L * (count - project.lastNumber()))),
                  issue -> {
                    issue.revise(
                        one(PARTS, random) + " " + one(FAULTS, random) + " " + one(CASES, random),
                        "This is a sample.",
                        one(PRIORITIES, random),
                        List.of());
                    issue.setClosed(random.nextInt(4) == 0);
                  });
            }
          });
    }
  }

  private static <T> T one(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
