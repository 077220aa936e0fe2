package dev.sinew.web.template;

import static java.util.Objects.requireNonNull;

import dev.sinew.Signal;
import dev.sinew.internal.graph.ScopeNode;
import dev.sinew.internal.scheduling.Engines;
import dev.sinew.web.expression.Frame;
import dev.sinew.web.view.ElementNode;
import dev.sinew.web.view.Row;
import dev.sinew.web.view.View;
import dev.sinew.web.view.ViewNode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A checked part of a template. All tabs share it, and each builds its own nodes from it. */
@FunctionalInterface
public interface Plan {
  /**
   * Where a part is built.
   *
   * @param row the innermost row around it
   * @param rowOfComponent the row around the innermost z-state
   */
  record Site(
      View view,
      Frame frame,
      @Nullable ElementNode parent,
      @Nullable Row row,
      @Nullable Row rowOfComponent) {
    public Site(View view, Frame frame) {
      this(view, frame, null, null, null);
    }

    Site with(@Nullable Object value) {
      return new Site(view, frame.with(value), parent, row, rowOfComponent);
    }

    Site inside(ElementNode element) {
      return new Site(view, frame, element, row, rowOfComponent);
    }

    Site inRow(@Nullable Signal<?> item, @Nullable Object key) {
      return new Site(view, frame, parent, new Row(row, item, key), rowOfComponent);
    }

    Site inComponent(@Nullable Object model) {
      return new Site(view, frame.with(model), parent, row, row);
    }
  }

  /** Markup with no directive in it. */
  record Fixed(ViewNode.Markup markup) implements Plan {
    Fixed(String html) {
      this(new ViewNode.Markup(html));
    }

    @Override
    public ViewNode build(Site site) {
      return markup;
    }
  }

  /** Parts side by side. */
  record Sequence(List<Plan> parts) implements Plan {
    @Override
    public ViewNode build(Site site) {
      // A stream would take ten frames of the stack for each level of the template.
      List<ViewNode> nodes = new ArrayList<>(parts.size());
      for (Plan part : parts) {
        nodes.add(part.build(site));
      }
      return new ViewNode.Group(nodes);
    }
  }

  /** Runs untracked, in a component's setup, on the tab's scheduler. */
  ViewNode build(Site site);

  /** Joins the fixed parts that touch, so that a tab holds nothing for them. */
  static Plan of(List<Plan> parts) {
    List<Plan> joined = new ArrayList<>();
    StringBuilder fixed = new StringBuilder();
    Runnable endFixed =
        () -> {
          if (!fixed.isEmpty()) {
            joined.add(new Fixed(fixed.toString()));
            fixed.setLength(0);
          }
        };
    for (Plan part : parts) {
      for (Plan each : part instanceof Sequence sequence ? sequence.parts : List.of(part)) {
        if (each instanceof Fixed markup) {
          fixed.append(markup.markup.html());
        } else {
          endFixed.run();
          joined.add(each);
        }
      }
    }
    endFixed.run();
    return joined.isEmpty()
        ? new Fixed("")
        : joined.size() == 1 ? joined.get(0) : new Sequence(List.copyOf(joined));
  }

  /** The scope of the component whose setup is running. */
  static ScopeNode owner() {
    return (ScopeNode) requireNonNull(Engines.current().owner());
  }
}
