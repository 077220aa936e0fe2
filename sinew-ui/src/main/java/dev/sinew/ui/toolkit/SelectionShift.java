package dev.sinew.ui.toolkit;

import dev.sinew.store.ListChange;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Works out where a selection is after some changes, if it stays on its items. */
public final class SelectionShift {
  // What a row can be marked as.
  private static final int SELECTED = 1;
  private static final int ANCHOR = 2;
  private static final int LEAD = 4;
  private static final int NEW = 8;

  private final List<Integer> marks;

  /** The marks of the rows that have left. A new row with the same key takes them over. */
  private final Map<@Nullable Object, Deque<Integer>> left = new HashMap<>();

  private final BitSet added = new BitSet();
  private final Selection after;

  <T> SelectionShift(
      Selection before,
      int sizeBefore,
      List<ListChange<Rows.Row<T>>> changes,
      List<Rows.Row<T>> rows) {
    marks = new ArrayList<>(Collections.nCopies(sizeBefore, 0));
    before.rows().stream().forEach(index -> mark(index, SELECTED));
    mark(before.anchor(), ANCHOR);
    mark(before.lead(), LEAD);
    changes.forEach(this::apply);
    after = collect(rows);
  }

  public Selection selection() {
    return after;
  }

  /** The rows that were not there before. */
  public BitSet added() {
    return added;
  }

  private void mark(int index, int mark) {
    if (index >= 0 && index < marks.size()) {
      marks.set(index, marks.get(index) | mark);
    }
  }

  private <T> void apply(ListChange<Rows.Row<T>> change) {
    if (change instanceof ListChange.Inserted<Rows.Row<T>> inserted) {
      marks.addAll(inserted.index(), Collections.nCopies(inserted.items().size(), NEW));
    } else if (change instanceof ListChange.Removed<Rows.Row<T>> removed) {
      List<Integer> leaving =
          marks.subList(removed.index(), removed.index() + removed.items().size());
      for (int i = 0; i < leaving.size(); i++) {
        leave(removed.items().get(i), leaving.get(i));
      }
      leaving.clear();
    } else if (change instanceof ListChange.Moved<Rows.Row<T>> moved) {
      marks.add(moved.to(), marks.remove(moved.from()));
    } else if (change instanceof ListChange.Replaced<Rows.Row<T>> replaced
        && !Objects.equals(replaced.before().key(), replaced.item().key())) {
      leave(replaced.before(), marks.set(replaced.index(), NEW));
    }
  }

  private void leave(Rows.Row<?> row, int mark) {
    if (mark != 0 && mark != NEW) {
      left.computeIfAbsent(row.key(), unused -> new ArrayDeque<>(1)).add(mark);
    }
  }

  private Selection collect(List<? extends Rows.Row<?>> rows) {
    BitSet selected = new BitSet();
    int anchor = -1;
    int lead = -1;
    for (int index = 0; index < marks.size(); index++) {
      int mark = marks.get(index);
      if (mark == NEW) {
        Deque<Integer> earlier = left.get(rows.get(index).key());
        mark = earlier == null || earlier.isEmpty() ? NEW : earlier.remove();
        added.set(index, mark == NEW);
      }
      if ((mark & SELECTED) != 0) {
        selected.set(index);
      }
      anchor = (mark & ANCHOR) != 0 ? index : anchor;
      lead = (mark & LEAD) != 0 ? index : lead;
    }
    return new Selection(selected, anchor, lead);
  }
}
