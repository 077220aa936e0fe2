package dev.sinew.store.sequence;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Things that wait for an item to turn up again. Those of one item are taken in order. */
public final class IdentityPool<V> {
  private @Nullable IdentityHashMap<@Nullable Object, Deque<V>> waiting;

  public void add(@Nullable Object item, V value) {
    if (waiting == null) {
      waiting = new IdentityHashMap<>(2);
    }
    waiting.computeIfAbsent(item, unused -> new ArrayDeque<>(1)).add(value);
  }

  public @Nullable V take(@Nullable Object item) {
    Deque<V> values = waiting == null ? null : waiting.get(item);
    return values == null ? null : values.poll();
  }

  public void clear() {
    waiting = null;
  }
}
