package dev.sinew.store.undo;

import dev.sinew.store.tree.Edit;
import dev.sinew.store.tree.ListBranch.ListEdit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Moves steps past edits that no undo is to take back, so that they fit the data as it is now. Give
 * it the steps from the latest to the earliest.
 */
public final class Rebase {
  /** The edits that stay, by their place, as they would be made before the steps given so far. */
  private final Map<Object, List<Edit>> staying = new HashMap<>();

  public Rebase(List<Edit> edits) {
    edits.forEach(
        edit -> staying.computeIfAbsent(edit.place(), unused -> new ArrayList<>()).add(edit));
  }

  public Rebase copy() {
    return new Rebase(staying.values().stream().flatMap(List::stream).toList());
  }

  /**
   * Returns a step's edits as if they had come after those that stay. If both change the same data,
   * it returns null, and the step's edits stay too.
   */
  public @Nullable List<Edit> of(List<Edit> step) {
    if (step.stream().noneMatch(edit -> staying.containsKey(edit.place()))) {
      return step;
    }
    Map<Object, List<Edit>> moved = new HashMap<>();
    List<Edit> result = new ArrayList<>(step);
    for (int i = step.size() - 1; i >= 0; i--) {
      Edit edit = step.get(i);
      List<Edit> later = staying.get(edit.place());
      if (later != null) {
        Edit shifted =
            edit instanceof ListEdit splice
                ? swap(
                    splice, moved.computeIfAbsent(edit.place(), unused -> new ArrayList<>(later)))
                : null;
        if (shifted == null) {
          new Rebase(step)
              .staying.forEach(
                  (place, edits) ->
                      staying.computeIfAbsent(place, unused -> new ArrayList<>()).addAll(0, edits));
          return null;
        }
        result.set(i, shifted);
      }
    }
    staying.putAll(moved);
    return result;
  }

  /**
   * Puts a splice after the later ones of its list, which it changes in place. Null if they
   * overlap.
   */
  private static @Nullable ListEdit swap(ListEdit first, List<Edit> later) {
    ListEdit edit = first;
    for (int i = 0; i < later.size(); i++) {
      ListEdit other = (ListEdit) later.get(i);
      if (other.index() >= edit.index() + edit.added().size()) {
        later.set(i, shifted(other, -edit.growth()));
      } else if (other.index() + other.removed().size() <= edit.index()) {
        edit = shifted(edit, other.growth());
      } else {
        return null;
      }
    }
    return edit;
  }

  private static ListEdit shifted(ListEdit edit, int by) {
    return new ListEdit(edit.branch(), edit.index() + by, edit.removed(), edit.added());
  }
}
