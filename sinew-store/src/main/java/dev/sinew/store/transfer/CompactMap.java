package dev.sinew.store.transfer;

import java.util.AbstractMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A parsed object that shares its keys with others of the same form. The rows of a large document
 * would take several times the memory as hash maps, and all are alive until the load ends.
 *
 * <p>It behaves as a {@link LinkedHashMap}, and turns into one inside when it is changed or asked
 * for a view. A load does neither.
 */
public final class CompactMap extends AbstractMap<String, @Nullable Object> {
  private record Form(List<String> keys, Map<String, Integer> indexes) {}

  private final Form form;
  private final @Nullable Object[] items;
  private volatile @Nullable Map<String, @Nullable Object> expanded;

  private CompactMap(Form form, @Nullable Object[] items) {
    this.form = form;
    this.items = items;
  }

  public static CompactMap copyOf(Map<String, ?> map) {
    Form form = new Form(List.copyOf(map.keySet()), new HashMap<>());
    form.keys.forEach(key -> form.indexes.put(key, form.indexes.size()));
    return new CompactMap(form, map.values().toArray());
  }

  /** Returns a map of the same {@link #keys}, which keeps the array. */
  public CompactMap withValues(@Nullable Object[] values) {
    return new CompactMap(form, values);
  }

  /** The keys in order. Unlike {@link #keySet}, this is no view. */
  public List<String> keys() {
    Map<String, @Nullable Object> map = expanded;
    return map != null ? List.copyOf(map.keySet()) : form.keys;
  }

  @Override
  public int size() {
    Map<String, @Nullable Object> map = expanded;
    return map != null ? map.size() : items.length;
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    Map<String, @Nullable Object> map = expanded;
    return map != null ? map.containsKey(key) : form.indexes.containsKey(key);
  }

  @Override
  public @Nullable Object get(@Nullable Object key) {
    Map<String, @Nullable Object> map = expanded;
    if (map != null) {
      return map.get(key);
    }
    Integer index = form.indexes.get(key);
    return index == null ? null : items[index];
  }

  @Override
  public void forEach(BiConsumer<? super String, ? super @Nullable Object> action) {
    Map<String, @Nullable Object> map = expanded;
    if (map != null) {
      map.forEach(action);
    } else {
      for (int i = 0; i < items.length; i++) {
        action.accept(form.keys.get(i), items[i]);
      }
    }
  }

  @Override
  public @Nullable Object put(String key, @Nullable Object value) {
    return expand().put(key, value);
  }

  @Override
  public Set<Entry<String, @Nullable Object>> entrySet() {
    return expand().entrySet();
  }

  private Map<String, @Nullable Object> expand() {
    Map<String, @Nullable Object> map = expanded;
    if (map == null) {
      map = new LinkedHashMap<>();
      forEach(map::put);
      expanded = map;
    }
    return map;
  }
}
