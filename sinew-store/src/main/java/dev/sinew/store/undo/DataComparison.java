package dev.sinew.store.undo;

import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.Edit;
import dev.sinew.store.tree.KeyedBranch;
import dev.sinew.store.tree.ListBranch;
import dev.sinew.store.tree.ListBranch.ListEdit;
import dev.sinew.store.tree.ObjectBranch;
import dev.sinew.store.tree.Parents;
import dev.sinew.store.tree.SetBranch;
import dev.sinew.store.tree.Stored;
import dev.sinew.store.tree.Tree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Says whether the edits that were just made left a store's data different. Objects are compared by
 * identity, collections by content and values by the store's equality. The work depends on the
 * edits, not on the size of the store. It is used inside the graph, untracked.
 */
public final class DataComparison {
  private record Pair(Branch before, Branch now) {}

  private final Tree tree;
  private final Map<Branch, List<Edit>> byBranch = new LinkedHashMap<>();

  /** Collections that took each other's place, and whose contents are yet to be compared. */
  private final Deque<Pair> pending = new ArrayDeque<>();

  private final Set<Pair> seen = new HashSet<>();

  private DataComparison(Tree tree, List<Edit> edits) {
    this.tree = tree;
    for (Edit edit : NetEdits.of(edits)) {
      byBranch.computeIfAbsent(edit.branch(), unused -> new ArrayList<>(2)).add(edit);
    }
  }

  public static boolean differsAfter(Tree tree, List<Edit> edits) {
    return new DataComparison(tree, edits).differs();
  }

  /** A branch that is detached now does not count: if it has just left, its parent differs. */
  private boolean differs() {
    for (Map.Entry<Branch, List<Edit>> edited : byBranch.entrySet()) {
      Branch branch = edited.getKey();
      if (Parents.above(branch).contains(tree.root) && !isAsBefore(branch, edited.getValue())) {
        return true;
      }
    }
    while (!pending.isEmpty()) {
      if (!sameContents(pending.remove())) {
        return true;
      }
    }
    return false;
  }

  private boolean isAsBefore(Branch branch, List<Edit> edits) {
    if (branch instanceof ListBranch list) {
      return sameItems(list, edits);
    }
    // A key that has moved has two edits, and its value is to be compared across both.
    Map<Object, Edit.Assignment> byPlace = new LinkedHashMap<>();
    edits.forEach(
        edit -> byPlace.merge(edit.place(), (Edit.Assignment) edit, Edit.Assignment::through));
    for (Edit.Assignment edit : byPlace.values()) {
      if (!(Stored.isValue(edit.before())
          ? edit.before() == edit.after() || branch.sameAt(edit.key(), edit.before(), edit.after())
          : same(edit.before(), edit.after()))) {
        return false;
      }
    }
    // Sets are equal in any order, but a copy of a set of objects is a list.
    return !(branch instanceof SetBranch set && set.holdsObjects())
        || sameOrder(set, byPlace.values());
  }

  /** Compares each stretch over which the net edits, which go from left to right, shift items. */
  private boolean sameItems(ListBranch list, List<Edit> edits) {
    List<ListEdit> splices = edits.stream().map(ListEdit.class::cast).toList();
    if (splices.stream().mapToInt(ListEdit::growth).sum() != 0) {
      return false;
    }
    List<@Nullable Object> before = new ArrayList<>();
    int shift = 0;
    int end = 0;
    for (ListEdit splice : splices) {
      if (shift != 0) {
        before.addAll(list.slice(end, splice.index()));
      }
      before.addAll(splice.removed());
      end = splice.index() + splice.added().size();
      shift += splice.growth();
      if (shift == 0) {
        if (!sameInOrder(before, list.slice(end - before.size(), end))) {
          return false;
        }
        before.clear();
      }
    }
    return true;
  }

  private static boolean sameOrder(SetBranch set, Collection<Edit.Assignment> edits) {
    Map<@Nullable Object, @Nullable Long> oldRanks = new HashMap<>();
    edits.forEach(edit -> oldRanks.put(edit.key(), ((KeyedBranch.Put) edit).rankBefore()));
    List<@Nullable Object> before = set.keys();
    before.sort(
        Comparator.comparingLong(
            key -> {
              Long old = oldRanks.get(key);
              return old != null ? old : set.rankOf(key);
            }));
    return before.equals(set.keys());
  }

  /** Two collections pass for now, and are put on the list, so depth and cycles do no harm. */
  private boolean same(@Nullable Object before, @Nullable Object now) {
    if (before != now
        && before instanceof Branch old
        && now instanceof Branch successor
        && old.getClass() == successor.getClass()
        && !(old instanceof ObjectBranch)) {
      Pair pair = new Pair(old, successor);
      if (seen.add(pair)) {
        pending.add(pair);
      }
      return !byBranch.containsKey(old); // Or else it no longer shows what it held.
    }
    return before == now || tree.same(before, now);
  }

  private boolean sameContents(Pair pair) {
    if (pair.before.size() != pair.now.size()) {
      return false;
    } else if (pair.before instanceof ListBranch old && pair.now instanceof ListBranch now) {
      return sameInOrder(old.slice(0, old.size()), now.slice(0, now.size()));
    }
    List<@Nullable Object> keys = ((KeyedBranch) pair.before).keys();
    return (pair.now instanceof SetBranch set && set.holdsObjects())
        ? keys.equals(set.keys())
        : keys.stream().allMatch(key -> same(pair.before.at(key), pair.now.at(key)));
  }

  private boolean sameInOrder(List<@Nullable Object> before, List<@Nullable Object> now) {
    for (int i = 0; i < before.size(); i++) {
      if (!same(before.get(i), now.get(i))) {
        return false;
      }
    }
    return true;
  }
}
