package dev.sinew;

import dev.sinew.internal.collection.Snapshot;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Traits;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The distinct values of a source, for what uses them later or outside the graph. A plain computed
 * would give a live collection itself, and never hear of its edits.
 */
final class SnapshotSignal<T extends @Nullable Object> implements Signal<T> {
  private final ComputedSignal<Snapshot<T>> latest;

  SnapshotSignal(Engine engine, Traits traits, Supplier<? extends T> source) {
    latest =
        ComputedSignal.of(
            engine,
            traits.<Snapshot<T>>comparing((before, now) -> before.isSameAs(now, traits)),
            () -> Snapshot.<T>of(source.get(), traits));
  }

  @Override
  public T get() {
    return latest.get().value();
  }
}
