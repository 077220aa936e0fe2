package dev.sinew.internal.graph;

import static java.util.Objects.requireNonNull;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The graph and the owner that a thread's code belongs to while it is not inside the graph. This is
 * how code can block and still make nodes in the right place. Safe from any thread.
 *
 * @param isInNestedLoop for an event handler, whether the thread is now serving other events
 */
public record Ambient(
    Engine engine, @Nullable ScopeNode owner, @Nullable BooleanSupplier isInNestedLoop) {
  private static final ThreadLocal<@Nullable Ambient> CURRENT = new ThreadLocal<>();

  public static @Nullable Ambient current() {
    Ambient ambient = CURRENT.get();
    return (ambient != null
            && ambient.isInNestedLoop != null
            && ambient.isInNestedLoop.getAsBoolean())
        ? null
        : ambient;
  }

  /** Whether the current owner is only that of an event handler. */
  public static boolean isInHandler() {
    Ambient ambient = current();
    return ambient != null && ambient.isInNestedLoop != null && Engine.inside() == null;
  }

  /**
   * Runs an event handler, with the owner that the thread has. The events that a modal dialog of
   * the handler serves meanwhile do not get that owner.
   */
  public static void runHandler(BooleanSupplier isInNestedLoop, Runnable handler) {
    Ambient outer = requireNonNull(CURRENT.get());
    try {
      CURRENT.set(new Ambient(outer.engine, outer.owner, isInNestedLoop));
      handler.run();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** Runs code untracked, in the graph and with the owner or none. It does not enter the graph. */
  public static <R extends @Nullable Object> R call(
      Engine engine, @Nullable ScopeNode owner, Supplier<R> code) {
    if (engine.isInside()) {
      return engine.within(owner, code);
    }
    engine.requireOutsideOthers(owner != null ? owner : engine);
    Ambient outer = CURRENT.get();
    try {
      CURRENT.set(new Ambient(engine, owner, null));
      return code.get();
    } finally {
      CURRENT.set(outer);
    }
  }
}
