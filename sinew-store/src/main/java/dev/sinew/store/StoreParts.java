package dev.sinew.store;

import dev.sinew.internal.collection.Snapshot;
import dev.sinew.internal.graph.Node;
import dev.sinew.internal.inspection.GraphSnapshot;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells the core of this module's types: which nodes are behind them, and how to copy them. */
final class StoreParts {
  private StoreParts() {}

  static void register() {
    GraphSnapshot.addFinder(StoreParts::of);
    Snapshot.setCopier(Snapshots.COPIER);
  }

  private static GraphSnapshot.@Nullable Parts of(Object thing) {
    Branch branch = thing instanceof Store<?> store ? store.root : Branch.of(thing);
    if (branch != null) {
      return new GraphSnapshot.Parts(branch.engine(), () -> below(branch));
    } else if (thing instanceof LiveList<?> list) {
      Source source = list.sequence.source();
      return new GraphSnapshot.Parts(source.engine(), source::nodes);
    }
    return thing instanceof Selector<?> selector ? GraphSnapshot.Parts.of(selector.gate) : null;
  }

  /** What effects depend on, and the computed properties that have been read. */
  private static List<Node> below(Branch top) {
    List<Node> nodes = new ArrayList<>();
    Set<Branch> seen = new HashSet<>(List.of(top));
    Deque<Branch> pending = new ArrayDeque<>(seen);
    Consumer<@Nullable Object> visit =
        stored -> {
          if (stored instanceof Branch child && seen.add(child)) {
            pending.add(child);
          } else if (stored instanceof Derived derived && derived.node != null) {
            nodes.add(derived.node);
          }
        };
    while (!pending.isEmpty()) {
      Branch branch = pending.remove();
      nodes.addAll(branch.nodes());
      branch.forEach((key, stored) -> visit.accept(stored));
      if (branch instanceof ObjectBranch object && object.computeds != null) {
        Arrays.asList(object.computeds).forEach(visit);
      }
    }
    return nodes;
  }
}
