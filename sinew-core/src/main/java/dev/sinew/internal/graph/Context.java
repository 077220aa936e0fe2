package dev.sinew.internal.graph;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a scope hands down the owner tree. It is apart from the scope because a computed outlives
 * its owners and must still find what they provided. Safe from any thread.
 */
public final class Context {
  final @Nullable Context parent;
  final Owner owner;

  /** Where effects that are made here run, if anything up the tree says. */
  final @Nullable EffectQueue queue;

  volatile @Nullable Consumer<? super Throwable> handler;

  /** True while the handler runs, so that it is not handed its own failures. */
  boolean handling;

  /** Copied on each write: every row of a view has a context, and most provide one value. */
  private volatile Map<Object, Object> provided = Map.of();

  Context(@Nullable Context parent, Owner owner, @Nullable EffectQueue queue) {
    this.queue = queue != null || parent == null ? queue : parent.queue;
    this.parent = parent;
    this.owner = owner;
  }

  public void onError(Consumer<? super Throwable> handler) {
    this.handler = handler;
  }

  public synchronized void provide(Object key, Object value) {
    if (provided.isEmpty()) {
      provided = Map.of(key, value);
    } else {
      Map<Object, Object> more = new HashMap<>(provided);
      more.put(key, value);
      provided = more;
    }
  }

  public @Nullable Context nearestWithHandler() {
    Context context = this;
    while (context != null && context.handler == null) {
      context = context.parent;
    }
    return context;
  }

  /** The nearest value provided for the key, or null if there is none. */
  public @Nullable Object find(Object key) {
    for (Context context = this; context != null; context = context.parent) {
      Object value = context.provided.get(key);
      if (value != null) {
        return value;
      }
    }
    return null;
  }
}
