package dev.sinew.web.template;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sinew.web.expression.Checker;
import dev.sinew.web.expression.Code;
import dev.sinew.web.markup.Markup;
import dev.sinew.web.view.ElementNode;
import dev.sinew.web.view.Html;
import dev.sinew.web.view.Tag;
import dev.sinew.web.view.Target;
import dev.sinew.web.view.View;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.TextNode;
import org.jspecify.annotations.Nullable;

/** Walks a parsed template, checks it, and gives its plan. */
final class Planner {
  private static final Set<String> PLACING =
      Set.of("z-if", "z-else-if", "z-else", "z-for", "z-try", "z-catch", "z-lazy");
  private static final String BLOCKS =
      "address, article, aside, blockquote, details, dialog, div, dl, fieldset, figure, footer, form, h1, h2, h3, h4, h5, h6, header, hr, li, main, nav, ol, p, pre, section, table, ul";

  /** Planning and building both recurse for each level, and must fit a stack of the usual size. */
  private static final int DEEPEST = 200;

  /**
   * The directives that keep no state, so that a row of them can be rendered to a string with no
   * effects of its own.
   */
  private static final Set<String> STATELESS =
      Set.of(
          "z-text",
          "z-show",
          "z-bind",
          "z-on",
          "z-if",
          "z-else-if",
          "z-else",
          "z-for",
          "z-key",
          "z-include",
          "z-lazy",
          "z-intersect");

  private final Positions positions;
  private final Vocabulary vocabulary;
  private final boolean isLive;
  private final FieldDirectives fields = new FieldDirectives();

  /** The elements that Java code can reach: one in a loop is not the only of its id. */
  final Map<String, Tag> ids = new HashMap<>();

  private int loops;
  private int tries;
  private int depth;

  /** Whether this is inside a loop whose one effect evaluates all that its rows have. */
  private boolean isInline;

  Planner(Positions positions, Vocabulary vocabulary, boolean isLive) {
    this.positions = positions;
    this.vocabulary = vocabulary;
    this.isLive = isLive;
  }

  Plan plan(org.jsoup.nodes.Element root, Checker checker) {
    Plan plan = children(root, checker);
    fields.checkPairs();
    return plan;
  }

  /**
   * Plans an element's content. It steps into plain elements in a loop, so that their depth takes
   * no stack.
   */
  private Plan children(org.jsoup.nodes.Element parent, Checker checker) {
    List<Plan> parts = new ArrayList<>();
    Deque<TemplateElement> open = new ArrayDeque<>();
    org.jsoup.nodes.Node child = enter(parent, parts);
    while (child != null || !open.isEmpty()) {
      if (child == null) {
        TemplateElement finished = open.pop();
        parts.add(new Plan.Fixed(finished.tag.endTag()));
        child = finished.element;
      } else if (child instanceof org.jsoup.nodes.Element element) {
        List<TemplateElement> chain = chainFrom(element);
        if (isPlain(chain.get(0))) {
          open.push(chain.get(0));
          parts.add(startTag(chain.get(0).tag));
          child = enter(element, parts);
          continue;
        }
        parts.add(chain(chain, checker));
        child = chain.get(chain.size() - 1).element;
      } else if (child instanceof TextNode text) {
        parts.add(new Plan.Fixed(new Html(false).text(text.getWholeText()).toString()));
      } else if (child instanceof DataNode data) {
        parts.add(new Plan.Fixed(data.getWholeData()));
      } else if (!(isLive && child instanceof Comment)) {
        parts.add(new Plan.Fixed(child.outerHtml())); // Mail may need its conditional comments.
      }
      child = child.nextSibling();
    }
    return Plan.of(parts);
  }

  private static org.jsoup.nodes.@Nullable Node enter(
      org.jsoup.nodes.Element parent, List<Plan> parts) {
    if (parent.nameIs("head")) {
      parts.add(site -> View.script()); // First, so that no <base> can redirect it.
    }
    return parent.firstChild();
  }

  /** Whether the element is fixed markup, whatever is inside it. */
  private boolean isPlain(TemplateElement marked) {
    return marked.directives.isEmpty()
        && !marked.tag.is("template")
        && reachableId(marked.tag) == null
        && !hasAGuard(marked.tag)
        && !namesItsRow(marked)
        && !isPartOfAControl(marked);
  }

  private @Nullable String reachableId(Tag tag) {
    return isLive && loops == 0 ? tag.attribute("id") : null;
  }

  /**
   * After a reload, what was typed into an unbound control must go back into the same row. A marker
   * must know that it is in one.
   */
  private boolean namesItsRow(TemplateElement marked) {
    return isLive
        && loops > 0
        && (marked.has("z-intersect")
            || (marked.tag.is("input", "textarea", "select") && !marked.has("z-model")));
  }

  private static boolean hasAGuard(Tag tag) {
    return Target.GUARDS.stream().anyMatch(name -> tag.attribute(name) != null);
  }

  private static Plan startTag(Tag tag) {
    Html start = new Html(false).raw("<" + tag.name());
    tag.attributes().forEach(start::attribute);
    return new Plan.Fixed(start + tag.endOfStartTag());
  }

  /** An element, with the z-else or z-catch ones that belong to it. */
  private List<TemplateElement> chainFrom(org.jsoup.nodes.Element first) {
    List<TemplateElement> chain = new ArrayList<>(List.of(mark(first)));
    for (TemplateElement last = chain.get(0), next; (next = following(last)) != null; last = next) {
      boolean mayHaveElse = (last.has("z-if") && !last.has("z-for")) || last.has("z-else-if");
      boolean isElse = next.has("z-else") || next.has("z-else-if");
      if (!(mayHaveElse && isElse)
          && !(chain.size() == 1 && last.has("z-try") && next.has("z-catch"))) {
        break;
      }
      chain.add(next);
    }
    return chain;
  }

  private @Nullable TemplateElement following(TemplateElement marked) {
    org.jsoup.nodes.Node next = marked.element.nextSibling();
    while (next instanceof Comment || (next instanceof TextNode text && text.isBlank())) {
      next = next.nextSibling();
    }
    return next instanceof org.jsoup.nodes.Element element ? mark(element) : null;
  }

  private TemplateElement mark(org.jsoup.nodes.Element element) {
    TemplateElement marked = new TemplateElement(element, positions, vocabulary);
    for (DirectiveUse directive : marked.directives) {
      if (PLACING.contains(directive.name()) && marked.tag.is("html", "head", "body")) {
        throw directive.fault(
            "A page always has one <" + marked.tag.name() + ">. Put this on an element inside it.");
      }
    }
    return marked;
  }

  private Plan chain(List<TemplateElement> chain, Checker checker) {
    TemplateElement first = chain.get(0);
    if (chain.size() > 1 && chain.get(1).has("z-catch")) {
      requireNonNull(first.take("z-try")).withoutValue();
      requireNonNull(chain.get(1).take("z-catch")).withoutValue();
      tries++;
      Plan content = placed(first, checker);
      tries--;
      return StructuralDirectives.boundary(
          content,
          placed(chain.get(1), checker.withVariable("$error", StructuralDirectives.Caught.class)));
    } else if (chain.size() == 1) {
      return placed(first, checker);
    }
    return choice(chain, checker);
  }

  private Plan choice(List<TemplateElement> chain, Checker checker) {
    List<StructuralDirectives.Branch> branches =
        chain.stream().map(each -> branch(each, checker)).toList();
    return isInline
        ? StructuralDirectives.inlineChoice(branches)
        : StructuralDirectives.choice(branches);
  }

  private StructuralDirectives.Branch branch(TemplateElement marked, Checker checker) {
    DirectiveUse otherwise = marked.take("z-else");
    if (otherwise != null) {
      otherwise.withoutValue();
      return new StructuralDirectives.Branch(
          otherwise.toString(), frame -> true, placed(marked, checker));
    }
    DirectiveUse test = requireNonNull(marked.take(marked.has("z-else-if") ? "z-else-if" : "z-if"));
    Code code = test.check(checker::value);
    return new StructuralDirectives.Branch(
        test.toString(), frame -> test.holds(code, frame), placed(marked, checker));
  }

  private Plan placed(TemplateElement marked, Checker checker) {
    if (++depth > DEEPEST) {
      throw marked.position.fault(
          "Elements with a directive or an id nest too deeply here. Look for missing end tags above.");
    }
    Plan plan = outermost(marked, checker);
    depth--;
    return plan;
  }

  /**
   * Deals with the outermost directive that decides whether, how often or in what state it is
   * there.
   */
  private Plan outermost(TemplateElement marked, Checker checker) {
    DirectiveUse loop = marked.take("z-for");
    if (loop != null) {
      return loop(loop, marked, checker);
    } else if (marked.has("z-if")) {
      return choice(List.of(marked), checker);
    }
    DirectiveUse lazy = marked.take("z-lazy");
    if (lazy != null) {
      if (marked.tag.is("template")) {
        throw lazy.fault("A <template> is never in view. Put this on an element that is.");
      }
      lazy.withoutValue();
      return isLive
          ? StructuralDirectives.lazy(marked.tag, placed(marked, checker))
          : placed(marked, checker);
    }
    DirectiveUse state = marked.take("z-state");
    if (state != null) {
      Code model = state.check(checker::model);
      return StructuralDirectives.component(state, model, placed(marked, checker.withModel(model)));
    }
    return marked.tag.is("template") ? template(marked, checker) : element(marked, checker);
  }

  private Plan loop(DirectiveUse loop, TemplateElement marked, Checker checker) {
    boolean wasInline = isInline;
    isInline |=
        !isLive
            && marked.element.stream()
                .flatMap(each -> mark(each).directives.stream())
                .allMatch(each -> STATELESS.contains(each.name()) && !each.isCustom());
    loops++;
    ForDirective rows = new ForDirective(loop, marked, checker, inner -> placed(marked, inner));
    Plan plan =
        isInline
            ? rows.inline(wasInline)
            : isLive && rows.isVirtual() ? rows.virtual() : rows.all();
    loops--;
    isInline = wasInline;
    return plan;
  }

  /** With a directive, a template element only groups its content. */
  private Plan template(TemplateElement marked, Checker checker) {
    var unused = marked.take("z-include"); // Its content is in place already.
    if (!marked.directives.isEmpty()) {
      DirectiveUse stray = marked.directives.get(0);
      throw stray.fault(
          requireNonNullElse(ElementDirectives.misplaced(stray), TemplateElement.NO_ELEMENT));
    } else if (mark(marked.element).directives.isEmpty()) {
      Plan inert = element(marked, checker);
      marked.element.select("*").stream()
          .flatMap(each -> mark(each).directives.stream())
          .findFirst()
          .ifPresent(
              inner -> {
                throw inner.fault(
                    "The <template> around this is never shown. Give it a z-if, or remove it.");
              });
      return inert instanceof Plan.Fixed ? inert : new Plan.Fixed(marked.element.outerHtml());
    } else if (marked.element.parentNameIs("table") && marked.element.children().is("tr")) {
      throw marked.position.fault("Rows need a <tbody>. Put one around this <template>.");
    }
    if (marked.element.closest("p") != null && marked.element.children().is(BLOCKS)) {
      throw marked.position.fault(Markup.NOT_IN_A_PARAGRAPH);
    }
    return children(marked.element, checker);
  }

  private Plan element(TemplateElement marked, Checker checker) {
    Tag tag = marked.tag;
    String id = reachableId(tag);
    List<ElementDirectives.Behaviour> behaviours =
        new ElementDirectives(marked, checker, vocabulary, fields, isLive, isInline, tries > 0)
            .check();
    requireNoDirectivesInside(marked);
    Plan content = children(marked.element, checker);
    boolean ownsContent =
        marked.has("z-text")
            || marked.has("z-error")
            || (marked.has("z-model") && tag.is("textarea"));
    boolean guards = !(content instanceof Plan.Fixed) && hasAGuard(tag);
    boolean namesItsRow = namesItsRow(marked);
    if (behaviours.isEmpty()
        && id == null
        && !guards
        && !namesItsRow
        && !isPartOfAControl(marked)) {
      return Plan.of(List.of(startTag(tag), content, new Plan.Fixed(tag.endTag())));
    }
    if (id != null) {
      ids.putIfAbsent(id, tag);
    }
    return site -> {
      ElementNode node = new ElementNode(site.view(), tag, site.parent());
      for (ElementDirectives.Behaviour behaviour : behaviours) {
        behaviour.apply(node, site);
      }
      if (id != null) {
        site.view().register(id, node);
      }
      if (namesItsRow) {
        node.setRow(requireNonNull(site.row()).stamp());
      }
      if (!ownsContent) {
        node.setContent(content.build(content instanceof Plan.Fixed ? site : site.inside(node)));
      }
      return node;
    };
  }

  private void requireNoDirectivesInside(TemplateElement marked) {
    for (String name : List.of("z-text", "z-error", "z-ignore")) {
      DirectiveUse owner = marked.find(name);
      if (owner != null
          && marked.element.stream().skip(1).anyMatch(each -> !mark(each).directives.isEmpty())) {
        throw owner.fault(
            owner.is("z-ignore")
                ? "Sinew leaves all inside this alone, so the directives there would do nothing. Move them out."
                : "This replaces the directives inside it. Move it to a <span>.");
      }
    }
  }

  /**
   * Says whether the server must know the element though it has no directive: it decides what a
   * client may pick, submit or use. A form that posts may need a CSRF token.
   */
  private static boolean isPartOfAControl(TemplateElement marked) {
    return marked.tag.submits()
        || marked.tag.is("legend")
        || (marked.tag.is("form") && "post".equalsIgnoreCase(marked.tag.attribute("method")))
        || (marked.tag.is("option")
            && marked.element.parents().stream()
                .anyMatch(
                    each ->
                        each.nameIs("select")
                            && (TemplateElement.modelOf(each) != null
                                || each.hasAttr("z-bind:value"))));
  }
}
