package dev.sinew.web.template;

import static java.util.Objects.requireNonNull;

import dev.sinew.Option;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.internal.graph.Failures;
import dev.sinew.internal.graph.ScopeNode;
import dev.sinew.internal.graph.Traits;
import dev.sinew.web.TemplateException;
import dev.sinew.web.expression.Checker;
import dev.sinew.web.expression.Code;
import dev.sinew.web.expression.ExpressionException;
import dev.sinew.web.expression.Frame;
import dev.sinew.web.expression.Place;
import dev.sinew.web.expression.Typing;
import dev.sinew.web.view.Binding;
import dev.sinew.web.view.ElementNode;
import dev.sinew.web.view.Listeners;
import dev.sinew.web.view.Tag;
import dev.sinew.web.view.Target;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks the directives that act on an element that is there, and returns what sets each up. */
final class ElementDirectives {
  @FunctionalInterface
  interface Behaviour {
    void apply(ElementNode element, Plan.Site site);
  }

  /** A z-on or a z-intersect. All rows share it. */
  private record Handler(
      DirectiveUse directive,
      String event,
      @Nullable Code code,
      Function<Map<?, ?>, Object> eventOf,
      boolean isCaught) {}

  private record BoundHandler(Handler handler, ScopeNode owner, Frame frame)
      implements Listeners.Listener {
    @Override
    public String event() {
      return handler.event;
    }

    @Override
    public void handle(Map<?, ?> data) {
      Code code = handler.code;
      if (code != null) {
        run(
            handler.directive,
            owner,
            handler.isCaught,
            () -> handler.directive.evaluate(code, frame.with(handler.eventOf.apply(data))));
      }
    }
  }

  /**
   * The events that a user can be asked about. Any other has had its effect by the time that it is
   * heard.
   */
  private static final Pattern CONFIRMABLE =
      Pattern.compile("(click|dblclick|submit|key\\w+|contextmenu|drop)(\\..*)?");

  private final TemplateElement marked;
  private final Checker checker;
  private final Vocabulary vocabulary;
  private final FieldDirectives fields;
  private final boolean isLive;
  private final boolean isInline;
  private final boolean isInATry;

  ElementDirectives(
      TemplateElement marked,
      Checker checker,
      Vocabulary vocabulary,
      FieldDirectives fields,
      boolean isLive,
      boolean isInline,
      boolean isInATry) {
    this.marked = marked;
    this.checker = checker;
    this.vocabulary = vocabulary;
    this.fields = fields;
    this.isLive = isLive;
    this.isInline = isInline;
    this.isInATry = isInATry;
  }

  List<Behaviour> check() {
    return marked.directives.stream()
        // A field needs the values that the others bind.
        .sorted(Comparator.comparing(directive -> directive.is("z-model")))
        .map(directive -> directive.blame(() -> check(directive)))
        .toList();
  }

  /**
   * What is wrong with a directive that nothing before it has claimed. Null if it needs no other.
   */
  static @Nullable String misplaced(DirectiveUse directive) {
    return switch (directive.isCustom() ? "" : directive.name()) {
      case "z-layout" -> "This belongs on the <html> tag of a page.";
      case "z-else", "z-else-if" ->
          "This must come straight after an element with a z-if or a z-else-if, and no z-for.";
      case "z-key" -> "This belongs on an element with a z-for.";
      case "z-try" -> "The next element must have a z-catch.";
      case "z-catch" -> "This must come straight after an element with a z-try.";
      default -> null;
    };
  }

  private Behaviour check(DirectiveUse directive) {
    Tag tag = marked.tag;
    String problem = misplaced(directive);
    if (problem != null) {
      throw directive.fault(problem);
    } else if (directive.isCustom()) {
      return custom(directive, requireNonNull(vocabulary.directives().get(directive.name())));
    }
    return switch (directive.name()) {
      case "z-text" -> binding(directive, Target.text(tag));
      case "z-show" -> binding(directive, Target.SHOWN);
      case "z-bind" -> binding(directive, Target.named(tag, directive.argument("title")));
      case "z-on" ->
          handler(
              directive,
              EventModifiers.forClient(
                      directive.argument("click"), directive.value().contains("$event"))
                  + (marked.has("z-confirm") && isConfirmable(directive) ? ".confirm" : ""));
      case "z-intersect" -> handler(directive, intersection(directive));
      case "z-model" -> fields.model(directive, marked, checker);
      case "z-error", "z-progress" -> fields.status(directive, marked, checker);
      case "z-converter" -> {
        if (!marked.has("z-model")) {
          throw directive.fault("This belongs on an element with a z-model.");
        }
        yield (element, site) -> {};
      }
      case "z-focus" -> focus(directive);
      case "z-modal" -> modal(directive);
      case "z-confirm" -> confirm(directive);
      case "z-hook" -> hook(directive);
      case "z-ignore" -> (element, site) -> {};
      default -> throw directive.fault("This is out of place. Move it to an element of its own.");
    };
  }

  private Behaviour binding(DirectiveUse directive, Target target) {
    Code code = directive.check(checker::value);
    return binding(directive, target, frame -> directive.evaluate(code, frame));
  }

  private Behaviour binding(
      DirectiveUse directive, Target target, Function<Frame, @Nullable Object> source) {
    Traits traits = new Traits(directive.toString(), null, null);
    return isInline
        ? (element, site) -> new Binding(element, target, source, site.frame()).run()
        : (element, site) -> new Binding(element, target, source, site.frame()).start(traits);
  }

  /** A string has no client, and so needs nothing of what is there for one. */
  private Behaviour ifLive(Behaviour behaviour) {
    return isLive ? behaviour : (element, site) -> {};
  }

  private Behaviour handler(DirectiveUse directive, String event) {
    // z-on:submit.prevent is of use by itself.
    boolean isEmpty =
        directive.value().isBlank() && event.matches(".*\\.(prevent|stop|confirm)\\b.*");
    Code code =
        isEmpty
            ? null
            : directive.check(checker.withVariable("$event", vocabulary.eventType())::handler);
    Handler handler = new Handler(directive, event, code, vocabulary.event(), isInATry);
    return ifLive(
        (element, site) -> {
          var unused =
              element.listeners().add(new BoundHandler(handler, Plan.owner(), site.frame()));
        });
  }

  /** What is not for a z-catch goes on to the tab. */
  private static void run(
      DirectiveUse directive, ScopeNode owner, boolean isCaught, Runnable code) {
    try {
      directive.act(() -> owner.run(code));
    } catch (TemplateException failure) {
      if (!isCaught) {
        throw failure;
      }
      owner.run(() -> Signals.batch(() -> Failures.reportHere(failure)));
    }
  }

  private static boolean isConfirmable(DirectiveUse directive) {
    return directive.is("z-on") && CONFIRMABLE.matcher(directive.argument("click")).matches();
  }

  private Behaviour confirm(DirectiveUse directive) {
    if (marked.directives.stream().noneMatch(ElementDirectives::isConfirmable)) {
      throw directive.fault(
          "There is no handler here to ask about. Put this on the element that has the z-on:click or the z-on:submit.");
    }
    Code code =
        directive.check(
            source -> {
              try {
                return checker.value(source);
              } catch (ExpressionException mistake) {
                throw source.contains("'")
                    ? mistake
                    : new ExpressionException(
                        mistake.getMessage() + " Put a plain question in single quotes.");
              }
            });
    if (!Typing.mayBe(code.type(), CharSequence.class)) {
      throw directive.fault(
          "This is of type "
              + Typing.name(code.type())
              + ". Give the question, as in z-confirm=\"'Delete it?'\".");
    }
    return ifLive(binding(directive, Target.CONFIRM, frame -> directive.evaluate(code, frame)));
  }

  private Behaviour modal(DirectiveUse directive) {
    if (!marked.tag.is("dialog")) {
      throw directive.fault("This belongs on a <dialog>.");
    } else if (marked.element.hasAttr("open") || marked.element.hasAttr("z-bind:open")) {
      throw directive.fault("This opens the dialog itself. Remove its 'open'.");
    }
    Code code = directive.check(checker::editable);
    if (Typing.is(code.type(), Number.class) || Typing.is(code.type(), Collection.class)) {
      throw directive.fault(
          "This is of type "
              + Typing.name(code.type())
              + ". Give a boolean, or an object that is null while the dialog is closed.");
    }
    Traits traits = new Traits(directive.toString(), null, null);
    boolean isCaught = isInATry;
    return ifLive(
        (element, site) -> {
          ScopeNode owner = Plan.owner();
          Binding binding =
              new Binding(
                  element,
                  Target.MODAL,
                  frame -> directive.holds(code, frame) ? "open" : "closed",
                  site.frame());
          binding.start(traits);
          var unused =
              element
                  .listeners()
                  .add(
                      new Listeners.Calling(
                          "z-close",
                          data -> {
                            binding
                                .resend(); // If the model stays as it is, the dialog opens again.
                            run(
                                directive,
                                owner,
                                isCaught,
                                () -> directive.blame(() -> close(code.place(site.frame()))));
                          }));
        });
  }

  private static boolean close(Place place) {
    place.atomically(
        () -> {
          Object open = place.get();
          place.set(open instanceof Boolean ? false : open instanceof String ? "" : null);
        });
    return true;
  }

  private Behaviour hook(DirectiveUse directive) {
    if (!directive.argument("chart").matches("[-\\w]+")) {
      throw directive.fault(
          "A hook's name has only letters, digits, '-' and '_'. Write one such as z-hook:chart.");
    } else if (directive.value().isBlank()) {
      return (element, site) -> {};
    }
    Code code = directive.check(checker::value);
    HookData.check(code.type());
    return ifLive(
        binding(
            directive,
            Target.HOOK_DATA,
            frame -> directive.blame(() -> HookData.json(code.get(frame)))));
  }

  private static String intersection(DirectiveUse directive) {
    if (!directive.suffix().matches("(?:\\.once|\\.leave)*+")) {
      throw directive.fault("z-intersect takes only .once and .leave.");
    }
    return (directive.suffix().contains(".leave") ? "z-leave" : "z-enter")
        + (directive.suffix().contains(".once") ? ".once" : "");
  }

  private Behaviour focus(DirectiveUse directive) {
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

  private Behaviour custom(DirectiveUse directive, Vocabulary.CustomDirective custom) {
    Tag tag = marked.tag;
    Code code = directive.value().isBlank() ? null : directive.check(checker::value);
    return (element, site) -> {
      Supplier<@Nullable Object> value =
          () -> code == null ? null : directive.evaluate(code, site.frame());
      Failures.reporting(
              () ->
                  directive.blame(
                      () -> {
                        custom.apply(tag, element, value);
                        return true;
                      }))
          .run();
    };
  }
}
