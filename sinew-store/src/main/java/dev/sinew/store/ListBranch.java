package dev.sinew.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The items of a list. Each change is one splice. */
final class ListBranch extends Branch {
  final List<@Nullable Object> items = new ArrayList<>();
  private final LiveList<@Nullable Object> face = new LiveList<>(this);

  ListBranch(Tree tree, Shape shape) {
    super(tree, shape);
  }

  /** For a list that nobody has seen yet. */
  void fill(@Nullable Object stored) {
    items.add(stored);
    hold(stored, 1);
  }

  /**
   * Replaces a range, leaving out of the edit what stays at either end. Says whether anything
   * changed.
   */
  boolean splice(int from, int to, List<@Nullable Object> added) {
    int start = 0;
    int end = added.size();
    for (; from < to && start < end && items.get(from) == added.get(start); from++) {
      start++;
    }
    for (; from < to && start < end && items.get(to - 1) == added.get(end - 1); to--) {
      end--;
    }
    if (from == to && start == end) {
      return false;
    }
    tree.commit(
        new Splice(
            this,
            from,
            new ArrayList<>(items.subList(from, to)),
            new ArrayList<>(added.subList(start, end))));
    return true;
  }

  @Override
  Object face() {
    return face;
  }

  @Override
  int size() {
    return items.size();
  }

  @Override
  @Nullable Object at(@Nullable Object key) {
    return key instanceof Integer index && index >= 0 && index < items.size()
        ? items.get(index)
        : Stored.ABSENT;
  }

  @Override
  void forEach(BiConsumer<@Nullable Object, @Nullable Object> action) {
    for (int i = 0; i < items.size(); i++) {
      action.accept(i, items.get(i));
    }
  }

  /** Goes through the range or through the cells, whichever is shorter. */
  private void doubtIndexes(int from, int to) {
    if (cells == null) {
      return;
    }
    if (to - from <= cells.size()) {
      for (int index = from; index < to; index++) {
        doubt(index);
      }
    } else {
      cells.keySet().stream()
          .filter(key -> key instanceof Integer index && index >= from && index < to)
          .forEach(this::doubt);
    }
  }

  private record Splice(
      ListBranch branch, int index, List<@Nullable Object> removed, List<@Nullable Object> added)
      implements Edit {
    @Override
    public Edit inverse() {
      return new Splice(branch, index, added, removed);
    }

    @Override
    public void apply(int count) {
      List<@Nullable Object> items = branch.items;
      int oldSize = items.size();
      int replaced = Math.min(removed.size(), added.size());
      for (int i = 0; i < replaced; i++) {
        items.set(index + i, added.get(i));
      }
      if (removed.size() > replaced) {
        items.subList(index + replaced, index + removed.size()).clear();
      } else if (added.size() > replaced) {
        items.addAll(index + replaced, added.subList(replaced, added.size()));
      }
      removed.forEach(stored -> branch.hold(stored, -1));
      added.forEach(stored -> branch.hold(stored, 1));
      branch.contentChanges += count;
      branch.doubt(Aspect.CONTENTS);
      branch.doubt(Aspect.SIZE);
      branch.doubtIndexes(
          index, oldSize == items.size() ? index + replaced : Math.max(oldSize, items.size()));
    }

    @Override
    public void describe(List<@Nullable Object> path, List<Change> changes) {
      for (int i = 0; i < added.size(); i++) {
        Edit.describe(
            Paths.append(path, index + i),
            i < removed.size() ? removed.get(i) : Stored.ABSENT,
            added.get(i),
            changes);
      }
      for (int i = removed.size() - 1; i >= added.size(); i--) {
        Edit.describe(Paths.append(path, index + i), removed.get(i), Stored.ABSENT, changes);
      }
    }
  }
}
