package dev.sinew.web.template;

import dev.sinew.internal.Identity;
import dev.sinew.internal.graph.Traits;
import dev.sinew.store.declaration.Types;
import dev.sinew.ui.Converter;
import dev.sinew.web.expression.Checker;
import dev.sinew.web.expression.Code;
import dev.sinew.web.expression.Conversions;
import dev.sinew.web.expression.Frame;
import dev.sinew.web.expression.Place;
import dev.sinew.web.expression.Suggestions;
import dev.sinew.web.expression.Typing;
import dev.sinew.web.template.ElementDirectives.Behaviour;
import dev.sinew.web.view.ControlBinding;
import dev.sinew.web.view.ElementNode;
import dev.sinew.web.view.FieldStatus;
import dev.sinew.web.view.Row;
import dev.sinew.web.view.Tag;
import dev.sinew.web.view.Target;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks the z-model, z-converter, z-error and z-progress of one template, and pairs the last two
 * with their fields.
 */
final class FieldDirectives {
  /** A checked z-model. All rows share it. */
  private record Checked(DirectiveUse directive, Code code, @Nullable Code converting) {}

  private record Model(
      Checked checked, Frame frame, @Nullable Row row, @Nullable Row rowOfComponent)
      implements ControlBinding.Model {
    @Override
    public @Nullable Object get() {
      return checked.directive.evaluate(checked.code, frame);
    }

    @Override
    public Place place() {
      return checked.directive.blame(() -> checked.code.place(frame));
    }

    @Override
    public Class<?> type() {
      return Types.raw(checked.code.type());
    }

    @Override
    @SuppressWarnings("unchecked") // Its type argument was checked on load.
    public @Nullable Converter<@Nullable Object> converter() {
      return checked.converting == null
          ? null
          : (Converter<@Nullable Object>) checked.directive.evaluate(checked.converting, frame);
    }

    @Override
    public void act(Runnable edit) {
      checked.directive.act(edit);
    }

    @Override
    public String expression() {
      return checked.directive.value();
    }
  }

  /**
   * All that name one expression with the same meaning. It is complete only when the whole template
   * has been planned.
   */
  private static final class Pairing {
    final String expression;
    final List<DirectiveUse> readers = new ArrayList<>();
    @Nullable Tag control;

    Pairing(String expression) {
      this.expression = expression;
    }
  }

  private record Link(Pairing pairing, int depth) {
    FieldStatus status(Plan.Site site) {
      return site.view().status(pairing, site.frame().up(depth));
    }
  }

  private final Map<List<?>, Pairing> pairings = new LinkedHashMap<>();

  private Link link(DirectiveUse directive, Checker checker) {
    Checker.Outer home = checker.homeOf(directive.value());
    String expression = directive.value().replaceAll("\\s", "");
    return new Link(
        pairings.computeIfAbsent(
            List.of(expression, new Identity(home.names())), unused -> new Pairing(expression)),
        home.depth());
  }

  Behaviour model(DirectiveUse directive, TemplateElement marked, Checker checker) {
    Code code = directive.check(checker::editable);
    DirectiveUse converter = marked.find("z-converter");
    Code converting =
        converter == null ? null : converter(converter, marked.tag, code.type(), checker);
    BiFunction<ElementNode, ControlBinding.Model, ControlBinding> kind =
        ControlBinding.kindFor(marked.tag, code.type(), converter != null);
    if (!directive.suffix().isEmpty() && !takesAText(marked.tag)) {
      throw directive.fault("This control writes on change anyway. Remove '.lazy'.");
    }
    String own = Set.of("checkbox", "radio").contains(marked.tag.type()) ? ":checked" : ":value";
    for (DirectiveUse other : marked.directives) {
      if (other.is("z-text")
          || (other.is("z-bind") && other.suffix().replace(".prop", "").equalsIgnoreCase(own))) {
        throw other.fault("z-model sets this too. Remove one of the two.");
      }
    }
    requireChoicesFit(marked, code.type());
    Link link = link(directive, checker);
    link.pairing.control = marked.tag;
    Traits traits = new Traits(directive.toString(), null, null);
    Checked checked = new Checked(directive, code, converting);
    return (element, site) ->
        kind.apply(element, new Model(checked, site.frame(), site.row(), site.rowOfComponent()))
            .start(traits, link.pairing.readers.isEmpty() ? null : link.status(site));
  }

  private static boolean takesAText(Tag tag) {
    return !tag.is("select") && !Set.of("checkbox", "radio", "file").contains(tag.type());
  }

  private static Code converter(DirectiveUse directive, Tag tag, Type edited, Checker checker) {
    Code code = directive.check(checker::value);
    if (!takesAText(tag)) {
      throw directive.fault("This control has no text to convert. Remove this.");
    } else if (!Typing.mayBe(code.type(), Converter.class)) {
      throw directive.fault(
          "This is of type "
              + Typing.name(code.type())
              + ". Give a Converter<"
              + Typing.name(edited)
              + ">.");
    }
    Type converted =
        Typing.is(code.type(), Converter.class)
            ? Typing.argument(code.type(), Converter.class, 0)
            : Object.class;
    if (converted != Object.class && !Typing.mayBe(edited, Types.raw(converted))) {
      throw directive.fault(
          "This converts the type "
              + Typing.name(converted)
              + ", and the z-model is of type "
              + Typing.name(edited)
              + ". Change one of the two.");
    }
    return code;
  }

  /** An empty value is left to stand for no choice. */
  private static void requireChoicesFit(TemplateElement marked, Type type) {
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

  /** Checks a z-error or a z-progress. */
  Behaviour status(DirectiveUse directive, TemplateElement marked, Checker checker) {
    var unused = directive.check(checker::value);
    if (directive.is("z-progress") && !marked.tag.is("progress")) {
      throw directive.fault("This belongs on a <progress>.");
    } else if (marked.has("z-text") || marked.has("z-model")) {
      throw directive.fault(
          "This needs an element of its own. Put it on one beside this, such as a <small>.");
    }
    var unusedText = Target.text(marked.tag);
    Link link = link(directive, checker);
    link.pairing.readers.add(directive);
    String name = directive.toString();
    return directive.is("z-error")
        ? (element, site) -> link.status(site).showErrorIn(element, name)
        : (element, site) -> link.status(site).showProgressIn(element, name);
  }

  /** Refuses a z-error or a z-progress that could never show anything. */
  void checkPairs() {
    for (Pairing pairing : pairings.values()) {
      for (DirectiveUse reader : pairing.readers) {
        if (pairing.control == null) {
          List<String> known =
              pairings.values().stream()
                  .filter(
                      each -> each.control != null && !each.expression.equals(pairing.expression))
                  .map(each -> each.expression)
                  .toList();
          throw reader.fault(
              "No field has this as its z-model. Write the same expression in both."
                  + Suggestions.among(pairing.expression, known));
        } else if (reader.is("z-progress") && !pairing.control.type().equals("file")) {
          throw reader.fault("Only a file input has a progress. Name the z-model of one.");
        }
      }
    }
  }
}
