package dev.sinew.store;

import static dev.sinew.internal.Arguments.givingNull;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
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
    tree = building.tree;
  }

  /**
   * {@code whole} says that what the data leaves out is to go, as for an item that takes another's
   * place.
   */
  void into(Branch branch, @Nullable Object source, boolean whole) {
    Object data = Branch.of(source) != null ? Stores.copy(requireNonNull(source), false) : source;
    if (data == null || !fits(branch, data)) {
      throw building.mismatch(
          data,
          (branch instanceof ListBranch || branch instanceof SetBranch) ? "a list" : "an object");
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

  /** Gives what is to be stored in the place of {@code before}: if possible, that itself. */
  @Nullable Object merge(
      @Nullable Object before, @Nullable Object data, Shape shape, boolean whole) {
    if (before instanceof Branch branch
        && Branch.of(data) == null
        && fits(branch, data)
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
    Object stored = building.build(data, shape, before);
    boolean reread =
        building.options.converter != null
            && before instanceof Stored.Shallow a
            && stored instanceof Stored.Shallow b
            && Objects.deepEquals(a.value(), b.value());
    return reread || tree.same(before, stored) ? before : stored;
  }

  /**
   * Data with another key is about another object, and this one is still wanted in its other place.
   */
  private boolean isAnother(Branch branch, @Nullable Object data, Shape shape) {
    if (!branch.parents.isShared() || !(data instanceof Map<?, ?> item)) {
      return false;
    }
    String name = keyName(shape, List.of(item));
    return name != null
        && !Objects.equals(
            keyOf(item, name, shape, branch), comparable(Stored.expose(branch.at(name))));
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
                merge(
                    object.at(object.nameOf(index)),
                    value,
                    object.shape.parts().get(index),
                    whole)));
    for (int i = 0; whole && i < object.size(); i++) {
      Object before = object.at(object.nameOf(i));
      boolean empty = before instanceof Branch branch && branch.size() == 0;
      if (!data.containsKey(object.nameOf(i)) && !empty) {
        object.put(i, object.unset(i, new HashSet<>(Set.of(object.shape.raw))));
      }
    }
  }

  private void intoMap(MapBranch map, Map<?, ?> data, boolean whole) {
    Map<String, @Nullable Object> bySpelling = map.keysBySpelling();
    Set<@Nullable Object> wanted = new HashSet<>();
    data.forEach(
        (spelt, value) ->
            building.descent.under(
                spelt,
                () -> {
                  Object key =
                      (building.options.converter != null && bySpelling.containsKey(spelt))
                          ? bySpelling.get(spelt)
                          : building.key(spelt, map.shape);
                  if (!wanted.add(key)) {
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
              || (building.options.keepsInitialKeys && map.initialKeys.contains(key));
      if (!kept && Stored.isData(map.at(key))) {
        map.delete(key);
      }
    }
  }

  void intoEntry(MapBranch map, @Nullable Object key, @Nullable Object value, boolean whole) {
    Object before = map.at(key);
    if (before == Stored.ABSENT && tree.isStrict) {
      building.unknownKey("the strict store's map", map.keys());
    } else if (before instanceof Stored.Live live && Stored.isData(before)) {
      Object stored = building.build(value, Shape.ANY, live.signal().peek());
      try {
        map.writeThrough(key, live, stored instanceof Branch ? value : Stored.expose(stored));
      } catch (IllegalArgumentException | ClassCastException refusal) {
        throw new StoreDataException(
            building.descent.path(), String.valueOf(refusal.getMessage()), refusal);
      }
    } else if (before instanceof Branch branch
        && tree.isStrict
        && map.initialContainers.contains(key)
        && !given.containsKey(branch)) {
      into(branch, value, false);
    } else if (!Stored.isDerived(before)) {
      Object computed = tree.isStrict ? null : Wrapping.computedEntry(map, key, value);
      map.put(
          key,
          computed != null
              ? computed
              : merge(before, value, map.shape.element(), whole || tree.isStrict));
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
    String keyName = keyName(shape, data);
    Map<@Nullable Object, Branch> byKey = new HashMap<>();
    for (Object stored : before) {
      if (keyName != null && stored instanceof Branch item) {
        byKey.putIfAbsent(comparable(Stored.expose(item.at(keyName))), item);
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
            if (keyName != null) {
              // A second item with a key is a new one: a list may hold such, and what was saved
              // must load.
              Object key = keyOf((Map<?, ?>) requireNonNull(item), keyName, shape, example);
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

  private @Nullable String keyName(Shape item, List<?> data) {
    String declared =
        item.kind != Shape.Kind.OBJECT
            ? null
            : Declaration.of(item.raw).properties.stream()
                .filter(Declaration.Property::isId)
                .map(Declaration.Property::name)
                .findFirst()
                .orElse(null);
    String name = declared != null ? declared : tree.options.key;
    return name != null
            && data.stream()
                .allMatch(each -> each instanceof Map<?, ?> map && map.containsKey(name))
        ? name
        : null;
  }

  private @Nullable Object keyOf(
      Map<?, ?> item, String name, Shape shape, @Nullable Object example) {
    Declaration.Member member =
        shape.kind == Shape.Kind.OBJECT ? Declaration.of(shape.raw).byName.get(name) : null;
    Shape keyShape =
        member != null && member.role() == Declaration.Role.GETTER
            ? shape.parts().get(member.index())
            : Shape.ANY;
    building.descent.down(name);
    Object key =
        building.build(
            item.get(name), keyShape, example instanceof Branch like ? like.at(name) : null);
    building.descent.up();
    return comparable(Stored.expose(key));
  }

  private static @Nullable Object comparable(@Nullable Object key) {
    return key instanceof Integer number ? (Object) number.longValue() : key;
  }
}
