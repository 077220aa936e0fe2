package dev.sinew;

import dev.sinew.internal.ComputedNode;
import dev.sinew.internal.Dossier;
import dev.sinew.internal.EffectNode;
import dev.sinew.internal.Engine;
import dev.sinew.internal.Node;
import dev.sinew.internal.ProbeNode;
import dev.sinew.internal.ScopeNode;
import dev.sinew.internal.StateNode;
import dev.sinew.internal.Survey;
import dev.sinew.internal.Survey.Parts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the nodes behind what users hold, and copies them into a {@link Picture}. */
final class Picturing {
  static {
    Survey.addFinder(Picturing::partsOf);
  }

  private Picturing() {}

  static List<Picture.Node> take(List<Object> things, int limit) {
    List<Parts> parts = things.stream().map(Survey::partsOf).toList();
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
                        Survey.around(
                            parts.stream().flatMap(each -> each.nodes().get().stream()).toList(),
                            limit))));
  }

  /** The {@link Survey.Finder} for this package. */
  static @Nullable Parts partsOf(Object thing) {
    if (thing instanceof ReadOnlySignal<?> view) {
      return Survey.partsOf(view.source);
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
          for (Node source : Survey.sources(node)) {
            Picture.Node other = copies.get(source);
            if (other == null) {
              copy.edgesLeftOut++;
            } else {
              copy.sources.add(other);
              other.observers.add(copy);
            }
          }
          Survey.observers(node)
              .forEach(observer -> copy.edgesLeftOut += nodes.contains(observer) ? 0 : 1);
          copy.owner = copies.get(Survey.owner(node));
        });
    return List.copyOf(copies.values());
  }

  private static Picture.Node copy(Node node) {
    Dossier dossier = node.engine().dossiers().of(node);
    return new Picture.Node(
        dossier.id,
        Survey.label(node),
        kindOf(node),
        Picture.Status.valueOf(Survey.standing(node).name()),
        Survey.value(node),
        Survey.runs(node),
        dossier.latest().stream().map(Trace.Event::new).toList());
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
