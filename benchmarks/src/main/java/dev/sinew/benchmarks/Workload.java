package dev.sinew.benchmarks;

import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.state;

import dev.sinew.Signal;
import dev.sinew.State;
import java.util.ArrayList;
import java.util.List;

/** A settled graph with one state to write. {@code alien.mjs} builds the same ones. */
final class Workload {
  static final List<String> SHAPES = List.of("chain", "fanOut", "diamond");

  private final State<Integer> head = state(-1);
  private final int mask;
  private int writes;
  private long total;

  /**
   * Small values stay within the JVM's cache of {@code Integer}s, so that whatever is allocated is
   * the engine's. With large ones, each computed boxes its result, as in most programs.
   */
  Workload(String shape, boolean small) {
    mask = small ? 0xF : 0xF_FFFF;
    switch (shape) {
      case "chain" -> chain();
      case "fanOut" -> fanOut();
      case "diamond" -> diamond();
      default -> throw new IllegalArgumentException("No shape " + shape + ". Use one of " + SHAPES);
    }
  }

  /** Writes a new value, and gives the sum of all that the effects have seen. */
  long write() {
    head.set(writes++ & mask);
    return total;
  }

  long totalAfter(int count) {
    for (int i = 0; i < count; i++) {
      write();
    }
    return total;
  }

  private void chain() {
    Signal<Integer> last = head;
    for (int i = 0; i < 60; i++) {
      Signal<Integer> previous = last;
      last = computed(() -> previous.get() + 1);
    }
    Signal<Integer> end = last;
    effect(() -> total += end.get());
  }

  private void fanOut() {
    for (int i = 0; i < 50; i++) {
      int offset = i;
      Signal<Integer> branch = computed(() -> head.get() + offset);
      effect(() -> total += branch.get());
    }
  }

  private void diamond() {
    List<Signal<Integer>> sides = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      sides.add(computed(() -> head.get() + 1));
    }
    Signal<Integer> sum =
        computed(
            () -> {
              int result = 0;
              for (int i = 0; i < sides.size(); i++) {
                result += sides.get(i).get();
              }
              return result;
            });
    effect(() -> total += sum.get());
  }
}
