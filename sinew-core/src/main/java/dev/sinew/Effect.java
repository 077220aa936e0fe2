package dev.sinew;

import org.jspecify.annotations.Nullable;

/**
 * Code that acts on the outside, and runs again when something that it read changes.
 *
 * <pre>{@code
 * Effect title = effect(() -> window.setTitle(name.get()));
 * title.close();
 * }</pre>
 *
 * <p>An effect lives until it or its owner is closed, or its owner reruns. Until then its sources
 * keep it alive, so there is no need to keep this handle.
 */
@SuppressWarnings("exports")
public sealed interface Effect extends AutoCloseable permits RunningEffect, ScopeEffect {
  /**
   * The blocking work of an {@linkplain Signals#asyncEffect async effect}.
   *
   * @param <I> the type of the input
   */
  @FunctionalInterface
  interface Work<I extends @Nullable Object> {
    /** Does the work. It should end soon after its thread is interrupted. */
    void run(I input) throws Exception;
  }

  /**
   * Ends the effect, closes what it owns and runs its cleanups, last first. It may be called again,
   * and from anywhere. What the cleanups throw is thrown here, unless a handler takes it.
   *
   * <p>From inside another graph, or when this one stays held past its wait limit, the cleanups are
   * left to the thread that has the graph. The effect does not start another run.
   */
  @Override
  void close();

  /** Whether the effect has been closed. This is not tracked. */
  boolean isClosed();
}
