package dev.sinew.store.tree;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Moves loose objects into a store. All that are connected move together, as they must share a
 * graph.
 */
final class Adoption {
  /**
   * Thrown when a loose object is given part of a store. It must join that store, and try again.
   */
  @SuppressWarnings("serial") // It never leaves the write that it interrupts.
  static final class JoinFirst extends RuntimeException {
    private final transient Tree store;

    JoinFirst(Tree store) {
      super(null, null, false, false);
      this.store = store;
    }

    void perform(Branch loose) {
      store.engine.write(store, () -> adopt(loose, store));
    }
  }

  private Adoption() {}

  /** Only from inside the graph of the new tree. */
  static void adopt(Branch loose, Tree tree) {
    Tree old = loose.tree;
    List<Branch> connected = new ArrayList<>(List.of(loose));
    Set<Branch> seen = new HashSet<>(connected);
    Consumer<@Nullable Object> reach =
        next -> {
          if (next instanceof Branch branch && branch.tree == old && seen.add(branch)) {
            connected.add(branch);
          }
        };
    for (int i = 0; i < connected.size(); i++) {
      Branch branch = connected.get(i);
      if (branch.isObserved() && old.engine != tree.engine) {
        throw new IllegalStateException(
            "A "
                + loose.shape.raw.getSimpleName()
                + " that effects of "
                + old.engine
                + " observe cannot join "
                + tree
                + " in "
                + tree.engine
                + ". Put it in the store first, and observe it there.");
      }
      branch.forEach((key, stored) -> reach.accept(stored));
      branch.parents.list().forEach(reach);
      branch.parents.referrers().forEach(reach);
    }
    tree.hasLiveEntries |= old.hasLiveEntries;
    tree.hasReferences |= old.hasReferences;
    tree.tracksSubtrees |= old.tracksSubtrees;
    move(connected, tree);
    if (old.engine == tree.engine) {
      tree.engine.onRollback(() -> move(connected, old));
    }
  }

  private static void move(List<Branch> branches, Tree tree) {
    tree.engine.noteWrite();
    for (Branch branch : branches) {
      branch.tree = tree;
      branch.attachedAt = 0;
      tree.noteId(branch);
      branch.markStale(Branch.Aspect.STORE);
    }
  }
}
