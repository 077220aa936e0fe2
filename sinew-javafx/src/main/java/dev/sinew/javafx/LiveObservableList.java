package dev.sinew.javafx;

import static java.util.Objects.requireNonNull;

import dev.sinew.store.ListChange;
import dev.sinew.ui.toolkit.Rows;
import java.util.IdentityHashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import javafx.collections.ObservableListBase;

/** A live list as a read-only observable one. Each update is one change. */
final class LiveObservableList<T> extends ObservableListBase<T> implements Rows.Events<T> {
  final Rows<T> rows;
  private final boolean permutes;
  private boolean isPermuting;

  /** A view's selection follows a permutation by itself, but telling one costs all of its range. */
  LiveObservableList(Rows<T> rows, boolean permutes) {
    this.permutes = permutes;
    this.rows = rows;
  }

  @Override
  public T get(int index) {
    return rows.get(index).item();
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public void update(List<ListChange<Rows.Row<T>>> changes, Runnable steps) {
    IntSummaryStatistics moves = new IntSummaryStatistics();
    for (ListChange<Rows.Row<T>> change : changes) {
      if (change instanceof ListChange.Moved<?> moved) {
        moves.accept(moved.from());
        moves.accept(moved.to());
      }
    }
    isPermuting = permutes && moves.getCount() == 2L * changes.size();
    beginChange();
    try {
      if (isPermuting) {
        permute(moves.getMin(), moves.getMax() + 1, steps);
      } else {
        steps.run();
      }
    } finally {
      endChange();
    }
  }

  private void permute(int from, int to, Runnable steps) {
    IdentityHashMap<Rows.Row<T>, Integer> before = new IdentityHashMap<>();
    IntStream.range(from, to).forEach(index -> before.put(rows.get(index), index));
    steps.run();
    int[] targets = new int[to - from];
    IntStream.range(from, to)
        .forEach(index -> targets[requireNonNull(before.get(rows.get(index))) - from] = index);
    nextPermutation(from, to, targets);
  }

  @Override
  public void inserted(int index, int count) {
    if (!isPermuting) {
      nextAdd(index, index + count);
    }
  }

  @Override
  public void removed(int index, List<Rows.Row<T>> gone) {
    if (!isPermuting) {
      nextRemove(index, gone.stream().map(Rows.Row::item).toList());
    }
  }

  @Override
  public void replaced(int index, Rows.Row<T> before) {
    if (before.item() == get(index)) {
      nextUpdate(index);
    } else {
      nextSet(index, before.item());
    }
  }
}
