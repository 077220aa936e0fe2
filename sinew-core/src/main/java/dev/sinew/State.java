package dev.sinew;

import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A signal that the program writes.
 *
 * <pre>{@code
 * State<Integer> count = state(0);
 * count.set(1);
 * count.update(n -> n + 1);
 * }</pre>
 *
 * <p>A write tracks nothing. Outside a batch it reruns the effects that depend on it before it
 * returns, on the writing thread, and throws what they threw unless a handler took it.
 *
 * @param <T> the type of the value
 */
@SuppressWarnings("exports")
public interface State<T extends @Nullable Object> extends Signal<T> {
  /**
   * Replaces the value, unless the new one is equal to it.
   *
   * @throws IllegalArgumentException if the state's guard refuses the value
   */
  void set(T value);

  /**
   * Replaces the value with a function of it, atomically. The function runs once, untracked, and
   * holds the graph.
   *
   * @throws IllegalArgumentException if the state's guard refuses the result
   */
  void update(UnaryOperator<T> function);

  /**
   * Changes a mutable value in place, and reruns its readers. The function runs once, untracked,
   * and holds the graph. A transaction cannot undo it.
   *
   * @throws IllegalStateException if the state has a guard, which could not undo it either, or is a
   *     writable computed
   */
  void mutate(Consumer<? super T> function);

  /** Returns a view that follows this state and cannot be cast back to it. */
  default Signal<T> readOnly() {
    return new ReadOnlySignal<>(this);
  }
}
