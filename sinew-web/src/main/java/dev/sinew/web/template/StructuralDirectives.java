package dev.sinew.web.template;

import static java.util.Objects.requireNonNullElse;

import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.internal.Labelled;
import dev.sinew.internal.graph.Failures;
import dev.sinew.ui.Children;
import dev.sinew.ui.Component;
import dev.sinew.web.TemplateException;
import dev.sinew.web.expression.Code;
import dev.sinew.web.expression.Frame;
import dev.sinew.web.view.ElementNode;
import dev.sinew.web.view.Listeners;
import dev.sinew.web.view.Region;
import dev.sinew.web.view.Region.Block;
import dev.sinew.web.view.Tag;
import dev.sinew.web.view.ViewNode;
import dev.sinew.web.wire.Log;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The plans of the directives that make components: z-if, z-try, z-lazy and z-state. */
final class StructuralDirectives {
  record Branch(String name, Predicate<Frame> test, Plan plan) {}

  /** {@code $error} in a z-catch. */
  public static final class Caught {
    private final Throwable failure;
    private final Runnable retry;

    Caught(Throwable failure, Runnable retry) {
      this.failure = failure;
      this.retry = retry;
    }

    /** What the model said, without the template's name and line. */
    public @Nullable String message() {
      return (failure instanceof TemplateException
              ? requireNonNullElse(failure.getCause(), failure)
              : failure)
          .getMessage();
    }

    public void retry() {
      retry.run();
    }
  }

  private static final ViewNode NOTHING = new ViewNode.Markup("");

  private StructuralDirectives() {}

  static Plan choice(List<Branch> branches) {
    return site -> {
      Region region = new Region(site.view());
      Supplier<@Nullable Integer> first =
          () ->
              IntStream.range(0, branches.size())
                  .filter(i -> branches.get(i).test.test(site.frame()))
                  .boxed()
                  .findFirst()
                  .orElse(null);
      Children.<Integer, Block>chosen(
          new Labelled<@Nullable Integer>(branches.get(0).name, first),
          chosen -> block(branches.get(chosen).plan, site),
          region::show);
      return region;
    };
  }

  /** Inside an inline loop, whose effect tracks the tests. */
  static Plan inlineChoice(List<Branch> branches) {
    return site -> {
      for (Branch branch : branches) {
        if (branch.test.test(site.frame())) {
          return branch.plan.build(site);
        }
      }
      return NOTHING;
    };
  }

  static Plan boundary(Plan content, Plan fallback) {
    return site -> {
      Region region = new Region(site.view());
      Children.<Block>boundary(
          () -> block(content, site),
          (failure, retry) -> {
            Log.failure("A part of a page failed, and shows its z-catch.", failure);
            return block(fallback, site.with(new Caught(failure, retry)));
          },
          region::show);
      return region;
    };
  }

  /** Until the element is seen, an empty one with its plain attributes stands in for it. */
  static Plan lazy(Tag tag, Plan content) {
    return site -> {
      State<Boolean> isSeen = Signals.state(false);
      Plan standIn =
          at -> {
            ElementNode node = new ElementNode(at.view(), tag, at.parent());
            var unused =
                node.listeners().add(new Listeners.Calling("z-enter", data -> isSeen.set(true)));
            return node;
          };
      return choice(
              List.of(
                  new Branch("z-lazy", frame -> isSeen.get(), content),
                  new Branch("z-lazy", frame -> true, standIn)))
          .build(site);
    };
  }

  /** If the setup throws, only this part is missing. */
  static Plan component(DirectiveUse state, Code model, Plan content) {
    return site -> {
      try {
        Component<ViewNode> component =
            Component.of(
                () ->
                    content.build(
                        site.inComponent(
                            state.<@Nullable Object>blame(() -> model.getModel(site.frame())))));
        component.mount();
        return component.view();
      } catch (TemplateException failure) {
        Failures.reportHere(failure);
        return NOTHING;
      }
    };
  }

  static Block block(Plan plan, Plan.Site site) {
    return new Block(site.view(), plan.build(site));
  }
}
