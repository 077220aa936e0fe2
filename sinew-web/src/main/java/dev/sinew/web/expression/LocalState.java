package dev.sinew.web.expression;

import static java.util.Objects.requireNonNull;

import dev.sinew.Signal;
import dev.sinew.store.DerivedList;
import dev.sinew.store.KeyedList;
import dev.sinew.store.Store;
import dev.sinew.store.StoreOptions;
import dev.sinew.store.Stores;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The store of a {@code z-state} that was written out as a map. */
record LocalState(Store<?> store) implements Signal<Object> {
  static LocalState of(@Nullable Object entries) {
    Map<String, @Nullable Object> data = new LinkedHashMap<>();
    ((Map<?, ?>) requireNonNull(entries))
        .forEach((key, value) -> data.put((String) key, byReference(value, null)));
    return new LocalState(Store.permissive(data, StoreOptions.defaults().named("z-state")));
  }

  /**
   * Returns what to put in the holder. A local store may point to part of another, as in {@code
   * selected = todo}, which it would otherwise copy or refuse.
   */
  static @Nullable Object keep(Frame frame, Object holder, @Nullable Object value) {
    Object root = rootOf(holder);
    for (Frame each = frame; root != null && each != null; each = each.outer()) {
      if (each.value() instanceof LocalState local && local.get() == root) {
        return byReference(value, root);
      }
    }
    return value;
  }

  private static @Nullable Object byReference(@Nullable Object value, @Nullable Object ownRoot) {
    if (Stores.isLive(value)) {
      return ownRoot != null && rootOf(value) == ownRoot ? value : Store.shallow(value);
    } else if (value instanceof DerivedList || value instanceof KeyedList) {
      return Store.shallow(value);
    } else if (value instanceof List<?> items) {
      return items.stream().map(item -> byReference(item, ownRoot)).toList();
    } else if (value instanceof Map<?, ?> map) {
      Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, item) -> copy.put(key, byReference(item, ownRoot)));
      return copy;
    }
    return value;
  }

  private static @Nullable Object rootOf(@Nullable Object part) {
    try {
      return part != null && Stores.isLive(part) ? Stores.root(part, Object.class) : null;
    } catch (IllegalStateException inNoStoreYet) {
      return null;
    }
  }

  @Override
  public Object get() {
    return store.state();
  }
}
