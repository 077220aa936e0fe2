package dev.sinew.web.view;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The events that one act of the user's sets off: a click bubbles, ticks a box and submits a form.
 * The browser sent them all before any handler ran, so a handler that disables its button does not
 * stop the rest. Each gets through once.
 */
final class Gesture {
  static final String EDIT = "z-model";
  private static final Set<String> NAMES = Set.of("click", EDIT, "input", "change");

  /** The events of one act are sent together. */
  private static final Duration LONGEST_GAP = Duration.ofSeconds(2);

  private final Set<ElementNode> reached;
  private final @Nullable ElementNode form;
  private final Set<List<?>> taken = new HashSet<>();
  private long lastAnswer = System.nanoTime();

  private Gesture(ElementNode element, String name) {
    reached = Guards.outwards(element).collect(Collectors.toSet());
    form = name.equals("click") ? Guards.formThatAClickSubmits(element) : null;
  }

  /**
   * Starts a gesture with an event that was allowed. Returns null if no other event follows from
   * that one.
   */
  static @Nullable Gesture startedBy(ElementNode element, String name, int handler) {
    Gesture gesture = NAMES.contains(name) ? new Gesture(element, name) : null;
    if (gesture != null) {
      gesture.taken.add(List.of(element, name, handler));
    }
    return gesture;
  }

  boolean goesOnWith(ElementNode element, String name, int handler) {
    boolean follows =
        switch (name) {
          case "submit" -> element == form;
          case EDIT -> element.field instanceof ChoiceField && reached.contains(element);
          default -> NAMES.contains(name) && reached.contains(element);
        };
    return follows
        && System.nanoTime() - lastAnswer < LONGEST_GAP.toNanos()
        && taken.add(List.of(element, name, handler));
  }

  void answered() {
    lastAnswer = System.nanoTime();
  }
}
