package dev.sinew.web;

import static java.util.Objects.requireNonNullElse;

import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.internal.Failures;
import dev.sinew.ui.Children;
import dev.sinew.ui.Component;
import dev.sinew.web.expression.Checker;
import dev.sinew.web.expression.Code;
import dev.sinew.web.expression.Frame;
import dev.sinew.web.expression.Values;
import dev.sinew.web.view.ElementNode;
import dev.sinew.web.view.Listeners;
import dev.sinew.web.view.Node;
import dev.sinew.web.view.Region;
import dev.sinew.web.view.Region.Block;
import dev.sinew.web.view.Tag;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The plans of the directives that make components: z-if, z-for, z-try, z-lazy and z-state. */
final class Structures {
  record Branch(Predicate<Frame> test, Plan plan) {}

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

  private static final String NAME = "(\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*)";
  private static final Pattern LOOP =
      Pattern.compile(
          "(?sU)\\s*(\\()?\\s*" + NAME + "\\s*(?:,\\s*" + NAME + "\\s*)?(\\))?\\s*\\bin\\b(.*)");

  private Structures() {}

  static Plan choice(List<Branch> branches) {
    return site -> {
      Region region = new Region(site.view());
      Children.<Integer, Block>chosen(
          () ->
              IntStream.range(0, branches.size())
                  .filter(i -> branches.get(i).test.test(site.frame()))
                  .boxed()
                  .findFirst()
                  .orElse(null),
          chosen -> block(branches.get(chosen).plan, site),
          region::show);
      return region;
    };
  }

  @SuppressWarnings("NullAway") // On JDK 17 it misses the nullable bound of T in a class file.
  static Plan loop(
      Written loop, @Nullable Written key, Checker checker, Function<Checker, Plan> planning) {
    Matcher parts = LOOP.matcher(loop.value());
    if (!parts.matches() || (parts.group(1) == null) != (parts.group(4) == null)) {
      throw loop.fault("Write this as \"item in items\", or as \"item, index in items\".");
    }
    Code items = loop.check(unused -> checker.value(parts.group(5)));
    Checker withItem = checker.withVariable(parts.group(2), loop.blame(items::itemType));
    Code keyCode = key == null ? null : key.check(withItem::value);
    boolean hasIndex = parts.group(3) != null;
    Plan row =
        planning.apply(hasIndex ? withItem.withVariable(parts.group(3), int.class) : withItem);
    return site -> {
      Function<@Nullable Object, @Nullable Object> keyOf =
          item ->
              key != null && keyCode != null
                  ? key.evaluate(keyCode, site.frame().with(item))
                  : item instanceof Map.Entry<?, ?> entry ? entry.getKey() : item;
      Region region = new Region(site.view());
      Children.<@Nullable Object, Block>keyed(
          () -> loop.blame(() -> Values.items(items.get(site.frame()))),
          keyOf,
          item -> {
            Plan.Site inner =
                (key == null ? site : site.inRow(Values.text(keyOf.apply(item.get())))).with(item);
            return block(row, hasIndex ? inner.with(Signals.computed(item::index)) : inner);
          },
          region::apply);
      return region;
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
                node.listeners().add(new Listeners.Listener("z-enter", data -> isSeen.set(true)));
            return node;
          };
      return choice(
              List.of(
                  new Branch(frame -> isSeen.get(), content), new Branch(frame -> true, standIn)))
          .build(site);
    };
  }

  /** If the setup throws, only this part is missing. */
  static Plan component(Written state, Code model, Plan content) {
    return site -> {
      try {
        Component<Node> component =
            Component.of(
                () ->
                    content.build(
                        site.with(
                            state.<@Nullable Object>blame(() -> model.getModel(site.frame())))));
        component.mount();
        return component.view();
      } catch (TemplateException failure) {
        Failures.reportHere(failure);
        return new Node.Markup("");
      }
    };
  }

  private static Block block(Plan plan, Plan.Site site) {
    return new Block(site.view(), plan.build(site));
  }
}
