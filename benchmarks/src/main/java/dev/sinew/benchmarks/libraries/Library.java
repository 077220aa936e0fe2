package dev.sinew.benchmarks.libraries;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * What a workload needs of a signals library. An observer is also given every signal that it may
 * read, for a library that cannot find that out.
 */
public interface Library {
  List<String> NAMES = List.of("Sinew", "The limit", "Vaadin", "Compose", "JavaFX");

  /** The two sides of a state. */
  record Cell(Supplier<Integer> signal, IntConsumer setter) {}

  static Library named(String name) {
    return switch (name) {
      case "Sinew" -> new SinewLibrary();
      case "The limit" -> new LimitLibrary();
      case "Vaadin" -> new VaadinLibrary();
      case "Compose" -> new ComposeLibrary();
      case "JavaFX" -> new JavaFxLibrary();
      default -> throw new IllegalArgumentException("No library " + name + ". Use one of " + NAMES);
    };
  }

  Cell state(int initial);

  <T> Supplier<T> computedObject(Supplier<T> function, Supplier<?>... sources);

  default Supplier<Integer> computed(Supplier<Integer> function, Supplier<?>... sources) {
    return computedObject(function, sources);
  }

  /** Returns a handle for {@link #close}, which the caller must keep. */
  Object effect(Runnable body, Supplier<?>... sources);

  void close(Object effect);

  void batch(Runnable writes);
}
