package dev.sinew.internal.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what is due on leaving a graph, such as listeners, until a thread has let go of a lock of
 * its own too. That code may want the same lock.
 */
public final class Postponed {
  private static final ThreadLocal<@Nullable List<Runnable>> WAITING = new ThreadLocal<>();

  private Postponed() {}

  /** Runs the code, and then all that has come due meanwhile. Only from outside every graph. */
  public static <R extends @Nullable Object> R during(Supplier<R> code) {
    if (WAITING.get() != null) {
      return code.get();
    }
    List<Runnable> waiting = new ArrayList<>(0);
    WAITING.set(waiting);
    try {
      return code.get();
    } finally {
      WAITING.remove();
      waiting.forEach(Runnable::run);
    }
  }

  static void runOrKeep(Runnable actions) {
    List<Runnable> waiting = WAITING.get();
    if (waiting == null) {
      actions.run();
    } else {
      waiting.add(actions);
    }
  }
}
