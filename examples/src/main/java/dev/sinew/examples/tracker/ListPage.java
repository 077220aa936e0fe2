package dev.sinew.examples.tracker;

import static dev.sinew.Signals.computed;

import dev.sinew.Option;
import dev.sinew.Signal;
import dev.sinew.State;
import dev.sinew.examples.tracker.Project.Issue;
import dev.sinew.examples.tracker.Project.Priority;
import dev.sinew.web.DomEvent;
import dev.sinew.web.Tab;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * The model of {@code list.html}. Its filters are in the URL, so a search can be linked to, and
 * Back restores it.
 */
final class ListPage {
  /** One bar of the chart. */
  record Bar(Priority priority, String label, int count, boolean isChosen) {}

  /** The issues that match, newest first, and how many each priority has. */
  record Found(List<Issue> issues, List<Bar> bars) {}

  private static final List<Priority> PRIORITIES = List.of(Priority.values());

  final Visit visit;
  final State<String> search;
  final State<String> show;
  final Signal<Found> found;
  private final State<String> priority;

  ListPage(Tab tab, Backend backend) {
    visit = new Visit(tab, backend.project);
    search = tab.query("q");
    show = tab.pushQuery("show");
    priority = tab.pushQuery("priority");
    found = computed(() -> scan(backend.index.get()), Option.identityEquality());
  }

  private Found scan(List<Backend.Entry> index) {
    List<String> words = List.of(search.get().toLowerCase(Locale.ROOT).strip().split("\\s+", -1));
    String status = show.get();
    String chosen = priority.get();
    int[] counts = new int[Priority.values().length];
    List<Issue> issues = new ArrayList<>();
    for (Backend.Entry entry : index) {
      if ((status.equals("all") || entry.isClosed() == status.equals("closed"))
          && hasAll(entry.words(), words)) {
        counts[PRIORITIES.indexOf(entry.priority())]++;
        if (chosen.isEmpty() || chosen.equals(entry.priority().name())) {
          issues.add(entry.issue());
        }
      }
    }
    Collections.reverse(issues);
    return new Found(
        issues,
        PRIORITIES.stream()
            .map(
                each ->
                    new Bar(
                        each,
                        each.label(),
                        counts[PRIORITIES.indexOf(each)],
                        chosen.equals(each.name())))
            .toList());
  }

  private static boolean hasAll(String text, List<String> words) {
    for (String word : words) {
      if (!text.contains(word)) {
        return false;
      }
    }
    return true;
  }

  /** A second click on a bar takes its filter off. */
  void pick(DomEvent event) {
    String picked = event.detail().map(String::valueOf).orElse("");
    priority.update(now -> now.equals(picked) ? "" : picked);
  }
}
