package dev.sinew.store.tree;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A store's sorted map, or a range or the reverse of one. Each is a view of the branch's own tree
 * map, so the bounds mean what they do in the JDK. Finding a key by its order tracks all the keys.
 */
@SuppressWarnings("NullAway") // NavigableMap returns null where there is no such key.
final class LiveSortedMap<K extends @Nullable Object, V extends @Nullable Object>
    extends LiveMap<K, V> implements NavigableMap<K, V> {
  private final MapBranch map;
  private final NavigableMap<K, ?> range;
  private final boolean isWhole;

  LiveSortedMap(MapBranch map, NavigableMap<K, ?> range, boolean isWhole) {
    super(map);
    this.map = map;
    this.range = range;
    this.isWhole = isWhole;
  }

  /** A view is no part of the store: put in one, it is copied. */
  @Override
  public @Nullable Branch branch() {
    return isWhole ? map : null;
  }

  @Override
  List<@Nullable Object> keys() {
    return new ArrayList<>(range.keySet());
  }

  @Override
  @Nullable Object at(@Nullable Object key) {
    Object stored = map.at(key);
    return stored == Stored.ABSENT || range.containsKey(key) ? stored : Stored.ABSENT;
  }

  @Override
  void assign(K key, V value) {
    map.requireSortable(key);
    var unused = range.tailMap(key, true); // It throws for a key that is out of this range.
    super.assign(key, value);
  }

  @Override
  public int size() {
    return isWhole ? super.size() : find(range::size);
  }

  private <R extends @Nullable Object> R find(Supplier<R> search) {
    return map.<R>read(Branch.Aspect.KEYS, search);
  }

  private Entry<K, V> entry(Supplier<Entry<K, ?>> search) {
    return find(
        () -> {
          Entry<K, ?> found = search.get();
          return found == null
              ? null
              : new SimpleImmutableEntry<>(found.getKey(), get(found.getKey()));
        });
  }

  private Entry<K, V> poll(Supplier<Entry<K, V>> search) {
    return map.write(
        () -> {
          Entry<K, V> found = search.get();
          if (found != null) {
            remove(found.getKey());
          }
          return found;
        });
  }

  private NavigableMap<K, V> view(Supplier<NavigableMap<K, ?>> part) {
    return new LiveSortedMap<>(map, map.enter(part), false);
  }

  @Override
  public Comparator<? super K> comparator() {
    return range.comparator();
  }

  @Override
  public K firstKey() {
    return find(range::firstKey);
  }

  @Override
  public K lastKey() {
    return find(range::lastKey);
  }

  @Override
  public K lowerKey(K key) {
    return find(() -> range.lowerKey(key));
  }

  @Override
  public K floorKey(K key) {
    return find(() -> range.floorKey(key));
  }

  @Override
  public K ceilingKey(K key) {
    return find(() -> range.ceilingKey(key));
  }

  @Override
  public K higherKey(K key) {
    return find(() -> range.higherKey(key));
  }

  @Override
  public Entry<K, V> firstEntry() {
    return entry(range::firstEntry);
  }

  @Override
  public Entry<K, V> lastEntry() {
    return entry(range::lastEntry);
  }

  @Override
  public Entry<K, V> lowerEntry(K key) {
    return entry(() -> range.lowerEntry(key));
  }

  @Override
  public Entry<K, V> floorEntry(K key) {
    return entry(() -> range.floorEntry(key));
  }

  @Override
  public Entry<K, V> ceilingEntry(K key) {
    return entry(() -> range.ceilingEntry(key));
  }

  @Override
  public Entry<K, V> higherEntry(K key) {
    return entry(() -> range.higherEntry(key));
  }

  @Override
  public Entry<K, V> pollFirstEntry() {
    return poll(this::firstEntry);
  }

  @Override
  public Entry<K, V> pollLastEntry() {
    return poll(this::lastEntry);
  }

  @Override
  public NavigableMap<K, V> descendingMap() {
    return view(range::descendingMap);
  }

  @Override
  public NavigableMap<K, V> subMap(K from, boolean withFrom, K to, boolean withTo) {
    return view(() -> range.subMap(from, withFrom, to, withTo));
  }

  @Override
  public NavigableMap<K, V> headMap(K to, boolean withTo) {
    return view(() -> range.headMap(to, withTo));
  }

  @Override
  public NavigableMap<K, V> tailMap(K from, boolean withFrom) {
    return view(() -> range.tailMap(from, withFrom));
  }

  @Override
  public SortedMap<K, V> subMap(K from, K to) {
    return subMap(from, true, to, false);
  }

  @Override
  public SortedMap<K, V> headMap(K to) {
    return headMap(to, false);
  }

  @Override
  public SortedMap<K, V> tailMap(K from) {
    return tailMap(from, true);
  }

  @Override
  public NavigableSet<K> keySet() {
    return new SortedKeys();
  }

  @Override
  public NavigableSet<K> navigableKeySet() {
    return keySet();
  }

  @Override
  public NavigableSet<K> descendingKeySet() {
    return descendingMap().navigableKeySet();
  }

  private final class SortedKeys extends Keys implements NavigableSet<K> {
    private K keyOf(Entry<K, V> entry) {
      return entry == null ? null : entry.getKey();
    }

    @Override
    public Comparator<? super K> comparator() {
      return range.comparator();
    }

    @Override
    public K first() {
      return firstKey();
    }

    @Override
    public K last() {
      return lastKey();
    }

    @Override
    public K lower(K key) {
      return lowerKey(key);
    }

    @Override
    public K floor(K key) {
      return floorKey(key);
    }

    @Override
    public K ceiling(K key) {
      return ceilingKey(key);
    }

    @Override
    public K higher(K key) {
      return higherKey(key);
    }

    @Override
    public K pollFirst() {
      return keyOf(pollFirstEntry());
    }

    @Override
    public K pollLast() {
      return keyOf(pollLastEntry());
    }

    @Override
    public NavigableSet<K> descendingSet() {
      return descendingKeySet();
    }

    @Override
    public Iterator<K> descendingIterator() {
      return descendingSet().iterator();
    }

    @Override
    public NavigableSet<K> subSet(K from, boolean withFrom, K to, boolean withTo) {
      return subMap(from, withFrom, to, withTo).navigableKeySet();
    }

    @Override
    public NavigableSet<K> headSet(K to, boolean withTo) {
      return headMap(to, withTo).navigableKeySet();
    }

    @Override
    public NavigableSet<K> tailSet(K from, boolean withFrom) {
      return tailMap(from, withFrom).navigableKeySet();
    }

    @Override
    public SortedSet<K> subSet(K from, K to) {
      return subSet(from, true, to, false);
    }

    @Override
    public SortedSet<K> headSet(K to) {
      return headSet(to, false);
    }

    @Override
    public SortedSet<K> tailSet(K from) {
      return tailSet(from, true);
    }
  }
}
