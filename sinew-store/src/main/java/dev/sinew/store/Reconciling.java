package dev.sinew.store;

import static dev.sinew.internal.Arguments.givingNull;
import static java.util.Objects.requireNonNull;

import dev.sinew.store.declaration.Declaration;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.transfer.Typed;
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
final class Reconciling {
  private final Building building;
  private final Converting converting;
  private final ItemKeys keys;
  private final Tree tree;

  /**
   * The data that each branch was given. One that is in two places cannot take two different lots.
   */
  private final IdentityHashMap<Branch, Object> given = new IdentityHashMap<>();

  /**
   * Whether the data replaces what is there, so that a strict map cannot keep a key that it lacks.
   */
  private final boolean replaces;

  Reconciling(Building building, boolean replaces) {
    this.replaces = replaces;
    this.building = building;
    converting = building.converting;
    keys = new ItemKeys(building);
    tree = building.tree;
  }

  /**
   * {@code whole} says that what the data leaves out is to go, as for an item that takes another's
   * place.
   */
  void into(Branch branch, @Nullable Object source, boolean whole) {
    Object data = Branch.of(source) != null ? Stores.copy(requireNonNull(source), false) : source;
    if (data == null || !fits(branch, data)) {
      throw building.mismatch(data, branch instanceof ListBranch || branch instanceof SetBranch);
    }
    given.put(branch, data);
    building.remember(data, branch);
    building.descent.complete(
        this, givingNull(() -> building.descent.later(() -> fill(branch, data, whole))));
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
    return merge(holder.at(key), converting.completed(data, shape, holder, key), shape, whole);
  }

  /** Gives what is to be stored in the place of {@code before}: if possible, that itself. */
  @Nullable Object merge(
      @Nullable Object before, @Nullable Object source, Shape shape, boolean whole) {
    Object content = shape.isOptional ? Stored.content(source) : source;
    Typed typed = converting.typed(content, shape);
    Object data = typed != null ? typed.data() : content;
    if (before instanceof Branch branch
        && Branch.of(data) == null
        && fits(branch, data)
        && (typed != null ? isOf(typed.type(), branch) : canHold(branch, data, shape, whole))
        && !changesStrictKeys(branch, data, whole)
        && !isAnother(branch, data, shape)) {
      Object earlier = given.get(branch);
      Branch other = building.builtFrom(data);
      if (earlier == null && (other == null || other == branch)) {
        into(branch, data, whole);
        return branch;
      } else if (earlier == data || (earlier != null && earlier.equals(data))) {
        return branch;
      }
    }
    Object stored = building.build(typed != null ? typed : data, shape, before);
    boolean reread =
        building.options.format != null
            && before instanceof Stored.Shallow a
            && stored instanceof Stored.Shallow b
            && Objects.deepEquals(a.value(), b.value());
    return reread || tree.same(before, stored) ? before : stored;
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
        && building.options.format != null) {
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
      if (converting.keyIn(data, actual, property.name()) != null) {
        if (isAdded) {
          return true;
        }
      } else if (converting.keyOf(actual, property.name()) != null) {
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
    building.forEachProperty(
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
          converting.keyOf(object.declaration, name) != null
              && converting.keyIn(data, object.declaration, name) == null;
      if (isLeftOut && (!empty || object.shape.parts().get(i).isOptional)) {
        object.put(i, object.unset(i, new HashSet<>(Set.of(object.shape.raw))));
      }
    }
  }

  private void intoMap(MapBranch map, Map<?, ?> data, boolean whole) {
    Map<String, @Nullable Object> bySpelling = map.keysBySpelling();
    Set<@Nullable Object> wanted = new LinkedHashSet<>();
    Set<@Nullable Object> removed = new HashSet<>();
    data.forEach(
        (spelt, value) ->
            building.descent.under(
                spelt,
                () -> {
                  Object key =
                      (building.options.format != null && bySpelling.containsKey(spelt))
                          ? bySpelling.get(spelt)
                          : converting.key(spelt, map.shape);
                  if (Typed.REMOVED.equals(value)) {
                    removed.add(key);
                    return;
                  } else if (!wanted.add(key)) {
                    throw building.fault("this is the same key as an earlier one.");
                  }
                  intoEntry(map, key, value, whole || map.shape.kind == Shape.Kind.MAP);
                }));
    for (Object key : map.keys()) {
      if (tree.isStrict && replaces && !wanted.contains(key) && Stored.isData(map.at(key))) {
        throw building.fault(
            "this lacks '" + key + "', and a key cannot be removed from a strict store.");
      }
      boolean kept =
          tree.isStrict
              || wanted.contains(key)
              || (building.options.keepsInitialKeys
                  && map.initialKeys.contains(key)
                  && !removed.contains(key));
      if (!kept && Stored.isData(map.at(key))) {
        map.delete(key);
      }
    }
    // A hash map's order means nothing, and an untyped map may have been made from one.
    if (data instanceof LinkedHashMap
        && (map.shape.kind == Shape.Kind.MAP || (replaces && !tree.isStrict))) {
      wanted.removeIf(key -> !Stored.isData(map.at(key)));
      map.reorder(new ArrayList<>(wanted));
    }
  }

  void intoEntry(MapBranch map, @Nullable Object key, @Nullable Object value, boolean whole) {
    Object before = map.at(key);
    if (before == Stored.ABSENT && tree.isStrict) {
      building.unknownKey("the strict store's map", map.keys());
    } else if (before instanceof Stored.Live live && Stored.isData(before)) {
      Object stored = building.build(value, Shape.ANY, live.signal().peek());
      try {
        map.writeThrough(
            key, live, stored instanceof Branch ? building.plain(value) : Stored.expose(stored));
      } catch (IllegalArgumentException | ClassCastException refusal) {
        throw new StoreDataException(
            building.descent.path(), String.valueOf(refusal.getMessage()), refusal);
      }
    } else if (before instanceof Branch branch
        && tree.isStrict
        && map.initialContainers.contains(key)
        && !given.containsKey(branch)) {
      into(branch, value instanceof Typed typed ? typed.data() : value, false);
    } else if (!Stored.isDerived(before)) {
      Object computed = tree.isStrict ? null : Wrapping.computedEntry(map, key, value);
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
              building.descent.under(
                  wanted.size(),
                  () -> wanted.add(Stored.expose(building.setElement(item, set.shape, example)))));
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
    boolean keyed = data.stream().anyMatch(item -> keys.has(item, shape));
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
      building.descent.under(
          index,
          () -> {
            Object match = index < before.size() ? before.get(index) : Stored.ABSENT;
            if (keyed && !keys.has(item, shape)) {
              // An item with no key must not take over an object that another item may ask for.
              match =
                  match instanceof Branch branch && keys.isIn(branch, shape)
                      ? Stored.ABSENT
                      : match;
            } else if (keyed) {
              // A second item with a key is a new one: a list may hold such, and what was saved
              // must load.
              Object key = keys.ofData(item, shape, example);
              match =
                  positions.putIfAbsent(key, index) == null && byKey.containsKey(key)
                      ? byKey.get(key)
                      : Stored.ABSENT;
            }
            after.add(
                match == Stored.ABSENT
                    ? building.build(item, shape, example)
                    : merge(match, item, shape, true));
          });
    }
    return after;
  }
}
