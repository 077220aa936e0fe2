package dev.sinew.store.list;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.Identity;
import dev.sinew.internal.transaction.Transaction;
import dev.sinew.store.list.KeyedRows.Entry;
import dev.sinew.store.sequence.IncreasingSubsequence;
import dev.sinew.store.sequence.ListEditor;
import dev.sinew.store.tree.Stored;
import java.util.BitSet;
import java.util.ConcurrentModificationException;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns a splice of a keyed list into the fewest edits of its entries. */
public final class KeyedEditor implements ListEditor {
  public final KeyedRows rows;

  /** Null if items go by identity. */
  public final @Nullable Function<Object, ? extends @Nullable Object> keyFunction;

  public KeyedEditor(
      KeyedRows rows, @Nullable Function<Object, ? extends @Nullable Object> keyFunction) {
    this.rows = rows;
    this.keyFunction = keyFunction;
  }

  /** A user's key, as the entries have it. */
  public Object key(Object given) {
    return keyFunction == null ? new Identity(given) : given;
  }

  public Object keyOf(@Nullable Object item) {
    if (item == null) {
      throw new NullPointerException(
          "A keyed list cannot hold null, which has no key. Leave it out.");
    }
    Object key = keyFunction == null ? item : keyFunction.apply(item);
    if (key == null) {
      throw new NullPointerException(
          "The key of a "
              + item.getClass().getName()
              + " is null. Give it one before it goes in a keyed list.");
    }
    return key(key);
  }

  @Override
  public boolean splice(int from, int to, List<@Nullable Object> added) {
    long before = rows.changes;
    Map<Object, Integer> wanted = new LinkedHashMap<>();
    List<Entry> old = rows.entries.nodes(from, to);
    IdentityHashMap<@Nullable Object, Object> taken = new IdentityHashMap<>(old.size());
    old.forEach(entry -> taken.put(entry.value, entry.key));
    for (Object item : added) {
      Object key = taken.get(item);
      key = key != null ? key : keyOf(Stored.expose(item));
      Integer twin = wanted.put(key, wanted.size());
      if (twin != null) {
        throw duplicate(key, from + twin, from + wanted.size());
      }
    }
    Object[] keys = wanted.keySet().toArray();
    @Nullable Entry[] heirs = new Entry[keys.length];
    BitSet differing = new BitSet();
    int[] targets = new int[old.size()];
    for (int i = 0; i < targets.length; i++) {
      int target = wanted.getOrDefault(old.get(i).key, -1);
      targets[i] = target;
      if (target >= 0) {
        heirs[target] = old.get(i);
        differing.set(
            target,
            !rows.equality.equal(
                Stored.expose(old.get(i).value), Stored.expose(added.get(target))));
      }
    }
    for (int i = 0; i < keys.length; i++) {
      Entry outsider = heirs[i] == null ? rows.byKey.get(keys[i]) : null;
      if (outsider != null) {
        int index = outsider.index();
        throw duplicate(keys[i], index < from ? index : index + keys.length - old.size(), from + i);
      }
    }
    if (rows.changes != before) {
      throw new ConcurrentModificationException(
          "A keyed list was changed by its own key function.");
    }

    // None of the user's code is left to fail.
    long structure = rows.structuralChanges;
    BitSet staying = IncreasingSubsequence.longest(targets);
    for (int i = staying.nextClearBit(0); i < targets.length; i = staying.nextClearBit(i + 1)) {
      rows.unlink(old.get(i));
    }
    for (int i = 0; i < keys.length; i++) {
      Object value = requireNonNull(added.get(i));
      Entry entry = heirs[i];
      entry = entry != null ? entry : new Entry(keys[i], value);
      if (differing.get(i)) {
        // An item that is put over itself, and still differs, must look new to what follows the
        // list.
        boolean isItself = Stored.expose(entry.value) == Stored.expose(value);
        rows.assign(entry, isItself ? new Stored.Again(Stored.expose(value)) : value);
      }
      if (!entry.isLinked()) {
        rows.link(from + i, entry);
      }
    }
    if (old.size() == 1 && keys.length == 1) {
      rows.structuralChanges = structure; // A set() shifts nothing, even if the key is another.
    }
    return rows.changes != before;
  }

  private static IllegalArgumentException duplicate(Object key, int one, int other) {
    return new IllegalArgumentException(
        "A keyed list would have the key '"
            + key
            + "' twice, at "
            + Math.min(one, other)
            + " and at "
            + Math.max(one, other)
            + ". Give each item a key of its own. To replace an item use put(), and to reorder use move().");
  }

  @Override
  public <R extends @Nullable Object> R write(Supplier<R> code) {
    return rows.engine().enter("A keyed list", unused -> rows.engine().withoutTracking(code));
  }

  @Override
  public <R extends @Nullable Object> R transact(Supplier<R> code) {
    return write(() -> Transaction.run(rows.engine(), code));
  }

  @Override
  public @Nullable Object wrap(@Nullable Object value) {
    return value;
  }

  @Override
  public @Nullable Object replacing(@Nullable Object before, @Nullable Object now) {
    return now;
  }

  @Override
  public long changes() {
    return rows.changes;
  }

  @Override
  public long structuralChanges() {
    return rows.structuralChanges;
  }
}
