package dev.sinew.store.tree;

import dev.sinew.store.transfer.Container;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The branches that contain a branch, and those that only refer to it. They are held weakly, or an
 * object that many short-lived ones point to would keep them all.
 *
 * <p>A branch has a home if containment alone leads to it from the root. One that has none counts
 * as part of whatever refers to it, so that its data is still saved and its edits still published.
 */
public final class Parents {
  /** A longer one may be a ring. */
  private static final int LONGEST_LINE = 32;

  /** How often each of several branches holds this one. */
  private static final class Counts {
    private static final int FIRST_SWEEP = 16;
    final Map<WeakReference<Branch>, Integer> times = new LinkedHashMap<>();
    private int sweepAt = FIRST_SWEEP;

    void add(WeakReference<Branch> holder, int more) {
      times.merge(holder, more, (before, added) -> before + added == 0 ? null : before + added);
      if (times.size() >= sweepAt) {
        times.keySet().removeIf(reference -> reference.get() == null);
        sweepAt = Math.max(FIRST_SWEEP, 2 * times.size());
      }
    }

    List<Branch> list() {
      return times.keySet().stream().map(WeakReference::get).filter(Objects::nonNull).toList();
    }
  }

  /** The only parent, while there is one that holds the branch once. */
  private @Nullable WeakReference<Branch> only;

  private @Nullable Counts several;
  private @Nullable Counts referrers;

  void add(WeakReference<Branch> parent, int times) {
    if (several == null) {
      if (times == 1 ? only == null : only == parent) {
        only = times == 1 ? parent : null;
        return;
      }
      several = new Counts();
      if (only != null) {
        several.add(only, 1);
        only = null;
      }
    }
    several.add(parent, times);
  }

  void addReferrer(WeakReference<Branch> referrer, int times) {
    if (referrers == null) {
      referrers = new Counts();
    }
    referrers.add(referrer, times);
  }

  boolean holdsOnce(Branch parent) {
    return several == null || several.times.getOrDefault(parent.handle(), 0) == 1;
  }

  /** Whether the branch is in more than one place, or is referred to. */
  public boolean isShared() {
    return (referrers != null && !referrers.times.isEmpty())
        || (several != null && (several.times.size() > 1 || !several.times.containsValue(1)));
  }

  public List<Branch> list() {
    if (several != null) {
      return several.list();
    }
    Branch parent = sole();
    return parent == null ? List.of() : List.of(parent);
  }

  public List<Branch> referrers() {
    return referrers == null ? List.of() : referrers.list();
  }

  /** The next branch on a {@linkplain #topOfLine line}. */
  @Nullable Branch sole() {
    return only == null ? null : only.get();
  }

  /** Whether what refers to the branch stands in for its parents. */
  static boolean livesInReferrers(Branch branch) {
    return branch.parents.referrers != null && !hasHome(branch);
  }

  /** The branches whose data includes this one's. */
  public static List<Branch> holders(Branch branch) {
    Parents parents = branch.parents;
    return livesInReferrers(branch)
        ? Stream.concat(parents.list().stream(), parents.referrers().stream()).distinct().toList()
        : parents.list();
  }

  public static boolean hasHome(Branch branch) {
    return hasHome(branch, Map.of());
  }

  /** {@code known} has answers that are to stand, for branches that have moved since. */
  static boolean hasHome(Branch start, Map<Container, Boolean> known) {
    return above(start, branch -> known.containsKey(branch) ? List.of() : branch.parents.list())
        .stream()
        .anyMatch(branch -> known.getOrDefault(branch, branch == start.tree.root));
  }

  /** The branch and all that hold it, each once, nearest first. */
  public static List<Branch> above(Branch branch) {
    if (topOfLine(branch) == null) {
      return above(branch, Parents::holders);
    }
    List<Branch> line = new ArrayList<>(4);
    for (Branch each = branch; each != null; each = each.parents.sole()) {
      line.add(each);
    }
    return line;
  }

  /** The branch and all that the function leads to from there, each once, nearest first. */
  public static List<Branch> above(Branch branch, Function<Branch, List<Branch>> up) {
    List<Branch> found = new ArrayList<>(List.of(branch));
    Set<Branch> seen = Collections.newSetFromMap(new IdentityHashMap<>(8));
    seen.add(branch);
    for (int i = 0; i < found.size(); i++) {
      for (Branch parent : up.apply(found.get(i))) {
        if (seen.add(parent)) {
          found.add(parent);
        }
      }
    }
    return found;
  }

  /** The usual case is a short way up with no fork. Returns where that ends, or else null. */
  static @Nullable Branch topOfLine(Branch branch) {
    Branch top = branch;
    boolean isReferredTo = false;
    for (int length = 0; length < LONGEST_LINE && top.parents.several == null; length++) {
      isReferredTo |= top.parents.referrers != null;
      Branch parent = top.parents.sole();
      if (parent == null) {
        return isReferredTo && top != branch.tree.root ? null : top;
      }
      top = parent;
    }
    return null;
  }
}
