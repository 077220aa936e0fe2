package dev.sinew.store.list;

import dev.sinew.internal.collection.Member;
import dev.sinew.internal.collection.Rope;
import dev.sinew.internal.graph.Traits;
import dev.sinew.store.sequence.IdentityPool;
import dev.sinew.store.sequence.ListSource;
import dev.sinew.store.sequence.Splice;
import dev.sinew.store.tree.Stored;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A stage that runs a tracked function once for each item, and keeps it when the item moves. */
abstract class RowStage extends Stage {
  /** The value of a row that is not in the result. */
  static final Object HIDDEN = new Object();

  /** One item of the list before this stage. */
  static final class Row extends Member<Row> {
    final @Nullable Object item;

    /** What the subclass has made of the function's result. */
    @Nullable Object value = HIDDEN;

    /** The value of the row that this one replaced, for as long as its own result equals that. */
    @Nullable Object inherited = HIDDEN;

    private Row(@Nullable Object item) {
      this.item = item;
    }
  }

  final Rope<Row> rows = new Rope<>();
  private final Traits equality;
  private final UnaryOperator<@Nullable Object> function;

  /** Rows whose items have left, and may be back: further on, or by a rollback. */
  private final IdentityPool<Row> gone = new IdentityPool<>();

  private @Nullable List<Row> toEnd;
  private final Set<Row> failing = new LinkedHashSet<>();

  RowStage(
      ListSource upstream,
      String operator,
      boolean isGate,
      Traits equality,
      UnaryOperator<@Nullable Object> function) {
    super(upstream, operator, isGate, equality);
    this.equality = equality;
    this.function = function;
  }

  /**
   * The row, which is in {@link #rows}, has a result. Before it leaves, that is {@link #HIDDEN}.
   */
  abstract void show(Row row, @Nullable Object result);

  /** Whether a row may take over the value and the weight of one that it replaces. */
  boolean replacesInPlace() {
    return false;
  }

  void insert(int index, List<Row> added) {
    rows.insertAll(index, added);
  }

  /** All rows have been shown. Unless this is provisional, what has left is gone for good. */
  void finish(boolean provisional) {}

  @Override
  protected final @Nullable Object compute(Member<?> member) {
    return function.apply(((Row) member).item);
  }

  @Override
  final void catchUp() {
    List<Splice> splices =
        reader.advance(() -> ListSource.slice(rows, 0, rows.size(), row -> row.item));
    List<Splice> swaps = replacesInPlace() ? Splice.replacements(splices) : List.of();
    List<Splice> others = swaps.isEmpty() ? splices : without(splices, swaps);
    List<Row> removed = removeRows(others);
    insertRows(others);
    swaps.forEach(swap -> removed.add(swapRow(swap)));
    // Before any function runs: it must not be asked about an item that has left.
    for (Row row : removed) {
      if (!row.isLinked()) {
        members.leave(row);
        toEnd = toEnd != null ? toEnd : new ArrayList<>();
        toEnd.add(row);
      }
    }
    boolean provisional = isProvisional();
    if (!provisional) {
      endGoneRows();
    }
    members.forEachMarked(member -> evaluate((Row) member));
    finish(provisional);
    if (!failing.isEmpty()) {
      members.resultOf(failing.iterator().next()); // It throws what it has kept.
    }
  }

  private static List<Splice> without(List<Splice> all, List<Splice> some) {
    Set<Splice> unwanted = Collections.newSetFromMap(new IdentityHashMap<>());
    unwanted.addAll(some);
    return all.stream().filter(splice -> !unwanted.contains(splice)).toList();
  }

  /** The new row shows the old one's value until its own is known. Returns the old row. */
  private Row swapRow(Splice swap) {
    Row old = rows.get(swap.index());
    Row row = rowFor(swap.added().get(0));
    row.value = old.value;
    row.inherited = old.value;
    rows.insertAfter(old, row);
    row.setWeight(old.weight());
    old.value = HIDDEN;
    old.setWeight(0);
    retire(old);
    members.join(row);
    return old;
  }

  private Row rowFor(@Nullable Object item) {
    Row row = gone.take(item);
    return row != null ? row : new Row(item);
  }

  private void retire(Row row) {
    rows.remove(row);
    failing.remove(row);
    gone.add(row.item, row);
  }

  private List<Row> removeRows(List<Splice> splices) {
    List<Row> removed = new ArrayList<>();
    int notYetAdded = 0;
    for (Splice splice : splices) {
      for (int left = splice.removed().size(); left > 0; left--) {
        Row row = rows.get(splice.index() - notYetAdded);
        show(row, HIDDEN);
        retire(row);
        removed.add(row);
      }
      notYetAdded += splice.added().size();
    }
    return removed;
  }

  private void insertRows(List<Splice> splices) {
    for (Splice splice : splices) {
      List<Row> added = new ArrayList<>(splice.added().size());
      splice.added().forEach(item -> added.add(rowFor(item)));
      insert(splice.index(), added);
      added.forEach(members::join);
    }
  }

  private void endGoneRows() {
    gone.clear();
    while (toEnd != null && !toEnd.isEmpty()) {
      Row row = toEnd.remove(toEnd.size() - 1);
      if (!row.isLinked()) {
        members.end(row);
      }
    }
    toEnd = null;
  }

  private void evaluate(Row row) {
    Object result;
    try {
      result = members.resultOf(row);
      if (row.inherited != HIDDEN
          && equality.equals(ListSignal.BY_VALUE)
          && Stored.equal(row.inherited, result)) {
        result = row.inherited;
      } else {
        row.inherited = HIDDEN;
      }
    } catch (Exception kept) {
      failing.add(row);
      return;
    }
    if (!failing.isEmpty()) {
      failing.remove(row);
    }
    show(row, result);
  }
}
