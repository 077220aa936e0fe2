package dev.sinew;

import dev.sinew.internal.graph.Failures;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a read gave: a value or an exception, to be given or thrown again somewhere else. */
record Reading<T extends @Nullable Object>(@Nullable T result, @Nullable Throwable failure) {
  static <T extends @Nullable Object> Reading<T> value(T value) {
    return new Reading<>(value, null);
  }

  static <T extends @Nullable Object> Reading<T> failed(Throwable failure) {
    return new Reading<>(null, failure);
  }

  /** An {@link Error} is not a result, and passes through. */
  static <T extends @Nullable Object> Reading<T> of(Supplier<? extends T> source) {
    try {
      return new Reading<>(source.get(), null);
    } catch (Exception failure) {
      return new Reading<>(null, failure);
    }
  }

  @SuppressWarnings("NullAway") // With no failure, the result is a T.
  T get() {
    if (failure != null) {
      throw Failures.rethrow(failure);
    }
    return result;
  }
}
