package dev.sinew.swing;

import dev.sinew.store.ListChange;
import dev.sinew.ui.toolkit.Rows;
import dev.sinew.ui.toolkit.Selection;
import dev.sinew.ui.toolkit.SelectionShift;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import javax.swing.DefaultListSelectionModel;
import javax.swing.JList;
import javax.swing.JTable;
import javax.swing.ListSelectionModel;

/** Keeps the selection of a list or a table on its items, with its anchor and its lead. */
record SelectionKeeper(
    ListSelectionModel model, IntSupplier size, IntUnaryOperator toModel, IntUnaryOperator toView) {
  static SelectionKeeper of(JList<?> list) {
    return new SelectionKeeper(
        list.getSelectionModel(), () -> list.getModel().getSize(), index -> index, index -> index);
  }

  static SelectionKeeper of(JTable table) {
    return new SelectionKeeper(
        table.getSelectionModel(),
        table::getRowCount,
        table::convertRowIndexToModel,
        table::convertRowIndexToView);
  }

  /** Called before the changes. Returns what to run after them. */
  <T> Runnable keep(Rows<T> rows, List<ListChange<Rows.Row<T>>> changes, boolean isSorted) {
    if (!isSorted && Rows.leaveKeysInPlace(changes)) {
      return () -> {};
    }
    Selection before =
        new Selection(
            convert(selected(), toModel),
            inModel(model.getAnchorSelectionIndex()),
            inModel(model.getLeadSelectionIndex()));
    return rows.shift(before, changes, this::restore);
  }

  private int inModel(int index) {
    return index < 0 || index >= size.getAsInt() ? -1 : toModel.applyAsInt(index);
  }

  private BitSet selected() {
    BitSet selected = new BitSet();
    int last = Math.min(model.getMaxSelectionIndex(), size.getAsInt() - 1);
    for (int index = Math.max(0, model.getMinSelectionIndex()); index <= last; index++) {
      selected.set(index, model.isSelectedIndex(index));
    }
    return selected;
  }

  /**
   * Converts indexes between the model and the view. A row that a table filters out has no index in
   * the view.
   */
  private static BitSet convert(BitSet indexes, IntUnaryOperator conversion) {
    BitSet converted = new BitSet();
    indexes.stream().map(conversion).filter(index -> index >= 0).forEach(converted::set);
    return converted;
  }

  private void restore(SelectionShift shift) {
    Selection after = shift.selection();
    int anchor =
        after.anchor() < 0 ? model.getAnchorSelectionIndex() : toView.applyAsInt(after.anchor());
    int lead = after.lead() < 0 ? model.getLeadSelectionIndex() : toView.applyAsInt(after.lead());
    BitSet wanted = convert(after.rows(), toView);
    if (model.getSelectionMode() == ListSelectionModel.SINGLE_INTERVAL_SELECTION) {
      wanted = asOneInterval(wanted, convert(shift.added(), toView));
    }
    if (wanted.equals(selected())
        && anchor == model.getAnchorSelectionIndex()
        && lead == model.getLeadSelectionIndex()) {
      return;
    }
    boolean wasAdjusting = model.getValueIsAdjusting();
    model.setValueIsAdjusting(true);
    model.clearSelection();
    for (int from = wanted.nextSetBit(0), to; from >= 0; from = wanted.nextSetBit(to)) {
      to = wanted.nextClearBit(from);
      model.addSelectionInterval(from, to - 1);
    }
    model.setAnchorSelectionIndex(anchor);
    if (model instanceof DefaultListSelectionModel usual) {
      usual.moveLeadSelectionIndex(lead);
    }
    model.setValueIsAdjusting(wasAdjusting);
  }

  /**
   * Makes one interval of a selection. A new row inside the range joins it. If rows have moved
   * apart, the largest part stays.
   */
  private static BitSet asOneInterval(BitSet wanted, BitSet added) {
    BitSet joined = (BitSet) wanted.clone();
    joined.or(added);
    BitSet best = new BitSet();
    int most = 0;
    for (int from = wanted.nextSetBit(0), to; from >= 0; from = wanted.nextSetBit(to)) {
      to = wanted.previousSetBit(joined.nextClearBit(from)) + 1;
      int count = wanted.get(from, to).cardinality();
      if (count > most) {
        most = count;
        best.clear();
        best.set(from, to);
      }
    }
    return best;
  }
}
