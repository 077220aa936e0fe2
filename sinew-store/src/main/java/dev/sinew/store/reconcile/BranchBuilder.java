package dev.sinew.store.reconcile;

import static java.util.Objects.requireNonNull;

import dev.sinew.store.declaration.BeanType;
import dev.sinew.store.declaration.Declaration;
import dev.sinew.store.declaration.DefaultMethods;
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
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns plain data into stored values of a declared shape, and says where it does not fit. */
public final class BranchBuilder {
  final Tree tree;
  final ReconcileSettings options;

  final DataWalker walker = new DataWalker();
  final ValueConverter converter;
  final References references;

  private final IdentityHashMap<Object, BeanData> beans = new IdentityHashMap<>(2);
  private final NestedBeans nested = new NestedBeans();

  /** What each container of the data became, so that sharing and cycles come through. */
  private final IdentityHashMap<Object, Branch> built = new IdentityHashMap<>();

  public BranchBuilder(Tree tree, ReconcileSettings options) {
    this.tree = tree;
    this.options = options;
    converter = new ValueConverter(options.format(), walker);
    references = new References(this);
  }

  /**
   * A record or a bean as a map of its properties, or an array as a list, if the place takes one.
   * Other data is returned as it is. An untyped place that holds a value, as {@code example} shows,
   * goes on holding values.
   */
  @Nullable Object readable(@Nullable Object data, Shape place, @Nullable Object example) {
    boolean isTakenApart =
        switch (place.kind) {
          case OBJECT ->
              !(place.raw.isInstance(data) && (place.isOptional || data instanceof Record));
          case ANY ->
              nested.contains(data)
                  && (example == null || example == Stored.ABSENT || example instanceof Branch);
          case LIST, SET -> data != null && data.getClass().isArray();
          case MAP, VALUE, SHALLOW -> false;
        };
    return isTakenApart ? takenApart(data, place) : data;
  }

  @Nullable Object takenApart(@Nullable Object data, Shape place) {
    if (data != null && data.getClass().isArray()) {
      return BeanData.items(data);
    }
    if (data == null
        || data instanceof Map
        || data instanceof Typed
        || data instanceof Stored.Shallow
        || Branch.of(data) != null
        || !BeanType.isBean(data.getClass())) {
      return data;
    }
    return beans.computeIfAbsent(
        data,
        bean ->
            new BeanData(
                bean,
                name ->
                    place.kind == Shape.Kind.OBJECT
                        && Declaration.of(place.raw).byName.containsKey(name),
                place.kind != Shape.Kind.OBJECT && place.element().kind == Shape.Kind.ANY
                    ? nested
                    : null));
  }

  MismatchException fault(String problem) {
    return new MismatchException(walker.path(), problem, null);
  }

  /** {@code example} is a stored value that shows what an untyped place usually holds. */
  @Nullable Object build(@Nullable Object data, Shape shape, @Nullable Object example) {
    if (shape.kind == Shape.Kind.VALUE) {
      return start(data, shape, example);
    }
    return walker.<@Nullable Object>complete(this, () -> start(data, shape, example));
  }

  /** A branch that this gives may still be empty. */
  private @Nullable Object start(@Nullable Object given, Shape shape, @Nullable Object example) {
    Object data = shape.isOptional ? Stored.content(given) : given;
    if (data instanceof Stored.Shallow) {
      return data;
    } else if (shape.kind == Shape.Kind.SHALLOW) {
      return new Stored.Shallow(converter.value(plain(data), shape.type));
    } else if (shape.kind == Shape.Kind.ANY
        && example instanceof Stored.Shallow like
        && (options.format() == null || !Typed.holdsAnObject(data))) {
      return shallow(data, like);
    } else if (shape.kind == Shape.Kind.VALUE) {
      return converter.value(data instanceof Typed ? plain(data) : data, shape.type);
    } else if (data == null) {
      return data;
    }
    Branch live = Branch.of(data);
    if (live != null && (live.tree == tree || live.tree.isLoose) && fitsAsItIs(live, shape)) {
      return ValueWrapper.wrap(tree, shape, data);
    } else if (live != null) {
      return build(PlainCopier.of(live, false), shape, example);
    } else if (shape.isRef && shape.kind == Shape.Kind.OBJECT) {
      return references.resolve(data, shape);
    }
    data = requireNonNull(readable(data, shape, example));
    if (shape.kind == Shape.Kind.OBJECT && shape.raw.isInstance(data)) {
      return shape.isOptional ? data : ValueWrapper.wrap(tree, shape, data);
    }
    Typed typed = converter.typed(data, shape);
    return typed == null ? startCopy(data, shape, example) : startTyped(typed, shape, example);
  }

  private static boolean fitsAsItIs(Branch live, Shape place) {
    return place.kind == Shape.Kind.ANY
        || live.shape.type.equals(place.type)
        || (live.shape.raw != place.raw
            && place.kind == Shape.Kind.OBJECT
            && place.raw.isAssignableFrom(live.shape.raw));
  }

  private @Nullable Object startCopy(Object data, Shape shape, @Nullable Object example) {
    Branch known = builtFrom(data);
    if (known != null && known.shape.type.equals(shape.type) && known.shape.isRef == shape.isRef) {
      return known;
    }
    return shape.kind == Shape.Kind.ANY ? buildAny(data, example) : buildDeclared(data, shape);
  }

  private @Nullable Object startTyped(Typed typed, Shape place, @Nullable Object example) {
    Shape shape = typed.type() == place.raw ? place : Shape.of(typed.type());
    Object data = typed.data();
    if (!place.raw.isAssignableFrom(shape.raw)) {
      return start(plain(typed), place, example); // The declaration has changed since, and wins.
    } else if (shape.kind == Shape.Kind.VALUE) {
      return data;
    } else if (place.kind != Shape.Kind.ANY || shape.kind == Shape.Kind.OBJECT) {
      return startCopy(data, shape, example);
    } else if (data instanceof Map<?, ?> map) {
      return buildMap(map, Shape.ANY, example);
    }
    return shape.kind == Shape.Kind.SET
        ? buildSet((Collection<?>) data, Shape.ANY)
        : buildList((Collection<?>) data, Shape.ANY, example);
  }

  /** Parsed data with no {@link Typed} left in it. */
  @Nullable Object plain(@Nullable Object data) {
    return options.format() == null ? data : Typed.plain(data);
  }

  private @Nullable Object buildAny(Object data, @Nullable Object example) {
    Object converted =
        converter.like(data, Stored.isValue(example) ? Stored.expose(example) : null);
    if (converted != data) {
      return converted;
    }
    if (example instanceof ObjectBranch object
        && data instanceof Map<?, ?> map
        && map.keySet().stream().allMatch(key -> knows(object.declaration, key))) {
      return buildDeclared(data, object.shape);
    } else if (data instanceof Map<?, ?> map) {
      return buildMap(map, Shape.ANY, example);
    } else if (data instanceof Set<?> set) {
      return buildSet(set, Shape.ANY);
    }
    return data instanceof List<?> list ? buildList(list, Shape.ANY, example) : data;
  }

  private boolean knows(Declaration declaration, @Nullable Object key) {
    String name = converter.propertyOf(declaration, key);
    return name == null || declaration.byName.containsKey(name);
  }

  private Object shallow(@Nullable Object given, Stored.Shallow example) {
    Object data = plain(given);
    if (data == null || given instanceof Typed) {
      return new Stored.Shallow(data);
    }
    return converter.spells(example.value(), data)
        ? example
        : new Stored.Shallow(converter.like(data, example.value()));
  }

  private Branch buildDeclared(Object data, Shape shape) {
    if (data instanceof Map<?, ?> map && shape.kind == Shape.Kind.OBJECT) {
      requireWellDeclared(shape);
      ObjectBranch object = remember(data, new ObjectBranch(tree, shape));
      references.noteBuilt(object);
      if (holdsOnlyValues(shape)) {
        fillObject(object, map); // This leads no deeper, so it need not be put off.
      } else {
        walker.later(() -> fillObject(object, map));
      }
      return object;
    } else if (data instanceof Map<?, ?> map && shape.kind == Shape.Kind.MAP) {
      return buildMap(map, shape, null);
    } else if (data instanceof Collection<?> items && shape.kind == Shape.Kind.LIST) {
      return buildList(items, shape, null);
    } else if (data instanceof Collection<?> items && shape.kind == Shape.Kind.SET) {
      return buildSet(items, shape);
    }
    throw mismatch(data, shape.kind == Shape.Kind.LIST || shape.kind == Shape.Kind.SET);
  }

  private static boolean holdsOnlyValues(Shape object) {
    List<Shape> parts = object.parts();
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i).kind != Shape.Kind.VALUE) {
        return false;
      }
    }
    return true;
  }

  private void fillObject(ObjectBranch object, Map<?, ?> data) {
    forEachProperty(
        object,
        data,
        (index, value) -> object.fill(index, build(value, object.shape.parts().get(index), null)));
  }

  /** A sub-interface, or an {@code Optional}'s content, was not checked when the store was made. */
  private void requireWellDeclared(Shape shape) {
    try {
      DefaultMethods.prepare(shape.raw, tree.options.lookup());
    } catch (IllegalArgumentException badlyDeclared) {
      throw fault(String.valueOf(badlyDeclared.getMessage()));
    }
  }

  /**
   * Goes through the data's keys that are properties. Computed ones are skipped, so that a snapshot
   * can come back.
   */
  void forEachProperty(
      ObjectBranch object, Map<?, ?> data, BiConsumer<Integer, @Nullable Object> action) {
    Declaration declaration = object.declaration;
    for (Object key : data instanceof CompactMap compact ? compact.keys() : data.keySet()) {
      walker.down(key);
      String name = converter.propertyOf(declaration, key);
      Declaration.Member member = declaration.byName.get(name);
      if (name != null && member == null && data instanceof BeanData source) {
        if (!options.ignoresUnknownKeys()) {
          throw fault(
              source.bean.getClass().getSimpleName()
                  + " has this property, but "
                  + object.shape.raw.getSimpleName()
                  + " has only "
                  + keysOf(declaration)
                  + ". Add it, or pass ReconcileOptions.defaults().ignoringUnknownKeys().");
        }
      } else if (name != null && member == null) {
        unknownKey(object.shape.raw.getSimpleName(), keysOf(declaration));
      } else if (name != null && member != null && member.role() == Declaration.Role.GETTER) {
        if (!Objects.equals(key, converter.keyIn(data, declaration, name))) {
          throw fault(
              "this is a second key for the property '" + name + "'. Remove one of the two.");
        }
        Shape place = object.shape.parts().get(member.index());
        Object value =
            data instanceof BeanData ? BeanData.fitted(data.get(key), place) : data.get(key);
        if (value == null
            && data instanceof BeanData
            && !object.declaration.hasSetter(member.index())) {
          value = emptyFor(place);
        }
        requireSettable(object, member.index(), value);
        if (place.isRef) {
          references.setLater(object, member.index(), value);
        } else {
          action.accept(member.index(), value);
        }
      }
      walker.up();
    }
  }

  /** A bean's collection is often null until it is first added to. */
  private static @Nullable Object emptyFor(Shape place) {
    return place.isOptional
        ? null
        : switch (place.kind) {
          case LIST, SET -> List.of();
          case MAP -> Map.of();
          default -> null;
        };
  }

  private List<String> keysOf(Declaration declaration) {
    return declaration.properties.stream()
        .flatMap(property -> Stream.ofNullable(converter.keyOf(declaration, property.name())))
        .toList();
  }

  private void requireSettable(ObjectBranch object, int index, @Nullable Object value) {
    if (value == null
        && !object.declaration.hasSetter(index)
        && !object.refersAt(object.nameOf(index))
        && !object.shape.parts().get(index).isOptional
        && object.at(object.nameOf(index)) instanceof Branch) {
      throw fault("this has no setter, so it cannot be null.");
    }
  }

  void unknownKey(String holder, List<?> known) {
    if (!options.ignoresUnknownKeys()) {
      throw fault(
          holder
              + " has no such key, only "
              + known
              + ". Mend the key, or ask for unknown keys to be ignored.");
    }
  }

  private Branch buildMap(Map<?, ?> data, Shape shape, @Nullable Object example) {
    MapBranch map = remember(data, new MapBranch(tree, shape));
    walker.later(() -> fillMap(map, data, example));
    return map;
  }

  private void fillMap(MapBranch map, Map<?, ?> data, @Nullable Object example) {
    Shape shape = map.shape;
    data.forEach(
        (given, value) ->
            walker.under(
                given,
                () -> {
                  Object key = converter.key(given, shape);
                  if (Typed.REMOVED.equals(value)) {
                    return;
                  } else if (map.at(key) != Stored.ABSENT) {
                    throw fault("this is the same key as an earlier one.");
                  }
                  Object computed = ValueWrapper.computedEntry(map, key, value);
                  map.fill(
                      key,
                      computed != null
                          ? computed
                          : build(
                              value,
                              shape.element(),
                              example instanceof MapBranch like ? like.at(key) : null));
                }));
  }

  private Branch buildList(Collection<?> data, Shape shape, @Nullable Object example) {
    ListBranch list = remember(data, new ListBranch(tree, shape));
    Object like = example instanceof ListBranch other ? other.at(other.size() - 1) : null;
    walker.later(
        () ->
            data.forEach(
                item ->
                    walker.under(
                        list.size(), () -> list.fill(build(item, shape.element(), like)))));
    return list;
  }

  private Branch buildSet(Collection<?> data, Shape shape) {
    SetBranch set = remember(data, new SetBranch(tree, shape));
    walker.later(() -> fillSet(set, data));
    return set;
  }

  private void fillSet(SetBranch set, Collection<?> data) {
    int[] index = {0};
    data.forEach(
        item ->
            walker.under(
                index[0]++,
                () -> {
                  Object stored = setElement(item, set.shape, null);
                  if (set.at(Stored.expose(stored)) == Stored.ABSENT) {
                    set.fill(Stored.expose(stored), stored);
                  }
                }));
  }

  @Nullable Object setElement(@Nullable Object data, Shape set, @Nullable Object example) {
    Shape shape = set.element();
    if (shape.kind != Shape.Kind.OBJECT && shape.kind != Shape.Kind.ANY) {
      return converter.value(plain(data), shape.type);
    }
    Object stored = build(data, shape, example);
    return stored instanceof Branch && !(stored instanceof ObjectBranch) ? plain(data) : stored;
  }

  @Nullable Branch builtFrom(@Nullable Object data) {
    return built.isEmpty() ? null : built.get(data);
  }

  /**
   * Parsed data shares nothing, and a table of all of it would make a large load slower for each
   * item.
   */
  <B extends Branch> B remember(Object data, B branch) {
    if (options.format() == null && !ValueWrapper.isEmptyConstant(data)) {
      built.put(data, branch);
    }
    return branch;
  }

  MismatchException mismatch(@Nullable Object data, boolean wantsList) {
    return wantsList
        ? converter.mismatch(data, List.class, "a list")
        : converter.mismatch(data, Map.class, "an object");
  }
}
