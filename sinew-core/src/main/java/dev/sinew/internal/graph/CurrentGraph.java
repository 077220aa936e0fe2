package dev.sinew.internal.graph;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** Finds the graph that a thread is inside, and keeps it out of a second. Safe from any thread. */
final class CurrentGraph {
  /**
   * The graph that a thread touched last. It is inside that one or none, as the lock's holder
   * tells, so leaving a graph need not write here. Weak, so that a thread keeps no graph alive.
   */
  private static final ThreadLocal<@Nullable WeakReference<Engine>> LAST = new ThreadLocal<>();

  /** The first graph to be made, which is the shared one. It may be missing from {@link #LAST}. */
  private static volatile @Nullable Engine shared;

  /** Most programs have the shared graph alone, and so need not pay for {@link #LAST}. */
  private static volatile boolean hasOthers;

  private CurrentGraph() {}

  static void register(Engine engine) {
    if (shared == null) {
      shared = engine;
    } else {
      hasOthers = true;
    }
  }

  static @Nullable Engine inside() {
    Engine engine = shared;
    if (engine != null && engine.isInside()) {
      return engine;
    }
    WeakReference<Engine> last = hasOthers ? LAST.get() : null;
    engine = last == null ? null : last.get();
    return engine != null && engine.isInside() ? engine : null;
  }

  /** Throws if this thread, which is not inside the given graph, is inside another. */
  static void moveTo(Engine engine, Object touched) {
    if (hasOthers && LAST.get() != engine.self) {
      Engine other = inside();
      if (other != null) {
        throw EntryErrors.acrossGraphs(touched, engine, other);
      }
      LAST.set(engine.self);
    }
  }
}
