package dev.sinew;

import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value that can be read, and that reruns its readers when it changes.
 *
 * <pre>{@code
 * Signal<String> name = state("Ada");
 * Signal<Integer> length = name.map(String::length);
 * effect(() -> System.out.println(length.get()));
 * }</pre>
 *
 * <p>A signal is never closed: it is collected like any other object.
 *
 * @param <T> the type of the value
 */
@SuppressWarnings("exports")
public interface Signal<T extends @Nullable Object> extends Supplier<T> {
  /** Returns the current value. In a computed or an effect, this signal becomes a source of it. */
  @Override
  T get();

  /** Returns the current value, and tracks nothing. */
  default T peek() {
    return Signals.untracked((Supplier<T>) this);
  }

  /**
   * Returns a computed of this signal's value, in this signal's graph. Any signal that the function
   * reads is tracked too.
   */
  default <R extends @Nullable Object> Computed<R> map(Function<? super T, ? extends R> function) {
    return ComputedSignal.mapping(this, function);
  }

  /** As {@link #map(Function)}, with a name or an equality. */
  default <R extends @Nullable Object> Computed<R> map(
      Function<? super T, ? extends R> function, Option<? super R> option) {
    return ComputedSignal.mapping(this, function, option);
  }

  /** As {@link #map(Function)}, with both a name and an equality. */
  default <R extends @Nullable Object> Computed<R> map(
      Function<? super T, ? extends R> function,
      Option<? super R> first,
      Option<? super R> second) {
    return ComputedSignal.mapping(this, function, first, second);
  }
}
