package dev.sinew.javafx;

import dev.sinew.store.ListChange;
import dev.sinew.ui.toolkit.Rows.Row;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An update as removals, then one permutation, then insertions and replacements. A row that changes
 * and moves at once comes as a removal and an insertion, which would cost it its selection.
 */
final class PermutationPlan<T> {
  final List<ListChange<Row<T>>> removals = new ArrayList<>();

  /** What makes the permutation in the rows. */
  final List<ListChange<Row<T>>> reordering;

  /** Where each row that stays goes, among those. */
  final int[] permutation;

  final List<ListChange<Row<T>>> additions = new ArrayList<>();

  PermutationPlan(List<Row<T>> before, List<ListChange<Row<T>>> changes) {
    List<Row<T>> after = new ArrayList<>(before);
    changes.forEach(change -> change.applyTo(after));
    Map<@Nullable Object, Queue<Integer>> places = new HashMap<>();
    for (int i = 0; i < after.size(); i++) {
      places.computeIfAbsent(after.get(i).key(), key -> new ArrayDeque<>(1)).add(i);
    }

    Map<Integer, Row<T>> staying = new LinkedHashMap<>();
    for (Row<T> row : before) {
      Queue<Integer> free = places.get(row.key());
      if (free == null || free.isEmpty()) {
        removals.add(new ListChange.Removed<>(staying.size(), List.of(row)));
      } else {
        staying.put(free.remove(), row);
      }
    }
    List<Integer> order = staying.keySet().stream().sorted().toList();
    permutation =
        staying.keySet().stream()
            .mapToInt(place -> Collections.binarySearch(order, place))
            .toArray();
    reordering =
        List.of(
            new ListChange.Removed<>(0, List.copyOf(staying.values())),
            new ListChange.Inserted<>(0, List.copyOf(new TreeMap<>(staying).values())));

    for (int i = 0; i < after.size(); i++) {
      Row<T> old = staying.get(i);
      if (old == null) {
        additions.add(new ListChange.Inserted<>(i, List.of(after.get(i))));
      } else if (!old.equals(after.get(i))) {
        additions.add(new ListChange.Replaced<>(i, old, after.get(i)));
      }
    }
  }

  /** Whether a row moves, or is both taken out and put in. */
  static <T> boolean isNeeded(List<ListChange<Row<T>>> changes) {
    Set<@Nullable Object> out = new HashSet<>();
    Set<@Nullable Object> in = new HashSet<>();
    for (ListChange<Row<T>> change : changes) {
      if (change instanceof ListChange.Removed<Row<T>> removed) {
        removed.items().forEach(row -> out.add(row.key()));
      } else if (change instanceof ListChange.Inserted<Row<T>> inserted) {
        inserted.items().forEach(row -> in.add(row.key()));
      } else if (change instanceof ListChange.Replaced<Row<T>> replaced) {
        if (!Objects.equals(replaced.before().key(), replaced.item().key())) {
          out.add(replaced.before().key());
          in.add(replaced.item().key());
        }
      } else {
        return true;
      }
    }
    return !Collections.disjoint(out, in);
  }
}
