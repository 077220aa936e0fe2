package dev.sinew.store.tree;

import dev.sinew.Signal;
import dev.sinew.store.declaration.Shape;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a user gives into stored values. Containers are copied, from a list, so depth and
 * cycles do no harm.
 */
public final class ValueWrapper {
  private final Tree tree;

  /** Whether an object that the store cannot follow is kept as a value, rather than refused. */
  private final boolean keepsOthers;

  private final IdentityHashMap<Object, Branch> copies = new IdentityHashMap<>(4);
  private final Deque<Runnable> unfilled = new ArrayDeque<>(4);

  private ValueWrapper(Tree tree, boolean keepsOthers) {
    this.tree = tree;
    this.keepsOthers = keepsOthers;
  }

  public static @Nullable Object wrap(Tree tree, Shape shape, @Nullable Object value) {
    boolean plain =
        shape.kind == Shape.Kind.VALUE
            || value instanceof String
            || value instanceof Number
            || value instanceof Boolean;
    if (plain && shape.kind != Shape.Kind.SHALLOW) {
      return value;
    }
    return new ValueWrapper(tree, false).complete(shape, value);
  }

  /** An {@code Optional} may also hold an instance of a plain class, or another store's object. */
  static @Nullable Object wrapOptional(Tree tree, Shape shape, @Nullable Object content) {
    return new ValueWrapper(tree, true).complete(shape, content);
  }

  private @Nullable Object complete(Shape shape, @Nullable Object value) {
    Object stored = start(shape, value);
    while (!unfilled.isEmpty()) {
      unfilled.remove().run();
    }
    return stored;
  }

  /** What a map stores for a signal or a function, or null if the value is neither. */
  @SuppressWarnings(
      "unchecked") // The user's function says what it takes, and fails if it is wrong.
  public static @Nullable Object computedEntry(
      MapBranch map, @Nullable Object key, @Nullable Object value) {
    if (map.shape.element().kind != Shape.Kind.ANY) {
      return null;
    } else if (value instanceof Signal<?> signal) {
      map.tree.hasLiveEntries = true;
      return new Stored.Live(signal);
    } else if (value instanceof BiFunction<?, ?, ?> function) {
      return new ComputedProperty(
          map,
          key,
          value,
          () -> ((BiFunction<Object, Object, ?>) function).apply(map.face(), map.rootFace()));
    } else if (value instanceof Function<?, ?> function) {
      return new ComputedProperty(
          map, key, value, () -> ((Function<Object, ?>) function).apply(map.face()));
    }
    return value instanceof Supplier<?> function
        ? new ComputedProperty(map, key, value, function::get)
        : null;
  }

  /** A collection's hash changes with its contents, so in a set only objects can be deep. */
  static @Nullable Object setElement(SetBranch set, @Nullable Object value) {
    return Branch.of(value) instanceof ObjectBranch
        ? wrap(set.tree, set.shape.element(), value)
        : value;
  }

  private @Nullable Object start(Shape shape, @Nullable Object value) {
    if (value == null || value instanceof Stored.Shallow || shape.kind == Shape.Kind.VALUE) {
      return value;
    } else if (shape.kind == Shape.Kind.SHALLOW) {
      return new Stored.Shallow(value);
    }
    Branch branch = Branch.of(value);
    if (value instanceof SortedMap<?, ?> sorted
        && shape.isSorted()
        && sorted.comparator() != null) {
      throw new IllegalArgumentException(
          "A store keeps a sorted map in the natural order of its keys, and this one has a comparator. Make the keys Comparable in that order, or mark the property @Shallow.");
    } else if (branch != null
        && (branch instanceof ObjectBranch || branch.shape.isRef == shape.isRef)
        && join(branch)) {
      return branch;
    } else if (value instanceof List || value instanceof Set || value instanceof Map) {
      return isEmptyConstant(value)
          ? copy(shape, value)
          : copies.computeIfAbsent(value, unused -> copy(shape, value));
    } else if (shape.kind == Shape.Kind.OBJECT
        && !keepsOthers
        && !(value instanceof Record || value instanceof Enum)) {
      throw new IllegalArgumentException(
          "A store cannot see changes in a "
              + value.getClass().getName()
              + ". Make it with Store.create("
              + shape.raw.getSimpleName()
              + ".class), or mark the property @Shallow.");
    }
    return value;
  }

  /**
   * Whether this is one of the JDK's empty collections. Each {@code List.of()} is the same object,
   * but a user who writes it twice means two lists.
   */
  public static boolean isEmptyConstant(Object value) {
    String name = value.getClass().getName();
    return (name.startsWith("java.util.ImmutableCollections")
            || name.startsWith("java.util.Collections$Empty"))
        && (value instanceof Map<?, ?> map ? map.isEmpty() : ((Collection<?>) value).isEmpty());
  }

  /** Whether the branch itself can be stored. Another store's collection is copied instead. */
  private boolean join(Branch branch) {
    Tree its = branch.tree;
    if (its == tree) {
      return true;
    } else if (its.isLoose) {
      Adoption.adopt(branch, tree);
      return true;
    } else if (tree.isLoose) {
      throw new Adoption.JoinFirst(its);
    } else if (branch instanceof ObjectBranch && !keepsOthers) {
      throw new IllegalArgumentException(
          "This "
              + branch.shape.raw.getSimpleName()
              + " belongs to "
              + its
              + ", and cannot be in "
              + tree
              + " too. Make another with Store.create(), and reconcile Stores.data() of this one into it.");
    }
    return false;
  }

  private Branch copy(Shape shape, Object value) {
    if (value instanceof List<?> items) {
      ListBranch list = new ListBranch(tree, shape);
      unfilled.add(() -> items.forEach(item -> list.fill(start(shape.element(), item))));
      return list;
    } else if (value instanceof Set<?> elements) {
      SetBranch set = new SetBranch(tree, shape);
      unfilled.add(() -> elements.forEach(element -> set.fill(element, setElement(set, element))));
      return set;
    }
    MapBranch map = new MapBranch(tree, shape);
    unfilled.add(
        () ->
            given((Map<?, ?>) value)
                .forEach(
                    (key, item) -> {
                      Object computed = computedEntry(map, key, item);
                      map.fill(key, computed != null ? computed : start(shape.element(), item));
                    }));
    return map;
  }

  /** For another store's map, the entries as they were given, so that computed ones stay so. */
  private static Map<?, ?> given(Map<?, ?> map) {
    Branch branch = Branch.of(map);
    if (branch == null) {
      return map;
    }
    Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
    return branch.enter(
        () -> {
          branch.forEach(
              (key, stored) ->
                  entries.put(
                      key,
                      stored instanceof ComputedProperty derived
                          ? derived.source
                          : stored instanceof Stored.Live live
                              ? live.signal()
                              : stored instanceof Stored.Shallow ? stored : Stored.expose(stored)));
          return entries;
        });
  }
}
