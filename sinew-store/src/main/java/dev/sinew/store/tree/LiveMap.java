package dev.sinew.store.tree;

import static dev.sinew.internal.Arguments.givingNull;
import static java.util.Objects.requireNonNull;

import dev.sinew.store.tree.Branch.Aspect;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A store's map as users see it. Each read is tracked, and each write is one untracked, atomic
 * update.
 */
@SuppressWarnings("NullAway") // Map gives null for an absent key, whatever V is.
public class LiveMap<K extends @Nullable Object, V extends @Nullable Object>
    extends AbstractMap<K, V> implements Branch.Face {
  private final MapBranch map;

  LiveMap(MapBranch map) {
    this.map = map;
  }

  @Override
  public @Nullable Branch branch() {
    return map;
  }

  /** A copy of the keys that this view has. Like the next three, it is used inside the graph. */
  List<@Nullable Object> keys() {
    return map.keys();
  }

  @Nullable Object at(@Nullable Object key) {
    return map.at(key);
  }

  void assign(K key, V value) {
    map.assign(key, value);
  }

  private boolean delete(@Nullable Object key) {
    return at(key) != Stored.ABSENT && map.delete(key);
  }

  private V readKey(@Nullable Object key, Supplier<V> code) {
    return map.enter(
        () -> {
          trackAbsence(key);
          map.track(map.keyAsStored(key));
          return code.get();
        });
  }

  /** A sorted map may get the key in another form, which compares as equal. */
  private void trackAbsence(@Nullable Object key) {
    if (map.shape.isSorted() && map.at(key) == Stored.ABSENT) {
      map.track(Aspect.KEYS);
    }
  }

  @Override
  public int size() {
    return map.read(Aspect.SIZE, map::size);
  }

  @Override
  public V get(@Nullable Object key) {
    return readKey(key, () -> Stored.<V>exposeAs(at(key)));
  }

  @Override
  public V getOrDefault(@Nullable Object key, V fallback) {
    return readKey(key, () -> at(key) == Stored.ABSENT ? fallback : get(key));
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return map.enter(
        () -> {
          trackAbsence(key);
          return map.read(
              new Branch.Presence(map.keyAsStored(key)), () -> at(key) != Stored.ABSENT);
        });
  }

  @Override
  public V put(K key, V value) {
    return map.write(
        () -> {
          V before = dataAt(key);
          assign(key, value);
          return before;
        });
  }

  @Override
  public V remove(@Nullable Object key) {
    return map.write(
        () -> {
          V before = dataAt(key);
          LiveMap.this.delete(key);
          return before;
        });
  }

  /** A computed entry is not run just to be thrown away. */
  private V dataAt(@Nullable Object key) {
    return Stored.isDerived(at(key)) ? null : get(key);
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> entries) {
    map.transact(givingNull(() -> super.putAll(entries)));
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    requireNonNull(function);
    map.transact(
        givingNull(
            () -> {
              for (K key : keySet()) {
                if (Stored.isData(at(key))) {
                  put(key, guarded("replaceAll", function).apply(key, get(key)));
                }
              }
            }));
  }

  @Override
  public V putIfAbsent(K key, V value) {
    return map.write(() -> super.putIfAbsent(key, value));
  }

  @Override
  public boolean remove(@Nullable Object key, @Nullable Object value) {
    return map.write(() -> super.remove(key, value));
  }

  @Override
  public V replace(K key, V value) {
    return map.write(() -> super.replace(key, value));
  }

  @Override
  public boolean replace(K key, V expected, V value) {
    return map.write(() -> super.replace(key, expected, value));
  }

  @Override
  public V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
    requireNonNull(function);
    Function<K, V> guarded =
        absent ->
            ModificationCheck.<V>keepingKeys(map, "computeIfAbsent", () -> function.apply(absent));
    return thenGet(key, () -> super.computeIfAbsent(key, guarded));
  }

  @Override
  public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    return thenGet(key, () -> super.computeIfPresent(key, guarded("computeIfPresent", function)));
  }

  @Override
  public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    return thenGet(key, () -> super.compute(key, guarded("compute", function)));
  }

  @Override
  public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
    return thenGet(key, () -> super.merge(key, value, guarded("merge", function)));
  }

  private <A extends @Nullable Object> BiFunction<A, V, V> guarded(
      String method, BiFunction<? super A, ? super V, ? extends V> function) {
    requireNonNull(function);
    return (first, value) ->
        ModificationCheck.<V>keepingKeys(map, method, () -> function.apply(first, value));
  }

  /** Returns the live value, not the one that was copied: callers go on to add to it. */
  private V thenGet(K key, Runnable write) {
    return map.transact(
        () -> {
          write.run();
          return get(key);
        });
  }

  @Override
  public Set<K> keySet() {
    return new Keys();
  }

  @Override
  public Collection<V> values() {
    return new LiveCollection<V>(map, Aspect.CONTENTS, this::keys, this::size) {
      @Override
      V elementAt(@Nullable Object key) {
        return Stored.<V>exposeAs(at(key));
      }

      @Override
      boolean delete(@Nullable Object key) {
        return LiveMap.this.delete(key);
      }
    };
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return new Entries();
  }

  class Keys extends LiveCollection.OfKeys<K> {
    Keys() {
      super(map, LiveMap.this::keys, LiveMap.this::size);
    }

    @Override
    public boolean contains(@Nullable Object key) {
      return containsKey(key);
    }

    @Override
    boolean delete(@Nullable Object key) {
      return LiveMap.this.delete(key);
    }
  }

  public final class Entries extends LiveCollection.OfSet<Entry<K, V>> {
    Entries() {
      super(map, Aspect.CONTENTS, LiveMap.this::keys, LiveMap.this::size);
    }

    @Override
    Entry<K, V> elementAt(@Nullable Object key) {
      return new LiveEntry(Stored.<K>exposeAs(key), Stored.<V>exposeAs(at(key)));
    }

    @Override
    boolean delete(@Nullable Object key) {
      return LiveMap.this.delete(key);
    }
  }

  @SuppressWarnings("serial") // A store is saved as JSON.
  private final class LiveEntry extends SimpleEntry<K, V> {
    LiveEntry(K key, V value) {
      super(key, value);
    }

    @Override
    public V setValue(V value) {
      return super.setValue(thenGet(getKey(), () -> put(getKey(), value)));
    }
  }
}
