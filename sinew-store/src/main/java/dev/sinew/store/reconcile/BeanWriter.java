package dev.sinew.store.reconcile;

import static java.util.Objects.requireNonNull;

import dev.sinew.store.declaration.BeanType;
import dev.sinew.store.declaration.Types;
import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.MapBranch;
import dev.sinew.store.tree.ObjectBranch;
import dev.sinew.store.tree.PlainCopier;
import dev.sinew.store.tree.Stored;
import java.lang.reflect.Array;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Copies a part of a store into a user's records and beans, by property name. It runs inside the
 * graph. Beans that were there already are changed only by {@link #writes}, once all is known to
 * fit.
 */
public final class BeanWriter {
  /** Records are made from the inside out, which takes recursion. */
  private static final int DEEPEST = 200;

  private record Copy(Branch source, Type type) {}

  /** The collection that a computed gave. */
  private record Result(Collection<?> items) {}

  /** The map that a computed gave. */
  private record MapResult(Map<?, ?> entries) {}

  private final ReconcileSettings options;
  private final DataWalker walker = new DataWalker();
  private final ValueConverter converter;

  /**
   * What each object became, so that sharing and cycles come through. Null for a record under way.
   */
  private final Map<Copy, @Nullable Object> copies = new HashMap<>();

  /** The beans that have a source already. One cannot take the data of two. */
  private final Set<Object> taken = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The bean that was there already for each object that has been copied into one. */
  private final Map<Branch, Object> updated = new HashMap<>();

  /** Null while there is no bean to copy into. */
  private @Nullable ExistingBeans existing;

  private int depth;

  /** The changes to existing beans and their collections. */
  public final BeanWrites writes = new BeanWrites();

  public BeanWriter(ReconcileSettings options) {
    this.options = options;
    converter = new ValueConverter(options.format(), walker);
  }

  public Object create(Branch source, Class<?> type) {
    return requireNonNull(convert(source, type, null, false));
  }

  public void update(Branch source, Object bean) {
    if (bean instanceof Record || !BeanType.isBean(bean.getClass())) {
      throw fault(
          "a "
              + bean.getClass().getSimpleName()
              + " has no setters to call. Use Stores.copy(), which makes a new one.");
    } else if (!hasNames(source)) {
      throw converter.mismatch(source.face(), bean.getClass(), "an object");
    }
    existing = new ExistingBeans(source, bean);
    updated.put(source, bean);
    taken.add(bean);
    fill(source, bean, bean.getClass(), false);
  }

  private static boolean hasNames(Branch source) {
    return source instanceof ObjectBranch || source instanceof MapBranch;
  }

  /** Returns what a place of the type is to hold: if possible {@code old}, which it holds now. */
  private @Nullable Object convert(
      @Nullable Object stored, Type type, @Nullable Object old, boolean isReference) {
    Class<?> raw = Types.raw(type);
    if (raw == Optional.class) {
      return Optional.ofNullable(
          convert(stored, Types.argument(type, 0), Stored.content(old), isReference));
    }
    if (stored instanceof MapResult result && Map.class.isAssignableFrom(raw)) {
      Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
      result.entries.forEach((key, value) -> entries.put(key, asStored(value)));
      return toMap(entries, type, Map.of(), key -> true);
    } else if (stored instanceof MapResult result) {
      return converter.value(result.entries, type);
    } else if (stored instanceof Result result) {
      List<@Nullable Object> items = new ArrayList<>();
      result.items.forEach(item -> items.add(asStored(item)));
      return toItems(items, type, List.of(), true); // Like references, they have their own places.
    }
    if (!(stored instanceof Branch source)) {
      Object value = Stored.expose(stored);
      return converter.value(raw == Object.class ? value : Stored.content(value), type);
    }
    if (raw == Object.class) {
      return PlainCopier.data(source);
    } else if (isReference
        && source instanceof ObjectBranch object
        && Types.boxed(raw).isInstance(object.declaredId())) {
      return object.declaredId();
    } else if (depth == DEEPEST) {
      throw fault("this is more than " + DEEPEST + " levels deep. Refer to it by its id instead.");
    }
    depth++;
    try {
      if (Map.class.isAssignableFrom(raw) && hasNames(source)) {
        Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
        source.forEach(entries::put);
        return toMap(
            entries, type, old instanceof Map<?, ?> map ? map : Map.of(), source::refersAt);
      } else if ((Collection.class.isAssignableFrom(raw) || raw.isArray()) && !hasNames(source)) {
        List<@Nullable Object> items = new ArrayList<>();
        source.forEach((key, item) -> items.add(item));
        return toItems(
            items,
            type,
            Objects.requireNonNullElse(BeanData.items(old), List.of()),
            source.refersAt(null));
      } else if (hasNames(source) && BeanType.isBean(raw)) {
        return toBean(source, type, old, isReference);
      }
      throw converter.mismatch(hasNames(source) ? Map.of() : List.of(), raw, raw.getSimpleName());
    } finally {
      depth--;
    }
  }

  /** The bean that stands for the object already: the one in its place, or one with its id. */
  private @Nullable Object existingBean(
      Branch source, Class<?> type, @Nullable Object inPlace, boolean isReference) {
    if (inPlace != null && !(inPlace instanceof Record) && isSameEntity(source, inPlace)) {
      return inPlace;
    }
    return existing != null && !type.isRecord() && source instanceof ObjectBranch object
        ? existing.find(object, type, isReference)
        : null;
  }

  private Object toBean(Branch source, Type type, @Nullable Object inPlace, boolean isReference) {
    Class<?> raw = Types.raw(type);
    Object old = existingBean(source, raw, inPlace, isReference);
    if (old != null && isReference) {
      return old; // Its data belongs to another place.
    } else if (raw.isInstance(updated.get(source))) {
      return requireNonNull(updated.get(source));
    }
    Copy copy = new Copy(source, type);
    if (copies.containsKey(copy)) {
      Object known = copies.get(copy);
      if (known == null) {
        throw fault(
            "this leads back to the "
                + raw.getSimpleName()
                + " that it is in, and records cannot form a cycle. Use its id instead.");
      }
      return known;
    }
    boolean isNew = old == null || !taken.add(old);
    copies.put(copy, null);
    Object bean = raw.isRecord() ? toRecord(source, type) : isNew ? BeanType.of(raw).create() : old;
    if (bean == null) {
      throw fault(
          "a new "
              + raw.getSimpleName()
              + " is needed here. Give it a constructor with no parameters.");
    }
    copies.put(copy, bean);
    if (!isNew) {
      updated.put(source, bean);
    }
    if (!raw.isRecord()) {
      fill(source, bean, bean.getClass() == raw ? type : bean.getClass(), isNew);
    }
    return bean;
  }

  private @Nullable Object toRecord(Branch source, Type type) {
    Class<?> raw = Types.raw(type);
    requirePlaceForAll(source, raw);
    List<@Nullable Object> components = new ArrayList<>();
    for (Map.Entry<String, BeanType.Accessor> component : propertiesFor(source, raw).entrySet()) {
      String name = component.getKey();
      walker.under(
          name,
          () -> {
            Object stored = valueOf(source, name);
            if (stored == Stored.ABSENT) {
              throw fault(
                  raw.getSimpleName()
                      + " needs this, and the store has no such property. Add it there, or remove the component.");
            }
            components.add(
                convert(stored, component.getValue().type(type), null, source.refersAt(name)));
          });
    }
    return BeanType.of(raw).create(components.toArray());
  }

  private static @Nullable Object asStored(@Nullable Object result) {
    Object content = Stored.content(result);
    Branch branch = Branch.of(content);
    if (branch != null) {
      return branch;
    } else if (content instanceof Map<?, ?> entries) {
      return new MapResult(entries);
    }
    return content instanceof Collection<?> items ? new Result(items) : result;
  }

  private static Map<String, BeanType.Accessor> propertiesFor(Branch source, Class<?> type) {
    return BeanType.of(type)
        .propertiesAs(
            name ->
                source instanceof ObjectBranch object
                    && object.declaration.byName.containsKey(name));
  }

  /** A property, an entry, or the result of a computed. */
  private static @Nullable Object valueOf(Branch source, String name) {
    Object stored = source.at(name);
    if (stored == Stored.ABSENT
        && source instanceof ObjectBranch object
        && object.declaration.byName.containsKey(name)) {
      Object result = object.get(requireNonNull(object.declaration.byName.get(name)));
      return asStored(result);
    }
    return stored;
  }

  private void fill(Branch source, Object bean, Type type, boolean isNew) {
    requirePlaceForAll(source, bean.getClass());
    propertiesFor(source, bean.getClass())
        .forEach(
            (name, property) -> {
              Object stored = property.isWritable() ? valueOf(source, name) : source.at(name);
              if (stored != Stored.ABSENT) {
                walker.down(name);
                BeanWrites planned = isNew ? new BeanWrites() : writes;
                plan(
                    planned,
                    bean,
                    property,
                    property.typeToSet(type),
                    stored,
                    source.refersAt(name));
                if (isNew) {
                  planned.make();
                }
                walker.up();
              }
            });
  }

  /** A collection is changed in place if it lets us, since an entity manager follows that one. */
  private void plan(
      BeanWrites planned,
      Object bean,
      BeanType.Accessor property,
      Type type,
      @Nullable Object stored,
      boolean isReference) {
    Object old = property.get(bean);
    boolean isInPlace = BeanWrites.canRefill(old) && property.get(bean) == old;
    Type wanted = isInPlace && stored instanceof Branch ? plainContainer(type) : type;
    Object value = convert(stored, wanted, Stored.content(old), isReference);
    if (isInPlace && (old instanceof Map ? value instanceof Map : value instanceof Collection)) {
      planned.refill(requireNonNull(old), requireNonNull(value), walker.path());
    } else if (!BeanComparison.isSame(Stored.content(old), Stored.content(value))) {
      if (!property.isWritable()) {
        throw fault(
            "this differs, and "
                + bean.getClass().getSimpleName()
                + " has no setter for it. Add one.");
      }
      planned.set(bean, property, Types.raw(type), value);
    }
  }

  /** A list or a map of the same items, so that only the bean's own container sorts or hashes. */
  private static Type plainContainer(Type type) {
    Class<?> raw = Types.raw(type);
    if (Map.class.isAssignableFrom(raw)) {
      return Types.parameterized(
          Map.class, Types.argument(type, Map.class, 0), Types.argument(type, Map.class, 1));
    }
    return Collection.class.isAssignableFrom(raw)
        ? Types.parameterized(List.class, Types.argument(type, Collection.class, 0))
        : type;
  }

  private void requirePlaceForAll(Branch source, Class<?> type) {
    Set<String> names = propertiesFor(source, type).keySet();
    source.forEach(
        (key, stored) -> {
          if (!options.ignoresUnknownKeys() && Stored.isData(stored) && !names.contains(key)) {
            walker.down(key);
            throw fault(
                type.getSimpleName()
                    + " has no such property, only "
                    + names
                    + ". Add it, or pass ReconcileOptions.defaults().ignoringUnknownKeys().");
          }
        });
  }

  private static boolean isSameEntity(Branch source, Object bean) {
    String name = idName(source);
    BeanType.Accessor id = name == null ? null : BeanType.of(bean.getClass()).properties.get(name);
    return id == null || Objects.equals(id.get(bean), Stored.expose(source.at(name)));
  }

  private static @Nullable String idName(@Nullable Object source) {
    return source instanceof ObjectBranch object && object.declaration.idIndex >= 0
        ? object.nameOf(object.declaration.idIndex)
        : source instanceof Branch branch ? branch.tree.options.key() : null;
  }

  private Object toItems(
      List<@Nullable Object> source, Type type, Collection<?> old, boolean areReferences) {
    Class<?> raw = Types.raw(type);
    Type element =
        raw.isArray() ? raw.getComponentType() : Types.argument(type, Collection.class, 0);
    List<@Nullable Object> before = new ArrayList<>(old);
    Map<String, Map<Object, Object>> byId = new HashMap<>();
    List<@Nullable Object> items = new ArrayList<>();
    source.forEach(
        stored ->
            walker.under(
                items.size(),
                () -> {
                  String name = idName(stored);
                  Object id =
                      name == null
                          ? null
                          : Stored.expose(((Branch) requireNonNull(stored)).at(name));
                  Object match =
                      name != null && id != null
                          ? byId.computeIfAbsent(name, unused -> indexBy(name, before)).get(id)
                          : items.size() < before.size() ? before.get(items.size()) : null;
                  items.add(convert(stored, element, match, areReferences));
                }));
    if (raw.isArray()) {
      Object array = Array.newInstance(raw.getComponentType(), items.size());
      for (int i = 0; i < items.size(); i++) {
        Array.set(array, i, items.get(i));
      }
      return array;
    }
    if (raw.isInstance(items)) {
      return items;
    }
    Set<@Nullable Object> set =
        SortedSet.class.isAssignableFrom(raw) ? new TreeSet<>() : new LinkedHashSet<>();
    require(raw, set);
    set.addAll(items);
    BeanWrites.requireAll(set, items, walker.path());
    return set;
  }

  private static Map<Object, Object> indexBy(String name, List<@Nullable Object> beans) {
    Map<Object, Object> index = new HashMap<>();
    for (Object bean : beans) {
      BeanType.Accessor property =
          bean == null ? null : BeanType.of(bean.getClass()).properties.get(name);
      Object id = bean == null || property == null ? null : property.get(bean);
      if (id != null) {
        index.putIfAbsent(id, requireNonNull(bean));
      }
    }
    return index;
  }

  private Object toMap(
      Map<?, ?> source, Type type, Map<?, ?> old, Predicate<@Nullable Object> refersAt) {
    Class<?> raw = Types.raw(type);
    Map<@Nullable Object, @Nullable Object> map =
        SortedMap.class.isAssignableFrom(raw) ? new TreeMap<>() : new LinkedHashMap<>();
    source.forEach(
        (given, stored) ->
            walker.under(
                given,
                () -> {
                  if (Stored.isData(stored)) {
                    Object key = converter.value(given, Types.argument(type, Map.class, 0));
                    map.put(
                        key,
                        convert(
                            stored,
                            Types.argument(type, Map.class, 1),
                            key == null ? null : old.get(key),
                            refersAt.test(given)));
                  }
                }));
    return require(raw, map);
  }

  private Object require(Class<?> type, Object container) {
    if (!type.isInstance(container)) {
      throw fault(
          "a " + type.getSimpleName() + " cannot be made. Declare it as a List, a Set or a Map.");
    }
    return container;
  }

  private MismatchException fault(String problem) {
    return new MismatchException(walker.path(), problem, null);
  }
}
