package dev.sinew.web;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sinew.web.expression.Checker;
import dev.sinew.web.expression.Code;
import dev.sinew.web.markup.Markup;
import dev.sinew.web.view.ElementNode;
import dev.sinew.web.view.Html;
import dev.sinew.web.view.Tag;
import dev.sinew.web.view.Target;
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

  private final String file;
  private final Markup markup;
  private final Map<String, Directive> custom;
  private final boolean isLive;

  /** The elements that {@link Tab#element} can reach: one in a loop is not the only of its id. */
  final Map<String, Tag> ids = new HashMap<>();

  private int loops;
  private int depth;

  Planner(String file, Markup markup, Map<String, Directive> custom, boolean isLive) {
    this.file = file;
    this.markup = markup;
    this.custom = custom;
    this.isLive = isLive;
  }

  Plan plan(Checker checker) {
    return children(markup.root(), checker);
  }

  /** It steps into plain elements in a loop, so that their depth takes no stack. */
  private Plan children(org.jsoup.nodes.Element parent, Checker checker) {
    List<Plan> parts = new ArrayList<>();
    Deque<Marked> open = new ArrayDeque<>();
    org.jsoup.nodes.Node child = enter(parent, parts);
    while (child != null || !open.isEmpty()) {
      if (child == null) {
        Marked finished = open.pop();
        parts.add(new Plan.Fixed(finished.tag.endTag()));
        child = finished.element;
      } else if (child instanceof org.jsoup.nodes.Element element) {
        List<Marked> chain = chainFrom(element);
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
      parts.add(site -> site.view().script()); // First, so that no <base> can redirect it.
    }
    return parent.firstChild();
  }

  /** Whether the element is fixed markup, whatever is inside it. */
  private boolean isPlain(Marked marked) {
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
  private boolean namesItsRow(Marked marked) {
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
  private List<Marked> chainFrom(org.jsoup.nodes.Element first) {
    List<Marked> chain = new ArrayList<>(List.of(mark(first)));
    for (Marked last = chain.get(0), next; (next = following(last)) != null; last = next) {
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

  private @Nullable Marked following(Marked marked) {
    org.jsoup.nodes.Node next = marked.element.nextSibling();
    while (next instanceof Comment || (next instanceof TextNode text && text.isBlank())) {
      next = next.nextSibling();
    }
    return next instanceof org.jsoup.nodes.Element element ? mark(element) : null;
  }

  private Marked mark(org.jsoup.nodes.Element element) {
    Marked marked = new Marked(file, markup, element, custom.keySet());
    for (Written directive : marked.directives) {
      if (PLACING.contains(directive.name()) && marked.tag.is("html", "head", "body")) {
        throw directive.fault(
            "A page always has one <" + marked.tag.name() + ">. Put this on an element inside it.");
      }
    }
    return marked;
  }

  private Plan chain(List<Marked> chain, Checker checker) {
    Marked first = chain.get(0);
    if (chain.size() > 1 && chain.get(1).has("z-catch")) {
      requireNonNull(first.take("z-try")).withoutValue();
      requireNonNull(chain.get(1).take("z-catch")).withoutValue();
      return Structures.boundary(
          placed(first, checker),
          placed(chain.get(1), checker.withVariable("$error", Structures.Caught.class)));
    } else if (chain.size() == 1) {
      return placed(first, checker);
    }
    return Structures.choice(chain.stream().map(each -> branch(each, checker)).toList());
  }

  private Structures.Branch branch(Marked marked, Checker checker) {
    Written otherwise = marked.take("z-else");
    if (otherwise != null) {
      otherwise.withoutValue();
      return new Structures.Branch(otherwise.toString(), frame -> true, placed(marked, checker));
    }
    Written test = requireNonNull(marked.take(marked.has("z-else-if") ? "z-else-if" : "z-if"));
    Code code = test.check(checker::value);
    return new Structures.Branch(
        test.toString(), frame -> test.holds(code, frame), placed(marked, checker));
  }

  private Plan placed(Marked marked, Checker checker) {
    if (++depth > DEEPEST) {
      throw new TemplateException(
          marked.place
              + ": Elements with a directive or an id nest too deeply here. Look for missing end tags above.",
          null);
    }
    Plan plan = outermost(marked, checker);
    depth--;
    return plan;
  }

  /**
   * Deals with the outermost directive that decides whether, how often or in what state it is
   * there.
   */
  private Plan outermost(Marked marked, Checker checker) {
    Written loop = marked.take("z-for");
    if (loop != null) {
      loops++;
      Plan plan =
          Loops.plan(
              loop,
              marked.take("z-key"),
              marked.element.select("[z-model]").eachAttr("z-model"),
              checker,
              inner -> placed(marked, inner));
      loops--;
      return plan;
    } else if (marked.has("z-if")) {
      return Structures.choice(List.of(branch(marked, checker)));
    }
    Written lazy = marked.take("z-lazy");
    if (lazy != null) {
      if (marked.tag.is("template")) {
        throw lazy.fault("A <template> is never in view. Put this on an element that is.");
      }
      lazy.withoutValue();
      return isLive
          ? Structures.lazy(marked.tag, placed(marked, checker))
          : placed(marked, checker);
    }
    Written state = marked.take("z-state");
    if (state != null) {
      Code model = state.check(checker::model);
      return Structures.component(state, model, placed(marked, checker.withModel(model)));
    }
    return marked.tag.is("template") ? template(marked, checker) : element(marked, checker);
  }

  /** With a directive, a template element only groups its content. */
  private Plan template(Marked marked, Checker checker) {
    if (!marked.directives.isEmpty()) {
      Written stray = marked.directives.get(0);
      throw stray.fault(
          requireNonNullElse(
              Behaviours.misplaced(stray),
              "A <template> is no element of the page. Put this on one."));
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
      throw new TemplateException(
          marked.place + ": Rows need a <tbody>. Put one around this <template>.", null);
    }
    if (marked.element.closest("p") != null && marked.element.children().is(BLOCKS)) {
      throw new TemplateException(marked.place + ": " + Markup.NOT_IN_A_PARAGRAPH, null);
    }
    return children(marked.element, checker);
  }

  private Plan element(Marked marked, Checker checker) {
    Tag tag = marked.tag;
    String id = reachableId(tag);
    List<Behaviours.Behaviour> behaviours = Behaviours.of(marked, checker, custom);
    Plan content = children(marked.element, checker);
    boolean ownsContent = marked.has("z-text") || (marked.has("z-model") && tag.is("textarea"));
    if (ownsContent
        && marked.element.select("*").stream()
            .skip(1)
            .anyMatch(each -> !mark(each).directives.isEmpty())) {
      throw requireNonNull(marked.take("z-text"))
          .fault("This replaces the directives inside it. Move it to a <span>.");
    }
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
      behaviours.forEach(behaviour -> behaviour.apply(node, site));
      if (id != null) {
        site.view().register(id, node);
      }
      if (namesItsRow) {
        node.setRow(requireNonNull(site.row()).stamp());
      }
      if (!ownsContent) {
        node.setContent(content.build(site.inside(node)));
      }
      return node;
    };
  }

  /** These decide what a client may pick, submit or use. */
  private static boolean isPartOfAControl(Marked marked) {
    return marked.tag.submits()
        || marked.tag.is("legend")
        || (marked.tag.is("option")
            && marked.element.parents().stream()
                .anyMatch(
                    each ->
                        each.nameIs("select")
                            && (each.hasAttr("z-model") || each.hasAttr("z-bind:value"))));
  }
}
