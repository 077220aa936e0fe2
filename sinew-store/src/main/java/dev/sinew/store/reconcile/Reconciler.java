package dev.sinew.store.reconcile;

import static dev.sinew.internal.Arguments.givingNull;

import dev.sinew.store.declaration.Declaration;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.transfer.CompactMap;
import dev.sinew.store.transfer.Typed;
import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.ListBranch;
import dev.sinew.store.tree.MapBranch;
import dev.sinew.store.tree.ObjectBranch;
import dev.sinew.store.tree.PlainCopier;
import dev.sinew.store.tree.SetBranch;
import dev.sinew.store.tree.Stored;
import dev.sinew.store.tree.Tree;
import dev.sinew.store.tree.ValueWrapper;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes branches agree with plain data, by the edits that a user could have made. It runs in a
 * transaction, so data that is wrong halfway changes nothing.
 */
public final class Reconciler {
  private final BranchBuilder builder;
  private final ValueConverter converter;
  private final ItemKeys keys;
  private final Tree tree;

  /**
   * The data that each branch was given. A branch that is in two places cannot take different data
   * in each.
   */
  private final IdentityHashMap<Branch, Object> given = new IdentityHashMap<>();

  /**
   * Whether the data replaces what is there, so that a strict map cannot keep a key that it lacks.
   */
  private final boolean replaces;

  public Reconciler(BranchBuilder builder, boolean replaces) {
    this.replaces = replaces;
    this.builder = builder;
    converter = builder.converter;
    keys = new ItemKeys(builder);
    tree = builder.tree;
  }

  /** Only from inside the graph, in a transaction. */
  public static void reconcile(Branch branch, @Nullable Object data, ReconcileSettings options) {
    BranchBuilder builder = new BranchBuilder(branch.tree, options);
    new Reconciler(builder, false).into(branch, data, false);
    if (branch.tree.isLoose) {
      builder.references.noteLooseTop(branch);
    }
    builder.references.finish();
  }

  /**
   * {@code whole} says that what the data leaves out is to go, as for an item that takes another's
   * place.
   */
  public void into(Branch branch, @Nullable Object source, boolean whole) {
    Branch live = Branch.of(source);
    Object data =
        live != null ? PlainCopier.of(live, false) : builder.takenApart(source, branch.shape);
    if (data == null || !fits(branch, data)) {
      throw builder.mismatch(data, branch instanceof ListBranch || branch instanceof SetBranch);
    }
    given.put(branch, data);
    builder.remember(data, branch);
    builder.walker.complete(
        this, givingNull(() -> builder.walker.later(() -> fill(branch, data, whole))));
  }

  private void fill(Branch branch, Object data, boolean whole) {
    if (branch instanceof ObjectBranch object) {
      intoObject(object, (Map<?, ?>) data, whole);
    } else if (branch instanceof MapBranch map) {
      intoMap(map, (Map<?, ?>) data, whole);
    } else if (branch instanceof ListBranch list) {
      list.splice(0, list.size(), items(list, new ArrayList<>((Collection<?>) data)));
    } else {
      intoSet((SetBranch) branch, new ArrayList<>((Collection<?>) data), data instanceof List);
    }
  }

  private static boolean fits(Branch branch, @Nullable Object data) {
    return (branch instanceof ListBranch || branch instanceof SetBranch)
        ? data instanceof Collection
        : data instanceof Map;
  }

  /** As {@link #merge}, for what a property or a map's key holds. */
  @Nullable Object mergeAt(
      Branch holder, @Nullable Object key, @Nullable Object data, Shape shape, boolean whole) {
    Object before = holder.at(key);
    Object stored = merge(before, converter.completed(data, shape, holder, key), shape, whole);
    return holder instanceof ObjectBranch || !tree.same(before, stored)
        ? stored
        : before; // An object has its own equalities.
  }

  /** Returns what is to be stored in the place of {@code before}: if possible, that itself. */
  @Nullable Object merge(
      @Nullable Object before, @Nullable Object source, Shape shape, boolean whole) {
    if (shape.isRef && shape.kind == Shape.Kind.OBJECT) {
      return builder.build(source, shape, before);
    }
    Object content =
        builder.readable(shape.isOptional ? Stored.content(source) : source, shape, before);
    Typed typed = converter.typed(content, shape);
    Object data = typed != null ? typed.data() : content;
    if (before instanceof Branch branch
        && Branch.of(data) == null
        && fits(branch, data)
        && (typed != null ? isOf(typed.type(), branch) : canHold(branch, data, shape, whole))
        && !changesStrictKeys(branch, data, whole)
        && !isAnother(branch, data, shape)) {
      Object earlier = given.get(branch);
      Branch other = builder.builtFrom(data);
      if (earlier == null && (other == null || other == branch)) {
        into(branch, data, whole);
        return branch;
      } else if (earlier == data || (earlier != null && earlier.equals(data))) {
        return branch;
      }
    }
    Object stored = builder.build(typed != null ? typed : data, shape, before);
    boolean reread =
        builder.options.format() != null
            && before instanceof Stored.Shallow a
            && stored instanceof Stored.Shallow b
            && Objects.deepEquals(a.value(), b.value());
    return reread ? before : stored;
  }

  private static boolean isOf(Class<?> type, Branch branch) {
    return branch instanceof ObjectBranch
        ? branch.shape.raw == type
        : type.isInstance(branch.face());
  }

  /** Whether data that does not say what it is would be the same data in this branch. */
  private boolean canHold(Branch branch, @Nullable Object data, Shape shape, boolean whole) {
    if (shape.kind == Shape.Kind.ANY && branch instanceof SetBranch set) {
      return !(data instanceof List<?> items)
          || set.holdsObjects()
          || new HashSet<>(items).size() == items.size();
    } else if (branch instanceof ObjectBranch object
        && data instanceof Map<?, ?> properties
        && shape.kind == Shape.Kind.OBJECT
        && object.shape.raw != shape.raw
        && builder.options.format() != null) {
      return mayBeOfSubInterface(object.declaration, properties, Declaration.of(shape.raw), whole);
    }
    return true;
  }

  /**
   * A format names no interface for an object of the declared one. But data that was typed by hand,
   * or saved in format 1, names none for an object of a sub-interface either.
   */
  private boolean mayBeOfSubInterface(
      Declaration actual, Map<?, ?> data, Declaration declared, boolean whole) {
    boolean lacksAdded = false;
    boolean lacksDeclared = false;
    for (Declaration.Property property : actual.properties) {
      boolean isAdded = !declared.byName.containsKey(property.name());
      if (converter.keyIn(data, actual, property.name()) != null) {
        if (isAdded) {
          return true;
        }
      } else if (converter.keyOf(actual, property.name()) != null) {
        lacksAdded |= isAdded;
        lacksDeclared |= !isAdded;
      }
    }
    return !whole && (lacksDeclared || !lacksAdded);
  }

  /**
   * Data with another key is about another object, and this one is still wanted in its other place.
   * So it is with any replacement, which speaks of one place alone.
   */
  private boolean isAnother(Branch branch, @Nullable Object data, Shape shape) {
    return branch.parents.isShared()
        && (replaces
            || (keys.has(data, shape)
                && !Objects.equals(
                    keys.ofData(data, shape, branch), keys.ofStored(branch, shape))));
  }

  /** A strict store's list may get an item with other keys, but only as a new item. */
  private boolean changesStrictKeys(Branch branch, @Nullable Object data, boolean whole) {
    return whole
        && tree.isStrict
        && branch instanceof MapBranch map
        && data instanceof Map<?, ?> entries
        && !(map.keys().containsAll(entries.keySet())
            && map.keys().stream()
                .allMatch(key -> entries.containsKey(key) || Stored.isDerived(map.at(key))));
  }

  private void intoObject(ObjectBranch object, Map<?, ?> data, boolean whole) {
    builder.forEachProperty(
        object,
        data,
        (index, value) ->
            object.put(
                index,
                mergeAt(
                    object, object.nameOf(index), value, object.shape.parts().get(index), whole)));
    for (int i = 0; whole && i < object.size(); i++) {
      Object before = object.at(object.nameOf(i));
      boolean empty = before instanceof Branch branch && branch.size() == 0;
      String name = object.nameOf(i);
      boolean isLeftOut =
          converter.keyOf(object.declaration, name) != null
              && converter.keyIn(data, object.declaration, name) == null;
      if (isLeftOut && (!empty || object.shape.parts().get(i).isOptional)) {
        object.put(i, object.unset(i, List.of()));
      }
    }
  }

  private void intoMap(MapBranch map, Map<?, ?> data, boolean whole) {
    Map<String, @Nullable Object> bySpelling = map.keysBySpelling();
    Set<@Nullable Object> wanted = new LinkedHashSet<>();
    Set<@Nullable Object> removed = new HashSet<>();
    data.forEach(
        (spelt, value) ->
            builder.walker.under(
                spelt,
                () -> {
                  Object key =
                      (builder.options.format() != null && bySpelling.containsKey(spelt))
                          ? bySpelling.get(spelt)
                          : converter.key(spelt, map.shape);
                  if (Typed.REMOVED.equals(value)) {
                    removed.add(key);
                    return;
                  } else if (!wanted.add(key)) {
                    throw builder.fault("this is the same key as an earlier one.");
                  }
                  intoEntry(map, key, value, whole || map.shape.kind == Shape.Kind.MAP);
                }));
    for (Object key : map.keys()) {
      if (tree.isStrict && replaces && !wanted.contains(key) && Stored.isData(map.at(key))) {
        throw builder.fault(
            "this lacks '" + key + "', and a key cannot be removed from a strict store.");
      }
      boolean kept =
          tree.isStrict
              || wanted.contains(key)
              || (builder.options.keepsInitialKeys()
                  && map.initialKeys.contains(key)
                  && !removed.contains(key));
      if (!kept && Stored.isData(map.at(key))) {
        map.delete(key);
      }
    }
    // A hash map's order means nothing, and an untyped map may have been made from one.
    if ((data instanceof LinkedHashMap || data instanceof CompactMap)
        && !map.shape.isSorted()
        && (map.shape.kind == Shape.Kind.MAP || (replaces && !tree.isStrict))) {
      wanted.removeIf(key -> !Stored.isData(map.at(key)));
      map.reorder(new ArrayList<>(wanted));
    }
  }

  void intoEntry(MapBranch map, @Nullable Object key, @Nullable Object value, boolean whole) {
    Object before = map.at(key);
    if (before == Stored.ABSENT && tree.isStrict) {
      builder.unknownKey("the strict store's map", map.keys());
    } else if (before instanceof Stored.Live live && Stored.isData(before)) {
      Object stored = builder.build(value, Shape.ANY, live.signal().peek());
      try {
        map.writeThrough(
            key, live, stored instanceof Branch ? builder.plain(value) : Stored.expose(stored));
      } catch (IllegalArgumentException | ClassCastException refusal) {
        throw new MismatchException(
            builder.walker.path(), String.valueOf(refusal.getMessage()), refusal);
      }
    } else if (before instanceof Branch branch
        && tree.isStrict
        && map.initialContainers.contains(key)
        && !given.containsKey(branch)) {
      into(branch, value instanceof Typed typed ? typed.data() : value, false);
    } else if (!Stored.isDerived(before)) {
      Object computed = tree.isStrict ? null : ValueWrapper.computedEntry(map, key, value);
      map.put(
          key,
          computed != null
              ? computed
              : mergeAt(map, key, value, map.shape.element(), whole || tree.isStrict));
    }
  }

  /** Data that is a list also gives the order, which the positions in later changes go by. */
  private void intoSet(SetBranch set, List<?> data, boolean ordered) {
    List<@Nullable Object> before = set.keys();
    List<@Nullable Object> wanted = new ArrayList<>();
    if (set.holdsObjects()) {
      items(set, data).forEach(stored -> wanted.add(Stored.expose(stored)));
    } else {
      Object example = before.isEmpty() ? null : before.get(0);
      data.forEach(
          item ->
              builder.walker.under(
                  wanted.size(),
                  () -> wanted.add(Stored.expose(builder.setElement(item, set.shape, example)))));
    }
    Set<@Nullable Object> kept = new LinkedHashSet<>(wanted);
    List<@Nullable Object> order = new ArrayList<>(kept);
    int inPlace = 0;
    for (Object element : before) {
      if (kept.contains(element) && (!ordered || Objects.equals(element, order.get(inPlace)))) {
        inPlace++;
      } else {
        set.put(element, Stored.ABSENT);
      }
    }
    wanted.forEach(set::add);
  }

  /** The new items, each merged into the old one with its key, or with no keys, at its position. */
  private List<@Nullable Object> items(Branch list, List<?> data) {
    Shape shape = list.shape.element();
    List<@Nullable Object> before = new ArrayList<>();
    list.forEach((index, stored) -> before.add(stored));
    Object example = before.isEmpty() ? null : before.get(before.size() - 1);
    boolean keyed = !shape.isRef && data.stream().anyMatch(item -> keys.has(item, shape));
    Map<@Nullable Object, Branch> byKey = new HashMap<>();
    for (Object stored : before) {
      if (keyed && stored instanceof Branch item && keys.isIn(item, shape)) {
        byKey.putIfAbsent(keys.ofStored(item, shape), item);
      }
    }

    Map<@Nullable Object, Integer> positions = new HashMap<>();
    List<@Nullable Object> after = new ArrayList<>(data.size());
    for (Object item : data) {
      int index = after.size();
      builder.walker.down(index);
      Object match = index < before.size() ? before.get(index) : Stored.ABSENT;
      if (keyed && !keys.has(item, shape)) {
        // An item with no key must not take over an object that another item may ask for.
        match = match instanceof Branch branch && keys.isIn(branch, shape) ? Stored.ABSENT : match;
      } else if (keyed) {
        // A second item with a key is a new one: a list may hold such, and what was saved
        // must load.
        Object key = keys.ofData(item, shape, example);
        match =
            positions.putIfAbsent(key, index) == null && byKey.containsKey(key)
                ? byKey.get(key)
                : Stored.ABSENT;
      }
      Object stored =
          match == Stored.ABSENT
              ? builder.build(item, shape, example)
              : merge(match, item, shape, true);
      after.add(tree.same(match, stored) ? match : stored);
      builder.walker.up();
    }
    return after;
  }
}
