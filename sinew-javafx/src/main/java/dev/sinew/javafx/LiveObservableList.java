package dev.sinew.javafx;

import dev.sinew.store.ListChange;
import dev.sinew.ui.toolkit.Rows;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.collections.ObservableListBase;

/** A live list as a read-only observable one. */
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
  public void update(
      List<ListChange<Rows.Row<T>>> changes, Consumer<ListChange<Rows.Row<T>>> apply) {
    if (!permutes) {
      asOneChange(() -> changes.forEach(apply));
      return;
    }
    // Singly, since JavaFX's filtered list fails on some changes that both add and remove.
    Consumer<ListChange<Rows.Row<T>>> singly = change -> asOneChange(() -> apply.accept(change));
    if (!PermutationPlan.isNeeded(changes)) {
      changes.forEach(singly);
      return;
    }
    PermutationPlan<T> plan =
        new PermutationPlan<>(IntStream.range(0, size()).mapToObj(rows::get).toList(), changes);
    plan.removals.forEach(singly);
    isPermuting = true;
    try {
      plan.reordering.forEach(apply);
    } finally {
      isPermuting = false;
    }
    asOneChange(() -> nextPermutation(0, size(), plan.permutation));
    plan.additions.forEach(singly);
  }

  private void asOneChange(Runnable steps) {
    beginChange();
    try {
      steps.run();
    } finally {
      endChange();
    }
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
