package dev.sinew.store;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.Types;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Turns plain data into stored values of a declared shape, and says where it does not fit. */
final class Building {
  final Tree tree;
  final ReconcileOptions options;

  final Descent descent = new Descent();

  /** What each container of the data became, so that sharing and cycles come through. */
  private final IdentityHashMap<Object, Branch> built = new IdentityHashMap<>();

  Building(Tree tree, ReconcileOptions options) {
    this.tree = tree;
    this.options = options;
  }

  StoreDataException fault(String problem) {
    return new StoreDataException(descent.path(), problem, null);
  }

  /** {@code example} is a stored value that shows what an untyped place usually holds. */
  @Nullable Object build(@Nullable Object data, Shape shape, @Nullable Object example) {
    return descent.<@Nullable Object>complete(this, () -> start(data, shape, example));
  }

  /** A branch that this gives is still empty. */
  private @Nullable Object start(@Nullable Object data, Shape shape, @Nullable Object example) {
    if (data instanceof Stored.Shallow) {
      return data;
    } else if (shape.kind == Shape.Kind.SHALLOW) {
      return new Stored.Shallow(convert(data, shape.type));
    } else if (shape.kind == Shape.Kind.ANY && example instanceof Stored.Shallow like) {
      return shallow(data, like);
    } else if (shape.kind == Shape.Kind.VALUE) {
      return convert(data, shape.type);
    } else if (data == null) {
      return data;
    }
    Branch live = Branch.of(data);
    if (live != null
        && (live.tree == tree || live.tree.isLoose)
        && (shape.kind == Shape.Kind.ANY || live.shape.type.equals(shape.type))) {
      return Wrapping.wrap(tree, shape, data);
    } else if (live != null) {
      return build(Stores.copy(data, false), shape, example);
    } else if (shape.kind == Shape.Kind.OBJECT && shape.raw.isInstance(data)) {
      return Wrapping.wrap(tree, shape, data);
    }
    Branch known = builtFrom(data);
    if (known != null && known.shape.type.equals(shape.type)) {
      return known;
    }
    return shape.kind == Shape.Kind.ANY ? buildAny(data, example) : buildDeclared(data, shape);
  }

  private @Nullable Object buildAny(Object data, @Nullable Object example) {
    Object converted = byExample(data, Stored.isValue(example) ? Stored.expose(example) : null);
    if (converted != data) {
      return converted;
    }
    if (example instanceof ObjectBranch object
        && data instanceof Map<?, ?> map
        && object.declaration.byName.keySet().containsAll(map.keySet())) {
      return buildDeclared(data, object.shape);
    } else if (data instanceof Map<?, ?> map) {
      return buildMap(map, Shape.ANY, example);
    } else if (data instanceof Set<?> set) {
      return buildSet(set, Shape.ANY);
    }
    return data instanceof List<?> list ? buildList(list, Shape.ANY, example) : data;
  }

  /** The data as the class of {@code like}, if that loses nothing. Otherwise the data itself. */
  private Object byExample(Object data, @Nullable Object like) {
    if (like == null
        || options.converter == null
        || like.getClass() == data.getClass()
        || like instanceof String) {
      return data;
    }
    try {
      Object converted =
          options.converter.apply(
              data,
              like instanceof Enum<?> constant ? constant.getDeclaringClass() : like.getClass());
      return converted != null && spells(converted, data) ? converted : data;
    } catch (RuntimeException anotherKind) {
      return data; // An untyped place may hold anything, so what was saved from it must load.
    }
  }

  /** Whether the data is exactly what the value would be saved as. */
  private boolean spells(@Nullable Object value, Object data) {
    try {
      return value != null
          && options.converter != null
          && data.equals(options.converter.apply(value, Object.class));
    } catch (RuntimeException cannotBeSaved) {
      return false;
    }
  }

  private Object shallow(@Nullable Object data, Stored.Shallow example) {
    if (data == null) {
      return new Stored.Shallow(null);
    }
    return spells(example.value(), data)
        ? example
        : new Stored.Shallow(byExample(data, example.value()));
  }

  private Branch buildDeclared(Object data, Shape shape) {
    if (data instanceof Map<?, ?> map && shape.kind == Shape.Kind.OBJECT) {
      ObjectBranch object = remember(data, new ObjectBranch(tree, shape));
      descent.later(
          () ->
              forEachProperty(
                  object,
                  map,
                  (index, value) ->
                      object.fill(index, build(value, shape.parts().get(index), null))));
      return object;
    } else if (data instanceof Map<?, ?> map && shape.kind == Shape.Kind.MAP) {
      return buildMap(map, shape, null);
    } else if (data instanceof Collection<?> items && shape.kind == Shape.Kind.LIST) {
      return buildList(items, shape, null);
    } else if (data instanceof Collection<?> items && shape.kind == Shape.Kind.SET) {
      return buildSet(items, shape);
    }
    throw mismatch(
        data,
        shape.kind == Shape.Kind.OBJECT || shape.kind == Shape.Kind.MAP ? "an object" : "a list");
  }

  /**
   * Goes through the data's keys that are properties. Computed ones are skipped, so that a snapshot
   * can come back.
   */
  void forEachProperty(
      ObjectBranch object, Map<?, ?> data, BiConsumer<Integer, @Nullable Object> action) {
    data.forEach(
        (key, value) ->
            descent.under(
                key,
                () -> {
                  Declaration.Member member = object.declaration.byName.get(key);
                  if (member == null) {
                    unknownKey(
                        object.shape.raw.getSimpleName(),
                        object.declaration.properties.stream()
                            .map(Declaration.Property::name)
                            .toList());
                  } else if (member.role() == Declaration.Role.GETTER) {
                    if (value == null
                        && !object.declaration.hasSetter(member.index())
                        && object.at(key) instanceof Branch) {
                      throw fault("this has no setter, so it cannot be null.");
                    }
                    action.accept(member.index(), value);
                  }
                }));
  }

  void unknownKey(String holder, List<?> known) {
    if (!options.ignoresUnknownKeys) {
      throw fault(
          holder
              + " has no such key, only "
              + known
              + ". Mend the key, or ask for unknown keys to be ignored.");
    }
  }

  private Branch buildMap(Map<?, ?> data, Shape shape, @Nullable Object example) {
    MapBranch map = remember(data, new MapBranch(tree, shape));
    descent.later(() -> fillMap(map, data, example));
    return map;
  }

  private void fillMap(MapBranch map, Map<?, ?> data, @Nullable Object example) {
    Shape shape = map.shape;
    data.forEach(
        (given, value) ->
            descent.under(
                given,
                () -> {
                  Object key = key(given, shape);
                  if (map.at(key) != Stored.ABSENT) {
                    throw fault("this is the same key as an earlier one.");
                  }
                  Object computed = Wrapping.computedEntry(map, key, value);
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
    descent.later(
        () ->
            data.forEach(
                item ->
                    descent.under(
                        list.size(), () -> list.fill(build(item, shape.element(), like)))));
    return list;
  }

  private Branch buildSet(Collection<?> data, Shape shape) {
    SetBranch set = remember(data, new SetBranch(tree, shape));
    descent.later(() -> fillSet(set, data));
    return set;
  }

  private void fillSet(SetBranch set, Collection<?> data) {
    int[] index = {0};
    data.forEach(
        item ->
            descent.under(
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
      return convert(data, shape.type);
    }
    Object stored = build(data, shape, example);
    return stored instanceof Branch && !(stored instanceof ObjectBranch) ? data : stored;
  }

  @Nullable Branch builtFrom(@Nullable Object data) {
    return built.isEmpty() ? null : built.get(data);
  }

  /**
   * Parsed data shares nothing, and a table of all of it would make a large load slower for each
   * item.
   */
  <B extends Branch> B remember(Object data, B branch) {
    if (options.converter == null) {
      built.put(data, branch);
    }
    return branch;
  }

  /**
   * A map's key as its declared type. A converter gets it in a map, as keys are spelt in their own
   * way.
   */
  @Nullable Object key(@Nullable Object given, Shape map) {
    Type type = Types.argument(map.type, 0);
    if (given == null || Types.raw(type).isInstance(given) || options.converter == null) {
      return convert(given, type);
    }
    Object converted =
        convertWith(
            options.converter,
            Map.of(given, true),
            Types.parameterized(Map.class, type, Boolean.class));
    return ((Map<?, ?>) requireNonNull(converted)).keySet().iterator().next();
  }

  @Nullable Object convert(@Nullable Object data, Type type) {
    Class<?> raw = Types.raw(type);
    if (data == null) {
      if (raw.isPrimitive()) {
        throw mismatch(null, raw.getName());
      }
      return raw == Optional.class && options.converter != null ? Optional.empty() : null;
    }
    Class<?> boxed = Types.boxed(raw);
    if (boxed.isInstance(data) && (type instanceof Class || options.converter == null)) {
      return data;
    } else if (options.converter != null) {
      return convertWith(options.converter, data, type);
    } else if (data instanceof Integer number && (boxed == Long.class || boxed == Double.class)) {
      return boxed == Long.class ? (Object) number.longValue() : (Object) number.doubleValue();
    }
    throw mismatch(data, raw.getSimpleName());
  }

  private @Nullable Object convertWith(
      BiFunction<Object, Type, @Nullable Object> converter, Object data, Type type) {
    try {
      return converter.apply(data, type);
    } catch (RuntimeException refusal) {
      throw new StoreDataException(
          descent.path(),
          "this is not a valid " + Types.raw(type).getSimpleName() + ". " + refusal.getMessage(),
          refusal);
    }
  }

  StoreDataException mismatch(@Nullable Object data, String expected) {
    String found =
        data == null
            ? "null"
            : data instanceof Map
                ? "an object"
                : data instanceof Collection ? "a list" : data.getClass().getSimpleName();
    return fault("expected " + expected + ", but found " + found + ".");
  }
}
