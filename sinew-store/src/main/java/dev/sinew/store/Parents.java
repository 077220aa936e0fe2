package dev.sinew.store;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The branches that hold a branch, and how often each does. They are held weakly, or an object that
 * many short-lived ones point to would keep them all.
 */
final class Parents {
  private static final int FIRST_SWEEP = 16;

  /** A longer one may be a ring. */
  private static final int LONGEST_LINE = 32;

  /** The only parent, while there is one that holds the branch once. */
  private @Nullable WeakReference<Branch> only;

  private @Nullable Map<WeakReference<Branch>, Integer> several;
  private int sweepAt = FIRST_SWEEP;

  void add(WeakReference<Branch> parent, int times) {
    if (several == null) {
      if (times == 1 ? only == null : only == parent) {
        only = times == 1 ? parent : null;
        return;
      }
      several = new LinkedHashMap<>();
      if (only != null) {
        several.put(only, 1);
        only = null;
      }
    }
    several.merge(parent, times, (before, more) -> before + more == 0 ? null : before + more);
    if (several.size() >= sweepAt) {
      several.keySet().removeIf(reference -> reference.get() == null);
      sweepAt = Math.max(FIRST_SWEEP, 2 * several.size());
    }
  }

  boolean holdsOnce(Branch parent) {
    return several == null || several.getOrDefault(parent.handle(), 0) == 1;
  }

  boolean isShared() {
    return several != null && (several.size() > 1 || !several.containsValue(1));
  }

  List<Branch> list() {
    if (several != null) {
      return several.keySet().stream().map(WeakReference::get).filter(Objects::nonNull).toList();
    }
    Branch parent = only == null ? null : only.get();
    return parent == null ? List.of() : List.of(parent);
  }

  /** The branch and all that contain it, each once, nearest first. */
  static List<Branch> above(Branch branch) {
    List<Branch> line = singleLine(branch);
    if (line != null) {
      return line;
    }
    List<Branch> found = new ArrayList<>(List.of(branch));
    Set<Branch> seen = Collections.newSetFromMap(new IdentityHashMap<>(8));
    seen.add(branch);
    for (int i = 0; i < found.size(); i++) {
      for (Branch parent : found.get(i).parents.list()) {
        if (seen.add(parent)) {
          found.add(parent);
        }
      }
    }
    return found;
  }

  /** The usual case, which needs no set: a short way up with no fork. Null for any other. */
  private static @Nullable List<Branch> singleLine(Branch branch) {
    List<Branch> line = new ArrayList<>(4);
    for (Branch each = branch; each != null; ) {
      Parents parents = each.parents;
      if (parents.several != null || line.size() == LONGEST_LINE) {
        return null;
      }
      line.add(each);
      each = parents.only == null ? null : parents.only.get();
    }
    return line;
  }
}
