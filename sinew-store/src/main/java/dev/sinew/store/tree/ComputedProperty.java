package dev.sinew.store.tree;

import dev.sinew.store.declaration.Declaration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A computed property or entry. Its node is made when it is first read. */
public final class ComputedProperty {
  final Branch holder;
  private final @Nullable Object key;
  private final Supplier<@Nullable Object> function;

  /** The user's function, if this is an entry, so that a copy of the map can have its own. */
  final @Nullable Object source;

  public @Nullable PathSignal<@Nullable Object> node;

  ComputedProperty(
      Branch holder,
      @Nullable Object key,
      @Nullable Object source,
      Supplier<@Nullable Object> function) {
    this.holder = holder;
    this.key = key;
    this.source = source;
    this.function = function;
  }

  /** Only from inside the graph. */
  @Nullable Object read() {
    // An object that joined a store may have changed graphs, or equalities.
    if (node == null || !node.serves(holder.tree)) {
      node = PathSignal.<@Nullable Object>computed(holder, key, function);
    }
    Object value = node.get();
    return value != null && Declaration.isUsedUp(value.getClass()) ? function.get() : value;
  }
}
