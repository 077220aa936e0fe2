package dev.sinew.store;

import dev.sinew.internal.collection.Snapshot;
import dev.sinew.internal.graph.Traits;
import dev.sinew.store.list.FixedSource;
import dev.sinew.store.tree.LiveCollection;
import dev.sinew.store.tree.LiveMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Makes one {@link Snapshot}: a read-only copy of each live collection in a value, at any depth.
 * Unlike {@link PlainCopier} it tracks what it reads, and keeps every type, since the user's code
 * casts the result. A store's objects are not copied, as they go by identity.
 */
final class CollectionSnapshots {
  static final Snapshot.Copier COPIER =
      new Snapshot.Copier() {
        @Override
        public boolean isLive(Object collection) {
          return collection instanceof LiveList
              || collection instanceof LiveCollection
              || collection instanceof LiveMap;
        }

        @Override
        public <T extends @Nullable Object> Snapshot<T> copy(T value) {
          return ValueHolders.holdsLive(value, DEEPEST)
              ? new CollectionSnapshots().<T>take(value)
              : new Snapshot<T>(value, null);
        }
      };

  /** How many holders deep a live collection is looked for. The limit also ends any cycle. */
  private static final int DEEPEST = 4;

  /** In the contents, these keep the shape apart from the values. */
  private record Start(Class<?> kind, int size) {}

  private record Reference(int number) {}

  private record Copy(Reference reference, Object value) {}

  private final List<@Nullable Object> contents = new ArrayList<>();
  private final IdentityHashMap<Object, Copy> copies = new IdentityHashMap<>();
  private final Deque<Runnable> unfilled = new ArrayDeque<>();

  private CollectionSnapshots() {}

  @SuppressWarnings({"unchecked", "NullAway"}) // A copy has the public types of its original.
  private <T extends @Nullable Object> Snapshot<T> take(T value) {
    return new Snapshot<T>((T) outer(value, DEEPEST), contents);
  }

  /** A holder's constructor may look into its parts, so each is complete before it is passed. */
  private @Nullable Object outer(@Nullable Object value, int depth) {
    Object copy;
    if (value == null || !ValueHolders.holdsLive(value, depth)) {
      contents.add(value);
      return value;
    } else if (Traits.isLive(value) || value instanceof DerivedList.Group) {
      copy = inner(value);
    } else if (ValueHolders.wrapsLive(value)) {
      copy = start(value);
    } else {
      List<@Nullable Object> parts = ValueHolders.parts(value);
      contents.add(new Start(value.getClass(), parts.size()));
      parts.replaceAll(part -> outer(part, depth - 1));
      return ValueHolders.rebuilt(value, parts);
    }
    while (!unfilled.isEmpty()) {
      unfilled.remove().run();
    }
    return copy;
  }

  /** For what is in a live collection. A copy that this returns may still be empty. */
  private @Nullable Object inner(@Nullable Object value) {
    if (value instanceof DerivedList.Group<?, ?> group) {
      contents.add(group.key());
      return new DerivedList.Group<>(
          group.key(), ((DerivedList<?>) start(group.items())).sequence.source());
    } else if (value != null && Traits.isLive(value)) {
      return start(value);
    }
    contents.add(value);
    return value;
  }

  private Object start(Object live) {
    Copy copy = copies.get(live);
    if (copy == null) {
      copy = new Copy(new Reference(copies.size()), startCopy(live));
      copies.put(live, copy);
    }
    contents.add(copy.reference);
    return copy.value;
  }

  private Object startCopy(Object live) {
    if (live instanceof Map<?, ?> map) {
      return map instanceof SortedMap<?, ?> sorted
          ? startSortedMap(sorted)
          : Collections.unmodifiableMap(startMap(map.entrySet(), new LinkedHashMap<>()));
    } else if (live instanceof LiveMap<?, ?>.Entries entries) {
      return Collections.unmodifiableMap(startMap(entries, new LinkedHashMap<>())).entrySet();
    }
    List<@Nullable Object> items = new ArrayList<>((Collection<?>) live);
    contents.add(new Start(live instanceof Set ? Set.class : List.class, items.size()));
    if (live instanceof Set) {
      contents.addAll(items); // In a set, collections are values.
      return live instanceof SortedSet<?> sorted
          ? Collections.unmodifiableNavigableSet(new TreeSet<>(sorted))
          : Collections.unmodifiableSet(new LinkedHashSet<>(items));
    } else if (live instanceof KeyedList<?, ?> keyed) {
      KeyedList<?, ?> copy = keyed.emptyCopy();
      unfilled.add(() -> copy.fillFrom(keyed, this::inner));
      return copy;
    }
    unfilled.add(() -> items.replaceAll(this::inner));
    return live instanceof DerivedList<?> derived
        ? new DerivedList<>(
            new FixedSource(
                derived.sequence.source().engine(), derived.sequence.source().name(), items))
        : Collections.unmodifiableList(items);
  }

  @SuppressWarnings("unchecked") // The copy has the keys that the comparator is for.
  private Object startSortedMap(SortedMap<?, ?> live) {
    NavigableMap<@Nullable Object, @Nullable Object> copy =
        new TreeMap<>((Comparator<@Nullable Object>) live.comparator());
    startMap(live.entrySet(), copy);
    return Collections.unmodifiableNavigableMap(copy);
  }

  private Map<@Nullable Object, @Nullable Object> startMap(
      Set<? extends Map.Entry<?, ?>> entries, Map<@Nullable Object, @Nullable Object> map) {
    entries.forEach(entry -> map.put(entry.getKey(), entry.getValue()));
    contents.add(new Start(Map.class, map.size()));
    contents.addAll(map.keySet());
    unfilled.add(() -> map.replaceAll((key, value) -> inner(value)));
    return map;
  }
}
