package dev.sinew.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The graph and the owner that a thread's code belongs to while it is not inside the graph. This is
 * how code can block and still make nodes in the right place. Safe from any thread.
 */
public record Ambient(Engine engine, @Nullable ScopeNode owner) {
  private static final ThreadLocal<@Nullable Ambient> CURRENT = new ThreadLocal<>();

  static @Nullable Ambient current() {
    return CURRENT.get();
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
      CURRENT.set(new Ambient(engine, owner));
      return code.get();
    } finally {
      CURRENT.set(outer);
    }
  }
}
