package dev.sinew.store.tree;

import dev.sinew.store.declaration.Shape;
import dev.sinew.store.transfer.TypedPath;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a branch is. That searches each parent, so it is done only for changes and messages.
 */
public final class BranchPaths {
  /** A path from a branch down to the one that was asked about. */
  private record Trail(Branch branch, @Nullable Object key, @Nullable Trail below) {
    boolean passes(Branch other) {
      for (Trail trail = this; trail != null; trail = trail.below) {
        if (trail.branch == other) {
          return true;
        }
      }
      return false;
    }

    List<@Nullable Object> keys() {
      List<@Nullable Object> keys = new ArrayList<>();
      List<Shape> holders = new ArrayList<>(List.of(branch.shape));
      for (Trail trail = this; trail.below != null; trail = trail.below) {
        keys.add(trail.key);
        holders.add(trail.below.branch.shape);
      }
      return new TypedPath(keys, holders);
    }
  }

  private BranchPaths() {}

  /**
   * Every path from the root. Through a cycle there is no end to them, and the shortest must do.
   */
  static List<List<@Nullable Object>> all(Branch branch) {
    List<List<@Nullable Object>> paths = new ArrayList<>();
    Deque<Trail> pending = new ArrayDeque<>(List.of(new Trail(branch, null, null)));
    while (!pending.isEmpty()) {
      Trail trail = pending.remove();
      if (trail.branch == branch.tree.root) {
        paths.add(trail.keys());
        continue;
      }
      for (Branch parent : Parents.holders(trail.branch)) {
        if (trail.passes(parent) && !Parents.above(parent).contains(branch.tree.root)) {
          continue; // A cycle among removed objects must not hide the paths from the root.
        } else if (trail.passes(parent)) {
          paths.clear();
          paths.add(shortest(branch));
          return paths;
        }
        pending.addAll(trailsFrom(parent, trail));
      }
    }
    return paths;
  }

  /** The store's name and the shortest path. Any thread. */
  public static String name(Branch branch, @Nullable Object key) {
    Tree tree = branch.tree;
    List<@Nullable Object> path = new ArrayList<>(List.of(tree.name()));
    try {
      path.addAll(shortest(branch));
    } catch (RuntimeException race) {
      path.add("?"); // A name must not wait for the graph, so another thread may be editing.
    }
    if (key != Stored.ABSENT) {
      path.add(key);
    }
    return join(path);
  }

  public static String join(List<@Nullable Object> path) {
    return path.stream().map(String::valueOf).collect(Collectors.joining("."));
  }

  static List<@Nullable Object> append(List<@Nullable Object> path, @Nullable Object key) {
    if (path instanceof TypedPath typed) {
      return typed.to(key);
    }
    List<@Nullable Object> longer = new ArrayList<>(path);
    longer.add(key);
    return longer;
  }

  private static List<@Nullable Object> shortest(Branch branch) {
    Set<Branch> seen = new HashSet<>(List.of(branch));
    Deque<Trail> pending = new ArrayDeque<>(List.of(new Trail(branch, null, null)));
    while (!pending.isEmpty()) {
      Trail trail = pending.remove();
      if (trail.branch == branch.tree.root) {
        return trail.keys();
      }
      for (Branch parent : Parents.holders(trail.branch)) {
        if (seen.add(parent)) {
          pending.addAll(trailsFrom(parent, trail));
        }
      }
    }
    return append(List.of(), "(detached " + branch.shape.raw.getSimpleName() + ")");
  }

  static @Nullable Object keyIn(Branch parent, Branch child) {
    List<Trail> trails = trailsFrom(parent, new Trail(child, null, null));
    return trails.size() == 1 ? trails.get(0).key : null;
  }

  private static List<Trail> trailsFrom(Branch parent, Trail below) {
    Branch child = below.branch;
    Object hint = child.lastKey;
    boolean viaReferences = Parents.livesInReferrers(child);
    if (!(parent instanceof SetBranch)
        && !viaReferences
        && parent.at(hint) == child
        && !parent.refersAt(hint)
        && child.parents.holdsOnce(parent)) {
      return List.of(new Trail(parent, hint, below));
    }
    List<Trail> trails = new ArrayList<>();
    int[] position = {0};
    parent.forEach(
        (key, stored) -> {
          if (stored instanceof Branch sibling && !parent.refersAt(key)) {
            sibling.lastKey = key; // Their turn is likely to come next.
          }
          if (stored == child && (viaReferences || !parent.refersAt(key))) {
            trails.add(
                new Trail(parent, parent instanceof SetBranch ? (Object) position[0] : key, below));
          }
          position[0]++;
        });
    return trails;
  }
}
