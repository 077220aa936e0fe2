package dev.sinew.store.tree;

import static java.util.Objects.requireNonNull;

import dev.sinew.store.Change;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.declaration.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The entries of a map or the elements of a set, in the order they were added. */
public abstract class KeyedBranch extends Branch {
  /** {@code rank} is its place in the order, which a rollback or an undo gives back to it. */
  record Slot(@Nullable Object stored, long rank) {}

  private Map<@Nullable Object, Slot> slots;
  private long ranks;
  private boolean disordered;

  /** Whether there has ever been a key that is not a string. */
  boolean hasOtherKeys;

  KeyedBranch(Tree tree, Shape shape) {
    super(tree, shape);
    slots = shape.isSorted() ? new TreeMap<>() : new LinkedHashMap<>();
  }

  /** Says what an edit did, once it has been made. */
  abstract void describe(Put put, List<@Nullable Object> path, List<Change> changes);

  /** For a branch that nobody has seen yet. */
  public final void fill(@Nullable Object key, @Nullable Object stored) {
    requireSortable(key);
    slots.put(key, new Slot(stored, ranks++));
    hasOtherKeys |= !(key instanceof String);
    hold(key, stored, 1);
  }

  /**
   * Stores a value, or with {@link Stored#ABSENT} removes the key. Says whether anything changed.
   */
  public final boolean put(@Nullable Object given, @Nullable Object stored) {
    Object key = keyAsStored(given);
    Slot before = slotAt(key);
    if (stored == (before == null ? Stored.ABSENT : before.stored)) {
      return false;
    }
    requireSortable(key);
    tree.commit(
        new Put(
            this,
            key,
            before,
            stored == Stored.ABSENT
                ? null
                : new Slot(stored, before != null ? before.rank : ranks++)));
    return true;
  }

  private @Nullable Slot slotAt(@Nullable Object key) {
    return !shape.isSorted() || isSortable(key) ? slots.get(key) : null;
  }

  private boolean isSortable(@Nullable Object key) {
    return key instanceof Comparable && Types.raw(Types.argument(shape.type, 0)).isInstance(key);
  }

  final void requireSortable(@Nullable Object key) {
    if (shape.isSorted() && !isSortable(key)) {
      String problem =
          "'"
              + BranchPaths.name(this, Stored.ABSENT)
              + "' is sorted, so each key must be a Comparable of its declared type, and not null.";
      throw key == null ? new NullPointerException(problem) : new ClassCastException(problem);
    }
  }

  /** In a sorted map, 1.0 and 1.00 are one key. Edits and readers must agree on which it is. */
  final @Nullable Object keyAsStored(@Nullable Object key) {
    return shape.isSorted() && slotAt(key) != null ? sorted().ceilingKey(key) : key;
  }

  final NavigableMap<@Nullable Object, Slot> sorted() {
    return (NavigableMap<@Nullable Object, Slot>) slots;
  }

  /** Puts the keys in this order. Those that are out of place are removed and added again. */
  public void reorder(List<@Nullable Object> order) {
    int inPlace = 0;
    for (Object key : keys()) {
      if (inPlace < order.size() && Objects.equals(key, order.get(inPlace))) {
        inPlace++;
      }
    }
    for (Object key : order.subList(inPlace, order.size())) {
      Object stored = at(key);
      put(key, Stored.ABSENT);
      put(key, stored);
    }
  }

  /** The place in the order of a key that is there. */
  public final long rankOf(@Nullable Object key) {
    return requireNonNull(slots.get(key)).rank;
  }

  final int countBefore(Slot slot) {
    return (int) slots.values().stream().filter(other -> other.rank < slot.rank).count();
  }

  /** A copy of the keys, in order. */
  public final List<@Nullable Object> keys() {
    return new ArrayList<>(ordered().keySet());
  }

  @Override
  public final int size() {
    return slots.size();
  }

  @Override
  public final @Nullable Object at(@Nullable Object key) {
    Slot slot = slotAt(key);
    return slot == null ? Stored.ABSENT : slot.stored;
  }

  @Override
  public final void forEach(BiConsumer<@Nullable Object, @Nullable Object> action) {
    ordered().forEach((key, slot) -> action.accept(key, slot.stored));
  }

  /** Only the holder mends the order: a name may be worked out on any thread. */
  private Map<@Nullable Object, Slot> ordered() {
    if (disordered && tree.engine.isInside()) {
      Map<@Nullable Object, Slot> sorted = new LinkedHashMap<>();
      slots.entrySet().stream()
          .sorted(Comparator.comparingLong(entry -> entry.getValue().rank))
          .forEach(entry -> sorted.put(entry.getKey(), entry.getValue()));
      slots = sorted;
      disordered = false;
    }
    return slots;
  }

  public record Put(
      KeyedBranch branch, @Nullable Object key, @Nullable Slot from, @Nullable Slot to)
      implements Edit.Assignment {
    @Override
    public @Nullable Object before() {
      return stored(from);
    }

    @Override
    public @Nullable Object after() {
      return stored(to);
    }

    public @Nullable Long rankBefore() {
      return from == null ? null : from.rank;
    }

    /** Whether it puts an entry back among the others, as an undo does. */
    public boolean isOutOfOrder() {
      return from == null && to != null && to.rank != branch.ranks - 1 && !branch.shape.isSorted();
    }

    public boolean keepsRank() {
      return from == null || to == null || from.rank == to.rank;
    }

    @Override
    public Assignment through(Assignment last) {
      return new Put(branch, key, from, ((Put) last).to);
    }

    @Override
    public Edit inverse() {
      return new Put(branch, key, to, from);
    }

    @Override
    public void apply(int count) {
      branch.hold(key, before(), -1);
      branch.hold(key, after(), 1);
      if (to == null) {
        branch.slots.remove(key);
      } else {
        branch.slots.put(key, to);
        branch.hasOtherKeys |= !(key instanceof String);
        branch.disordered |=
            !branch.shape.isSorted() && from == null && to.rank != branch.ranks - 1;
      }
      branch.contentChanges += count;
      branch.markStale(key);
      branch.markStale(Aspect.CONTENTS);
      if (from == null || to == null) {
        branch.keyChanges += count;
        branch.markStale(new Presence(key));
        branch.markStale(Aspect.KEYS);
        branch.markStale(Aspect.SIZE);
      }
    }

    @Override
    public void describe(List<@Nullable Object> path, List<Change> changes) {
      branch.describe(this, path, changes);
    }

    private static @Nullable Object stored(@Nullable Slot slot) {
      return slot == null ? Stored.ABSENT : slot.stored;
    }
  }
}
