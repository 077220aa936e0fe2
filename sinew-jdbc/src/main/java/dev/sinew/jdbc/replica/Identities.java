package dev.sinew.jdbc.replica;

import dev.sinew.jdbc.document.Document;
import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.Tree;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which branch is which node. A branch's {@link Branch#keptId} is positive while it is in the data,
 * and all its edits are logged. Once it has left, the id is negated: compaction may drop the node,
 * so the branch is defined again, under the same id, if it returns.
 */
final class Identities {
  private final Tree tree;
  private final Map<Long, WeakReference<Branch>> branches = new HashMap<>();

  /** The nodes that are no branches: those that only a newer model has a place for. */
  Document unknown = new Document();

  /** For each object, the properties that this model lacks. */
  final Map<Long, Map<@Nullable Object, @Nullable Object>> unknownProperties = new HashMap<>();

  /** For each object, the sub-interface that this model lacks. */
  final Map<Long, String> unknownTypes = new HashMap<>();

  /** Those that were edited while they were out of the data, and so differ from their nodes. */
  final Set<Long> diverged = new HashSet<>();

  final KeySpellings keySpellings = new KeySpellings();

  long next = Document.ROOT;

  private List<Branch> mayHaveLeft = new ArrayList<>();
  private int sweepAt = 1024;

  Identities(Tree tree) {
    this.tree = tree;
  }

  @Nullable Branch find(long id) {
    WeakReference<Branch> handle = branches.get(id);
    Branch branch = handle == null ? null : handle.get();
    return branch != null && Math.abs(branch.keptId) == id ? branch : null;
  }

  /** It joins the open transaction. */
  void set(Branch branch, long keptId) {
    long before = branch.keptId;
    branch.keptId = keptId;
    if (keptId != 0 && Math.abs(before) != Math.abs(keptId)) {
      branches.put(Math.abs(keptId), branch.handle());
    }
    tree.engine.onRollback(() -> branch.keptId = before);
  }

  /** Takes every branch for one that has left, and forgets the ids from this one on. */
  void startOver(long firstUnused) {
    List<Branch> all =
        branches.keySet().stream().flatMap(id -> Stream.ofNullable(find(id))).toList();
    for (Branch branch : all) {
      set(branch, Math.abs(branch.keptId) < firstUnused ? -Math.abs(branch.keptId) : 0);
    }
  }

  void noteLeaving(@Nullable Object stored) {
    if (stored instanceof Branch branch) {
      mayHaveLeft.add(branch);
    }
  }

  /**
   * Ends an update. Until then what was removed counts as there, so that a move costs only its id.
   */
  void settle() {
    if (!mayHaveLeft.isEmpty()) {
      Set<Branch> seen = new HashSet<>();
      for (int i = 0; i < mayHaveLeft.size(); i++) {
        Branch branch = mayHaveLeft.get(i);
        if (seen.add(branch) && !tree.contains(branch)) {
          set(branch, -Math.abs(branch.keptId));
          branch.forEach((key, stored) -> noteLeaving(stored));
        }
      }
      mayHaveLeft = new ArrayList<>();
    }
    if (branches.size() + unknown.nodes.size() >= sweepAt) {
      sweep();
    }
  }

  void sweep() {
    branches.values().removeIf(handle -> handle.get() == null);
    Stream.of(unknownProperties.keySet(), unknownTypes.keySet(), diverged)
        .forEach(ids -> ids.removeIf(id -> !branches.containsKey(id)));
    Document kept = new Document();
    unknown
        .reachableFrom(
            unknownProperties.values().stream()
                .flatMap(properties -> properties.values().stream())
                .toList())
        .forEach(id -> kept.nodes.put(id, unknown.nodes.get(id)));
    unknown = kept;
    sweepAt = 1024 + 2 * (branches.size() + kept.nodes.size());
  }
}
