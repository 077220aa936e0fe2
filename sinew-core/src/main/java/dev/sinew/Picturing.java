package dev.sinew;

import dev.sinew.internal.collection.ProbeNode;
import dev.sinew.internal.graph.ComputedNode;
import dev.sinew.internal.graph.EffectNode;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Node;
import dev.sinew.internal.graph.ScopeNode;
import dev.sinew.internal.graph.StateNode;
import dev.sinew.internal.inspection.DebugInfo;
import dev.sinew.internal.inspection.DebugInfos;
import dev.sinew.internal.inspection.GraphSnapshot;
import dev.sinew.internal.inspection.GraphSnapshot.Parts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the nodes behind what users hold, and copies them into a {@link Picture}. */
final class Picturing {
  static {
    GraphSnapshot.addFinder(Picturing::partsOf);
  }

  private Picturing() {}

  static List<Picture.Node> take(List<Object> things, int limit) {
    List<Parts> parts = things.stream().map(GraphSnapshot::partsOf).toList();
    Engine engine = parts.get(0).engine();
    for (int i = 1; i < parts.size(); i++) {
      if (parts.get(i).engine() != engine) {
        throw new IllegalArgumentException(
            "A picture is of one graph, but these things are in "
                + engine
                + " and "
                + parts.get(i).engine()
                + ". Take one of each.");
      }
    }
    return engine.enter(
        engine,
        unused ->
            engine.withoutTracking(
                () ->
                    copy(
                        GraphSnapshot.around(
                            parts.stream().flatMap(each -> each.nodes().get().stream()).toList(),
                            limit))));
  }

  /** The {@link GraphSnapshot.Finder} for this package. */
  static @Nullable Parts partsOf(Object thing) {
    if (thing instanceof ReadOnlySignal<?> view) {
      return GraphSnapshot.partsOf(view.source);
    } else if (thing instanceof Scope scope) {
      return Parts.of(scope.node);
    } else if (thing instanceof ScopeEffect effect) {
      return Parts.of(effect.scope);
    } else if (thing instanceof Trigger trigger) {
      return Parts.of(trigger.node);
    } else if (thing instanceof Slot<?> slot) {
      return Parts.of(slot.shown);
    }
    return thing instanceof Task<?> task
        ? new Parts(task.driver.engine, () -> List.of(task.driver.status, task.driver.scope))
        : null;
  }

  private static List<Picture.Node> copy(Set<Node> nodes) {
    Map<Node, Picture.Node> copies = new LinkedHashMap<>();
    nodes.forEach(node -> copies.put(node, copy(node)));
    copies.forEach(
        (node, copy) -> {
          for (Node source : GraphSnapshot.sources(node)) {
            Picture.Node other = copies.get(source);
            if (other == null) {
              copy.edgesLeftOut++;
            } else {
              copy.sources.add(other);
              other.observers.add(copy);
            }
          }
          GraphSnapshot.observers(node)
              .forEach(observer -> copy.edgesLeftOut += nodes.contains(observer) ? 0 : 1);
          copy.owner = copies.get(GraphSnapshot.owner(node));
        });
    return List.copyOf(copies.values());
  }

  private static Picture.Node copy(Node node) {
    DebugInfo info = DebugInfos.in(node.engine()).of(node);
    return new Picture.Node(
        info.id,
        GraphSnapshot.label(node),
        kindOf(node),
        Picture.Status.valueOf(GraphSnapshot.standing(node).name()),
        GraphSnapshot.value(node),
        GraphSnapshot.runs(node),
        info.latest().stream().map(Trace.Event::new).toList());
  }

  private static Picture.Kind kindOf(Node node) {
    if (node instanceof StateNode || node instanceof ProbeNode) {
      return Picture.Kind.STATE;
    } else if (node instanceof ComputedNode) {
      return Picture.Kind.COMPUTED;
    } else if (node instanceof EffectNode) {
      return Picture.Kind.EFFECT;
    }
    return node instanceof ScopeNode ? Picture.Kind.SCOPE : Picture.Kind.TRIGGER;
  }
}
