package dev.sinew.store.tree;

import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a tree's objects by their ids, so that reading a reference does not search the store. A
 * tree has one only once a reference has been read into it. Entries are weak, and checked when
 * used.
 */
public final class IdIndex {
  private final Tree tree;
  private final Map<Object, Set<WeakReference<Branch>>> objects = new HashMap<>();
  private int untilSweep;

  IdIndex(Tree tree) {
    this.tree = tree;
    scan();
  }

  /**
   * Adds all that the root leads to. An object that was out of the store at the last scan may be
   * back.
   */
  public void scan() {
    if (tree.root != null) {
      tree.root.below(true).forEach(this::add);
    }
  }

  public void add(Branch branch) {
    Object id = branch instanceof ObjectBranch object ? object.declaredId() : null;
    if (id != null
        && objects.computeIfAbsent(id, unused -> new LinkedHashSet<>(2)).add(branch.handle())
        && --untilSweep <= 0) {
      objects
          .entrySet()
          .removeIf(
              entry -> {
                entry.getValue().removeIf(handle -> current(handle, entry.getKey()) == null);
                return entry.getValue().isEmpty();
              });
      untilSweep = objects.size() + 16;
    }
  }

  /** Returns the objects of a type that have the id, whether or not they are in the store now. */
  public List<ObjectBranch> find(Object id, Class<?> type) {
    return objects.getOrDefault(id, Set.of()).stream()
        .flatMap(handle -> Stream.ofNullable(current(handle, id)))
        .filter(object -> type.isAssignableFrom(object.shape.raw))
        .toList();
  }

  private @Nullable ObjectBranch current(WeakReference<Branch> handle, Object id) {
    return handle.get() instanceof ObjectBranch object
            && object.tree == tree
            && id.equals(object.declaredId())
        ? object
        : null;
  }
}
