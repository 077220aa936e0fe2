package dev.sinew.store.sequence;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The writing side of a list. Apart from the methods that enter it, it is used inside the graph.
 */
public interface ListEditor {
  /** Runs code untracked, as one update. It must check before it changes. Any thread. */
  <R extends @Nullable Object> R write(Supplier<R> code);

  /** As {@link #write}, for code that may fail halfway. Any thread. */
  <R extends @Nullable Object> R transact(Supplier<R> code);

  /** Replaces a range, and says whether anything changed. */
  boolean splice(int from, int to, List<@Nullable Object> added);

  /** The stored form of a value. */
  @Nullable Object wrap(@Nullable Object value);

  /** What to store in the place of {@code before}. */
  @Nullable Object replacing(@Nullable Object before, @Nullable Object now);

  /** Differs after any change. */
  long changes();

  /** Differs after items were added, removed or moved, but not after one was replaced. */
  long structuralChanges();
}
