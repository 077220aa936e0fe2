package dev.sinew.store.tree;

import static java.util.Objects.requireNonNull;

import dev.sinew.store.transfer.ObjectCopy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes plain copies, inside the graph and untracked. What is in two places or in a cycle is so in
 * the copy too.
 */
public final class PlainCopier {
  /** The store whose computeds are included, if any are. */
  private final @Nullable Tree withComputeds;

  private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();
  private final Deque<Runnable> unfilled = new ArrayDeque<>();

  private PlainCopier(@Nullable Tree withComputeds) {
    this.withComputeds = withComputeds;
  }

  public static @Nullable Object data(@Nullable Object stored) {
    return stored instanceof Branch ? new PlainCopier(null).copy(stored) : Stored.expose(stored);
  }

  /** Any thread. */
  public static Object of(Branch branch, boolean withComputeds) {
    return branch.untracked(
        () -> requireNonNull(new PlainCopier(withComputeds ? branch.tree : null).copy(branch)));
  }

  private @Nullable Object copy(@Nullable Object stored) {
    Object copy = start(stored);
    while (!unfilled.isEmpty()) {
      unfilled.remove().run();
    }
    return copy;
  }

  private @Nullable Object start(@Nullable Object stored) {
    if (stored instanceof Branch branch) {
      return copies.computeIfAbsent(branch, unused -> startBranch(branch));
    }
    return stored instanceof ComputedProperty
        ? startResult(Stored.expose(stored))
        : Stored.expose(stored);
  }

  private Object startBranch(Branch branch) {
    if (branch instanceof ListBranch || branch instanceof SetBranch) {
      // Copies of two objects may be equal, and a set would lose one of them.
      boolean ofValues = branch instanceof SetBranch set && !set.holdsObjects();
      Collection<@Nullable Object> items =
          ofValues ? new LinkedHashSet<>() : new ArrayList<>(branch.size());
      unfilled.add(
          () -> branch.forEach((key, stored) -> items.add(start(branch.asData(key, stored)))));
      return items;
    }
    Map<@Nullable Object, @Nullable Object> map =
        branch instanceof ObjectBranch ? new ObjectCopy(branch.shape.raw) : new LinkedHashMap<>();
    // An object that a computed made could make another in the same way, without end.
    boolean computeds = branch.tree == withComputeds;
    BiConsumer<@Nullable Object, @Nullable Object> add =
        (key, stored) -> {
          if (computeds || Stored.isData(stored)) {
            map.put(key, start(branch.asData(key, stored)));
          }
        };
    unfilled.add(
        () -> {
          if (!(branch instanceof ObjectBranch object)) {
            branch.forEach(add);
            return;
          }
          // The copy is empty at first, so its size is the index of the next property.
          object.forEach(
              (name, stored) ->
                  map.put(name, object.asDeclared(map.size(), start(object.asData(name, stored)))));
          if (computeds) {
            object.forEachComputed(add);
          }
        });
    return map;
  }

  /** A computed often gives a plain collection of live objects. */
  private @Nullable Object startResult(@Nullable Object value) {
    Branch branch = Branch.of(value);
    if (branch != null) {
      return start(branch);
    } else if (value instanceof Optional<?> optional) {
      return optional.map(this::startResult);
    } else if (value instanceof Set<?> set
        && set.stream().allMatch(element -> Branch.of(element) == null)) {
      return new LinkedHashSet<>(set);
    } else if (value instanceof Collection<?> items) {
      return copies.computeIfAbsent(
          value,
          unused -> {
            List<@Nullable Object> list = new ArrayList<>();
            unfilled.add(() -> items.forEach(item -> list.add(startResult(item))));
            return list;
          });
    } else if (value instanceof Map<?, ?> entries) {
      return copies.computeIfAbsent(
          value,
          unused -> {
            Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
            unfilled.add(() -> entries.forEach((key, item) -> map.put(key, startResult(item))));
            return map;
          });
    }
    return value;
  }
}
