package dev.sinew.store;

import dev.sinew.internal.collection.Snapshot;
import dev.sinew.internal.graph.Node;
import dev.sinew.internal.inspection.GraphSnapshot;
import dev.sinew.store.sequence.ListSource;
import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.ComputedProperty;
import dev.sinew.store.tree.ObjectBranch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells the core of this module's types: which nodes are behind them, and how to copy them. */
final class CoreHooks {
  private CoreHooks() {}

  static void register() {
    GraphSnapshot.addFinder(CoreHooks::of);
    Snapshot.setCopier(CollectionSnapshots.COPIER);
  }

  private static GraphSnapshot.@Nullable Parts of(Object thing) {
    Branch branch = thing instanceof Store<?> store ? store.root : Branch.of(thing);
    if (branch != null) {
      return new GraphSnapshot.Parts(branch.engine(), () -> below(branch));
    } else if (thing instanceof LiveList<?> list) {
      ListSource source = list.sequence.source();
      return new GraphSnapshot.Parts(source.engine(), source::nodes);
    }
    return thing instanceof Selector<?> selector ? GraphSnapshot.Parts.of(selector.gate) : null;
  }

  /** What effects depend on, and the computed properties that have been read. */
  private static List<Node> below(Branch top) {
    List<Node> nodes = new ArrayList<>();
    Consumer<@Nullable Object> visit =
        stored -> {
          if (stored instanceof ComputedProperty derived && derived.node != null) {
            nodes.add(derived.node);
          }
        };
    for (Branch branch : top.below(true)) {
      nodes.addAll(branch.nodes());
      branch.forEach((key, stored) -> visit.accept(stored));
      if (branch instanceof ObjectBranch object && object.computeds != null) {
        Arrays.asList(object.computeds).forEach(visit);
      }
    }
    return nodes;
  }
}
