package dev.sinew.web;

import static java.util.Objects.requireNonNull;

import dev.sinew.Option;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.internal.graph.Failures;
import dev.sinew.internal.graph.ScopeNode;
import dev.sinew.store.declaration.Types;
import dev.sinew.web.expression.Checker;
import dev.sinew.web.expression.Code;
import dev.sinew.web.expression.Conversions;
import dev.sinew.web.expression.Frame;
import dev.sinew.web.expression.Place;
import dev.sinew.web.expression.Typing;
import dev.sinew.web.view.Binding;
import dev.sinew.web.view.ElementNode;
import dev.sinew.web.view.Field;
import dev.sinew.web.view.Listeners;
import dev.sinew.web.view.Row;
import dev.sinew.web.view.Tag;
import dev.sinew.web.view.Target;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the directives that act on an element that is there, and gives what sets each up. */
final class Behaviours {
  @FunctionalInterface
  interface Behaviour {
    void apply(ElementNode element, Plan.Site site);
  }

  private record Model(Written directive, Code code, Plan.Site site) implements Field.Model {
    @Override
    public @Nullable Object get() {
      return directive.evaluate(code, site.frame());
    }

    @Override
    public Place place() {
      return directive.blame(() -> code.place(site.frame()));
    }

    @Override
    public Class<?> type() {
      return Types.raw(code.type());
    }

    @Override
    public void act(Runnable edit) {
      directive.act(edit);
    }

    @Override
    public String expression() {
      return directive.value();
    }

    @Override
    public @Nullable Row row() {
      return site.row();
    }

    @Override
    public @Nullable Row rowOfComponent() {
      return site.rowOfComponent();
    }
  }

  private Behaviours() {}

  static List<Behaviour> of(Marked marked, Checker checker, Map<String, Directive> custom) {
    return marked.directives.stream()
        // A field needs the values that the others bind.
        .sorted(Comparator.comparing(directive -> directive.name().equals("z-model")))
        .map(directive -> directive.blame(() -> check(directive, marked, checker, custom)))
        .toList();
  }

  /**
   * What is wrong with a directive that nothing before it has claimed. Null if it needs no other.
   */
  static @Nullable String misplaced(Written directive) {
    return switch (directive.name()) {
      case "z-else", "z-else-if" ->
          "This must come straight after an element with a z-if or a z-else-if, and no z-for.";
      case "z-key" -> "This belongs on an element with a z-for.";
      case "z-try" -> "The next element must have a z-catch.";
      case "z-catch" -> "This must come straight after an element with a z-try.";
      default -> null;
    };
  }

  private static Behaviour check(
      Written directive, Marked marked, Checker checker, Map<String, Directive> custom) {
    Tag tag = marked.tag;
    String problem = misplaced(directive);
    if (problem != null) {
      throw directive.fault(problem);
    }
    return switch (directive.name()) {
      case "z-text" -> binding(directive, Target.text(tag), checker);
      case "z-show" -> binding(directive, Target.SHOWN, checker);
      case "z-bind" -> binding(directive, Target.named(tag, directive.argument("title")), checker);
      case "z-on" ->
          handler(
              directive,
              Events.forClient(directive.argument("click"), directive.value().contains("$event")),
              checker);
      case "z-intersect" -> handler(directive, intersection(directive), checker);
      case "z-model" -> model(directive, marked, checker);
      case "z-focus" -> focus(directive, checker);
      default -> custom(directive, tag, requireNonNull(custom.get(directive.name())), checker);
    };
  }

  private static Behaviour binding(Written directive, Target target, Checker checker) {
    Code code = directive.check(checker::value);
    String name = directive.toString();
    return (element, site) -> {
      Frame frame = site.frame();
      Binding.start(element, target, name, () -> directive.evaluate(code, frame));
    };
  }

  private static Behaviour handler(Written directive, String event, Checker checker) {
    // z-on:submit.prevent is of use by itself.
    boolean isEmpty = directive.value().isBlank() && event.matches(".*\\.(prevent|stop)\\b.*");
    Code code =
        isEmpty ? null : directive.check(checker.withVariable("$event", DomEvent.class)::handler);
    return (element, site) -> {
      ScopeNode owner = Plan.owner();
      Frame frame = site.frame();
      Consumer<Map<?, ?>> handler =
          data -> {
            if (code != null) {
              directive.act(
                  () -> owner.run(() -> directive.evaluate(code, frame.with(new DomEvent(data)))));
            }
          };
      var unused = element.listeners().add(new Listeners.Listener(event, handler));
    };
  }

  private static String intersection(Written directive) {
    if (!directive.suffix().matches("(?:\\.once|\\.leave)*+")) {
      throw directive.fault("z-intersect takes only .once and .leave.");
    }
    return (directive.suffix().contains(".leave") ? "z-leave" : "z-enter")
        + (directive.suffix().contains(".once") ? ".once" : "");
  }

  private static Behaviour model(Written directive, Marked marked, Checker checker) {
    Code code = directive.check(checker::editable);
    BiFunction<ElementNode, Field.Model, Field> kind = Field.kindFor(marked.tag, code.type());
    String own = Set.of("checkbox", "radio").contains(marked.tag.type()) ? ":checked" : ":value";
    for (Written other : marked.directives) {
      if (other.name().equals("z-text")
          || (other.name().equals("z-bind")
              && other.suffix().replace(".prop", "").equalsIgnoreCase(own))) {
        throw other.fault("z-model sets this too. Remove one of the two.");
      }
    }
    requireChoicesFit(marked, code.type());
    String name = directive.toString();
    return (element, site) -> kind.apply(element, new Model(directive, code, site)).start(name);
  }

  /** An empty value is left to stand for no choice. */
  private static void requireChoicesFit(Marked marked, Type type) {
    boolean takesMany = Typing.is(type, Collection.class);
    Class<?> one = Types.raw(takesMany ? Typing.argument(type, Collection.class, 0) : type);
    for (org.jsoup.nodes.Element choice :
        marked.element.select(takesMany ? "option, [type=checkbox]" : "option, [type=radio]")) {
      String value = choice.hasAttr("value") ? choice.attr("value") : choice.text();
      if (!value.isBlank()
          && Stream.of("z-bind:value", "z-text", "disabled").noneMatch(choice::hasAttr)) {
        Conversions.coerce(value, one);
      }
    }
  }

  private static Behaviour focus(Written directive, Checker checker) {
    Code code = directive.value().isBlank() ? null : directive.check(checker::value);
    Option<Object> name = Option.named(directive.toString());
    return (element, site) -> {
      Signal<Boolean> isWanted =
          Signals.computed(() -> code == null || directive.holds(code, site.frame()), name);
      Signals.effect(
          Failures.reporting(
              () -> {
                if (isWanted.get()) {
                  element.focus();
                }
              }),
          name);
    };
  }

  private static Behaviour custom(Written directive, Tag tag, Directive custom, Checker checker) {
    Code code = directive.value().isBlank() ? null : directive.check(checker::value);
    return (element, site) -> {
      Element handle = new Element(tag, () -> Optional.of(element), Plan.owner());
      Supplier<@Nullable Object> value =
          () -> code == null ? null : directive.evaluate(code, site.frame());
      Failures.reporting(
              () ->
                  directive.blame(
                      () -> {
                        custom.apply(handle, value);
                        return true;
                      }))
          .run();
    };
  }
}
