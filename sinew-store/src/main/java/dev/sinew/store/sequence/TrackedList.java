package dev.sinew.store.sequence;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A list as users read it: each part can be tracked by itself. */
public interface TrackedList {
  ListSource source();

  /** Runs code inside the graph. Any thread. */
  <R extends @Nullable Object> R enter(Supplier<R> code);

  /**
   * Brings the source up to date, tracks an index, the size or the contents, and runs code inside
   * the graph. Any thread.
   */
  <R extends @Nullable Object> R read(Object part, Supplier<R> code);
}
