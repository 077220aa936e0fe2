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

  private final ReconcileSettings options;
  private final DataWalker walker = new DataWalker();
  private final ValueConverter converter;

  /**
   * What each object became, so that sharing and cycles come through. Null for a record under way.
   */
  private final Map<Copy, @Nullable Object> copies = new HashMap<>();

  /** The beans that have a source already. One cannot take the data of two. */
  private final Set<Object> taken = Collections.newSetFromMap(new IdentityHashMap<>());

  private int depth;

  /** The changes to existing beans and their collections, in order. */
  public final List<Runnable> writes = new ArrayList<>();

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
    copies.put(new Copy(source, bean.getClass()), bean);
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
    if (stored instanceof Result result) {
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
        return toMap(source, type, old instanceof Map<?, ?> map ? map : Map.of());
      } else if ((Collection.class.isAssignableFrom(raw) || raw.isArray()) && !hasNames(source)) {
        List<@Nullable Object> items = new ArrayList<>();
        source.forEach((key, item) -> items.add(item));
        return toItems(
            items,
            type,
            old instanceof Collection<?> before ? before : List.of(),
            source.refersAt(null));
      } else if (hasNames(source) && BeanType.isBean(raw)) {
        return toBean(source, type, old, isReference);
      }
      throw converter.mismatch(hasNames(source) ? Map.of() : List.of(), raw, raw.getSimpleName());
    } finally {
      depth--;
    }
  }

  private Object toBean(Branch source, Type type, @Nullable Object old, boolean isReference) {
    Class<?> raw = Types.raw(type);
    boolean isOld = old != null && !(old instanceof Record) && isSameEntity(source, old);
    if (isOld && isReference) {
      return requireNonNull(old); // Its data belongs to another place.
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
    boolean isNew = !(isOld && taken.add(old));
    copies.put(copy, null);
    Object bean = raw.isRecord() ? toRecord(source, type) : isNew ? BeanType.of(raw).create() : old;
    if (bean == null) {
      throw fault(
          "a new "
              + raw.getSimpleName()
              + " is needed here. Give it a constructor with no parameters.");
    }
    copies.put(copy, bean);
    if (!raw.isRecord()) {
      fill(source, bean, bean.getClass() == raw ? type : bean.getClass(), isNew);
    }
    return bean;
  }

  private @Nullable Object toRecord(Branch source, Type type) {
    Class<?> raw = Types.raw(type);
    requirePlaceForAll(source, raw);
    List<@Nullable Object> components = new ArrayList<>();
    for (BeanType.Accessor component : BeanType.of(raw).properties.values()) {
      walker.under(
          component.name(),
          () -> {
            Object stored = valueOf(source, component.name());
            if (stored == Stored.ABSENT) {
              throw fault(
                  raw.getSimpleName()
                      + " needs this, and the store has no such property. Add it there, or remove the component.");
            }
            components.add(
                convert(stored, component.type(type), null, source.refersAt(component.name())));
          });
    }
    return BeanType.of(raw).create(components.toArray());
  }

  private static @Nullable Object asStored(@Nullable Object result) {
    Object content = Stored.content(result);
    Branch branch = Branch.of(content);
    return branch != null
        ? branch
        : content instanceof Collection<?> items ? new Result(items) : result;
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
    for (BeanType.Accessor property : BeanType.of(bean.getClass()).properties.values()) {
      Object stored =
          property.isWritable() ? valueOf(source, property.name()) : source.at(property.name());
      if (stored != Stored.ABSENT) {
        walker.under(
            property.name(),
            () -> {
              Object old = property.get(bean);
              Object value =
                  convert(
                      stored,
                      property.typeToSet(type),
                      Stored.content(old),
                      source.refersAt(property.name()));
              Runnable write = writeOf(bean, property, old, value);
              if (isNew) {
                write.run();
              } else {
                writes.add(write);
              }
            });
      }
    }
  }

  /** A collection is changed in place if it lets us, since an entity manager follows that one. */
  private Runnable writeOf(
      Object bean, BeanType.Accessor property, @Nullable Object old, @Nullable Object value) {
    boolean isContainer =
        (old instanceof Collection && value instanceof Collection)
            || (old instanceof Map && value instanceof Map);
    if (isContainer
        ? Refill.isNeedless(requireNonNull(old), requireNonNull(value))
        : isSame(Stored.content(old), Stored.content(value))) {
      return () -> {};
    } else if (isContainer && property.get(bean) == old && Refill.isPossible(requireNonNull(old))) {
      return () -> Refill.run(requireNonNull(old), requireNonNull(value));
    } else if (!property.isWritable()) {
      throw fault(
          "this differs, and "
              + bean.getClass().getSimpleName()
              + " has no setter for it. Add one.");
    }
    return () -> property.set(bean, value);
  }

  /** Beans go by identity, since two that are equal by id may differ. */
  static boolean isSame(@Nullable Object old, @Nullable Object value) {
    return old == value
        || (old != null
            && (old instanceof Record || !BeanType.isBean(old.getClass()))
            && old.equals(value));
  }

  private void requirePlaceForAll(Branch source, Class<?> type) {
    Set<String> names = BeanType.of(type).properties.keySet();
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
    return raw.isInstance(items)
        ? items
        : require(
            raw,
            SortedSet.class.isAssignableFrom(raw)
                ? new TreeSet<>(items)
                : new LinkedHashSet<>(items));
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

  private Object toMap(Branch source, Type type, Map<?, ?> old) {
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
                            source.refersAt(given)));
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
