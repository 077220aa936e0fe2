package dev.sinew.store;

import dev.sinew.internal.collection.MemberNode;
import dev.sinew.internal.graph.Traits;
import dev.sinew.store.sequence.Pool;
import dev.sinew.store.sequence.Ranked;
import dev.sinew.store.sequence.Rope;
import dev.sinew.store.sequence.Splice;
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
  static final class Row extends Ranked<Row> {
    final @Nullable Object item;
    final Work work;

    /** What the subclass has made of the function's result. */
    @Nullable Object value = HIDDEN;

    /** The value of the row that this one replaced, for as long as its own result equals that. */
    @Nullable Object inherited = HIDDEN;

    private Row(RowStage stage, @Nullable Object item) {
      this.item = item;
      work = new Work(stage, this);
    }
  }

  private static final class Work extends MemberNode {
    private final RowStage stage;
    private final Row row;

    Work(RowStage stage, Row row) {
      super(stage, stage.equality);
      this.stage = stage;
      this.row = row;
    }

    @Override
    protected @Nullable Object compute() {
      return stage.function.apply(row.item);
    }
  }

  final Rope<Row> rows = new Rope<>();
  private final Traits equality;
  private final UnaryOperator<@Nullable Object> function;

  /** Rows whose items have left, and may be back: further on, or by a rollback. */
  private final Pool<Row> gone = new Pool<>();

  private @Nullable List<Row> toEnd;
  private final Set<Row> failing = new LinkedHashSet<>();

  RowStage(
      Source upstream,
      String operator,
      boolean isGate,
      Traits equality,
      UnaryOperator<@Nullable Object> function) {
    super(upstream, operator, isGate);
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

  /** The row has been put in {@link #rows}. */
  void placed(Row row) {}

  /** All rows have been shown. Unless this is provisional, what has left is gone for good. */
  void finish(boolean provisional) {}

  @Override
  final void catchUp() {
    List<Splice> splices = follower.advance(() -> rows.slice(0, rows.size(), row -> row.item));
    List<Splice> swaps = replacesInPlace() ? Splice.replacements(splices) : List.of();
    List<Splice> others = swaps.isEmpty() ? splices : without(splices, swaps);
    List<Row> removed = removeRows(others);
    insertRows(others);
    swaps.forEach(swap -> removed.add(swapRow(swap)));
    // Before any function runs: it must not be asked about an item that has left.
    for (Row row : removed) {
      if (!row.isLinked()) {
        row.work.leave();
        toEnd = toEnd != null ? toEnd : new ArrayList<>();
        toEnd.add(row);
      }
    }
    boolean provisional = isProvisional();
    if (!provisional) {
      endGoneRows();
    }
    forEachMarked(member -> evaluate(((Work) member).row));
    finish(provisional);
    if (!failing.isEmpty()) {
      failing.iterator().next().work.peek(); // It throws what it has kept.
    }
  }

  private static List<Splice> without(List<Splice> all, List<Splice> some) {
    Set<Splice> unwanted = Collections.newSetFromMap(new IdentityHashMap<>());
    unwanted.addAll(some);
    return all.stream().filter(splice -> !unwanted.contains(splice)).toList();
  }

  /** The new row shows the old one's value until its own is known. Gives the old row. */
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
    row.work.join();
    return old;
  }

  private Row rowFor(@Nullable Object item) {
    Row row = gone.take(item);
    return row != null ? row : new Row(this, item);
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
      Row previous = rows.before(splice.index());
      for (Object item : splice.added()) {
        Row row = rowFor(item);
        rows.insertAfter(previous, row);
        placed(row);
        row.work.join();
        previous = row;
      }
    }
  }

  private void endGoneRows() {
    gone.clear();
    while (toEnd != null && !toEnd.isEmpty()) {
      Row row = toEnd.remove(toEnd.size() - 1);
      if (!row.isLinked()) {
        row.work.end();
      }
    }
    toEnd = null;
  }

  private void evaluate(Row row) {
    Object result;
    try {
      result = row.work.peek();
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
