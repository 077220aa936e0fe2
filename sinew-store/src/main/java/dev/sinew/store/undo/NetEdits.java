package dev.sinew.store.undo;

import dev.sinew.store.sequence.NetSplices;
import dev.sinew.store.sequence.Splice;
import dev.sinew.store.tree.Edit;
import dev.sinew.store.tree.KeyedBranch;
import dev.sinew.store.tree.ListBranch;
import dev.sinew.store.tree.ListBranch.ListEdit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Works out what a run of edits comes to, leaving out whatever was changed and changed back. */
final class NetEdits {
  private NetEdits() {}

  /**
   * Returns the fewest edits that lead from the same data to the same data. They may pass through
   * states that never existed, so they are no account of what happened.
   */
  static List<Edit> of(List<Edit> edits) {
    if (edits.size() <= 1) {
      return edits;
    }
    Map<Object, List<Edit>> byPlace = new LinkedHashMap<>();
    for (Edit edit : edits) {
      byPlace.computeIfAbsent(edit.place(), unused -> new ArrayList<>(2)).add(edit);
    }
    List<Edit> net = new ArrayList<>();
    for (List<Edit> run : byPlace.values()) {
      Edit first = run.get(0);
      Edit last = run.get(run.size() - 1);
      if (run.size() == 1) {
        net.add(first);
      } else if (first instanceof Edit.Assignment assignment) {
        Edit.Assignment whole = assignment.through((Edit.Assignment) last);
        if (whole instanceof KeyedBranch.Put put && !put.keepsRank()) {
          // A key moves only by leaving and coming back. As one edit, its readers would not hear.
          net.add(new KeyedBranch.Put(put.branch(), put.key(), put.from(), null));
          net.add(new KeyedBranch.Put(put.branch(), put.key(), null, put.to()));
        } else if (whole.before() != whole.after()) {
          net.add(whole); // By identity: undo puts back the very value, not an equal one.
        }
      } else {
        ListBranch list = ((ListEdit) first).branch();
        for (Splice splice : NetSplices.of(run.stream().map(NetEdits::splice).toList())) {
          // Copies, since a view would keep all the items of the splices that it came from.
          net.add(
              new ListEdit(
                  list,
                  splice.index(),
                  new ArrayList<>(splice.removed()),
                  new ArrayList<>(splice.added())));
        }
      }
    }
    return net;
  }

  private static Splice splice(Edit edit) {
    ListEdit ofList = (ListEdit) edit;
    return new Splice(ofList.index(), ofList.removed(), ofList.added());
  }
}
