package dev.sinew.web.markup;

import dev.sinew.web.markup.Token.Attribute;
import dev.sinew.web.markup.Token.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the tags as they are written, and compares that with the parser's tree. A parser mends bad
 * nesting in silence. That is harmless, except around a guard: an element whose directive hides,
 * repeats or replaces its content. A guard must hold just what is written between its tags.
 *
 * <p>Each tag is pushed and popped once, and compared in constant time.
 */
final class NestingCheck {
  private static final Set<String> GUARDING =
      words(
          "z-if z-else-if z-else z-for z-show z-text z-try z-catch z-lazy z-offline z-for.virtual z-busy z-modal");
  private static final Set<String> END_IS_OPTIONAL =
      words(
          "html head body p li dt dd option optgroup rb rp rt rtc caption colgroup thead tbody tfoot tr td th");
  private static final Set<String> ALWAYS_THERE = words("html head body");
  private static final Set<String> HEADINGS = words("h1 h2 h3 h4 h5 h6");

  /** Elements whose content a browser does not show, or shows only as their options. */
  private static final Set<String> CONCEALING =
      words("audio canvas datalist meter noscript object progress select template video");

  private static final Set<String> PARTS = words("hr optgroup option param source track");

  /** An element as it is written. */
  private static final class Span {
    final Token tag;
    final boolean isGuard;

    /** The offset after its end tag, or -1 if it has none. */
    int end = -1;

    @Nullable Span lastChild;

    /** By name, the last guard among its children. */
    final Map<String, Span> guards = new HashMap<>();

    Span(Token tag) {
      this.tag = tag;
      isGuard =
          !ALWAYS_THERE.contains(tag.name())
              && tag.attributes().stream().map(Attribute::lowerName).anyMatch(GUARDING::contains);
    }
  }

  private final String html;
  private final ParsedTree tree;
  private final List<Span> spans = new ArrayList<>();
  private final Deque<Span> open = new ArrayDeque<>();
  private final Map<String, Integer> openByName = new HashMap<>();
  private final Map<String, Span> outermostGuards = new HashMap<>();

  /** By name, the last element that the end tag of another has cut short. */
  private final Map<String, Span> cutShort = new HashMap<>();

  /** The end tags that belong to elements which are no longer in {@link #open}. */
  private final Set<Integer> claimed = new HashSet<>();

  /** The names that have a start tag or an end tag too many. */
  private final Set<String> unbalanced = new HashSet<>();

  NestingCheck(String html, ParsedTree tree) {
    this.html = html;
    this.tree = tree;
  }

  void check(List<Token> tokens) {
    for (Token token : tokens) {
      if (token.kind() == Kind.START_TAG) {
        start(token);
      } else if (token.kind() == Kind.END_TAG && !claimed.contains(token.end())) {
        end(token);
      } else if (token.kind() == Kind.DECLARATION) {
        checkBrokenEndTag(token);
      }
    }
    for (Span span : spans) {
      checkSelfClosing(span.tag);
      if (span.end < 0 && !END_IS_OPTIONAL.contains(span.tag.name())) {
        unbalanced.add(key(span.tag));
      }
    }
    for (Span span : spans) {
      checkContent(span);
    }
    spans.forEach(this::checkIndentation);
  }

  private void start(Token tag) {
    if (tag.hasDirective() && tree.isDroppedOrMoved(tag)) {
      throw new MarkupException(
          tag.line(),
          "HTML allows no <"
              + tag.name()
              + "> here, and a browser would drop or move it. Check what is around it.");
    }
    Span span = new Span(tag);
    Span parent = open.peek();
    if (parent != null) {
      parent.lastChild = span;
    }
    if (tree.nodeAt(tag.start()) instanceof Element element
        && (element.tag().namespace().equals(Parser.NamespaceHtml)
            ? element.tag().isEmpty()
            : tag.isSelfClosing())) {
      if (element.tag().isEmpty()) {
        // The last of its name owns a stray end tag, and has covered nothing up to there.
        span.end = tag.end();
        guardsOfTheOpenElement().compute(key(tag), (name, last) -> span.isGuard ? span : null);
      }
      return;
    }
    if (span.isGuard) {
      guardsOfTheOpenElement().put(key(tag), span);
    }
    spans.add(span);
    open.push(span);
    openByName.merge(key(tag), 1, Integer::sum);
  }

  private void end(Token tag) {
    String name = key(tag);
    if (openByName.getOrDefault(name, 0) == 0) {
      stray(tag);
      return;
    }
    while (true) {
      Span span = open.pop();
      openByName.merge(key(span.tag), -1, Integer::sum);
      if (key(span.tag).equals(name)) {
        span.end = tag.end();
        return;
      } else if (tree.endOf(span.tag) > tag.end()) {
        span.end = tree.endOf(span.tag);
        claimed.add(span.end);
      } else {
        cutShort.put(key(span.tag), span);
      }
    }
  }

  /** An end tag that closes nothing may be the one that was meant for a guard. */
  private void stray(Token tag) {
    Span owner = cutShort.remove(key(tag));
    if (owner != null) {
      owner.end = tag.end();
      return;
    }
    unbalanced.add(key(tag));
    Span guard = guardsOfTheOpenElement().get(key(tag));
    if (guard != null
        && !END_IS_OPTIONAL.contains(tag.name())
        && guard.end >= 0
        && tree.contentBetween(guard.end, tag.start()) > 0) {
      throw guard.end == guard.tag.end()
          ? fault(
              guard.tag,
              "can hold nothing, so its directive does not cover what follows. Put it on an element around both.")
          : fault(
              guard.tag,
              "has two end tags, so it is unclear what its directive covers. Remove one, or add the start tag for the </"
                  + tag.name()
                  + "> in line "
                  + tag.line()
                  + ".");
    }
  }

  /** A parser takes an end tag with a space before its name for a comment. */
  private void checkBrokenEndTag(Token declaration) {
    Span span = open.peek();
    if (span != null
        && span.isGuard
        && declaration
            .text()
            .replaceAll("\\s", "")
            .equalsIgnoreCase("</" + span.tag.name() + ">")) {
      throw new MarkupException(
          declaration.line(), "This end tag closes nothing. Remove the space after its '</'.");
    }
  }

  private Map<String, Span> guardsOfTheOpenElement() {
    return open.isEmpty() ? outermostGuards : open.element().guards;
  }

  private void checkSelfClosing(Token tag) {
    if (tag.isSelfClosing() && tag.hasDirective() && tree.inside(tag).descendants > 0) {
      throw fault(
          tag,
          "stays open, since HTML ignores the slash of '/>', and its directive swallows what follows. End it with </"
              + tag.name()
              + ">.");
    }
  }

  private void checkContent(Span span) {
    Token tag = span.tag;
    ParsedTree.Inside inside = tree.inside(tag);
    if (span.end < 0) {
      checkUnclosed(span);
      checkConcealing(tag);
    } else if (span.isGuard && inside.lastOffset >= span.end) {
      throw fault(
          tag,
          "runs on past its end tag, and its directive swallows what follows. Close the elements inside it.");
    } else if ((span.isGuard || (tag.hasDirective() && Set.of("p", "form").contains(tag.name())))
        && tree.contentBetween(tag.end(), span.end) > inside.descendants) {
      throw tag.name().equals("p")
          ? new MarkupException(tag.line(), Markup.NOT_IN_A_PARAGRAPH)
          : fault(
              tag,
              "cannot hold all that is written in it, and a browser would move some out of its directive's reach. Check how the tags in it nest.");
    }
  }

  /** An element with one child at most has only one place where its end tag can belong. */
  private void checkUnclosed(Span span) {
    if (END_IS_OPTIONAL.contains(span.tag.name())) {
      return;
    }
    Span child = span.lastChild;
    boolean lentItsEnd = child != null && key(child.tag).equals(key(span.tag));
    if (span.isGuard && (tree.isCopied(span.tag) || holdsTooMuch(span.tag))) {
      throw unclosed(span.tag);
    } else if (child != null && lentItsEnd && child.isGuard && holdsTooMuch(child.tag)) {
      throw fault(
          child.tag,
          "or the one around it lacks an end tag, so it is unclear what its directive covers. Add a </"
              + child.tag.name()
              + ">.");
    }
  }

  /** Left open, a video or the like hides the rest of its parent, with no directive at all. */
  private void checkConcealing(Token tag) {
    if (CONCEALING.contains(tag.name())
        && tree.nodeAt(tag.start()) instanceof Element element
        && (tag.isSelfClosing() ? tree.inside(tag).children > 0 : holdsTooMuch(tag))
        && (element.childrenSize() == 0
            || !element.children().stream().map(Element::normalName).allMatch(PARTS::contains))) {
      throw fault(
          tag,
          "is not closed, so it hides what follows. End it with </"
              + tag.name()
              + (tag.isSelfClosing() ? ">: HTML ignores the slash of '/>'." : ">."));
    }
  }

  private boolean holdsTooMuch(Token guard) {
    return tree.inside(guard).children > (guard.has("z-text") ? 0 : 1);
  }

  /**
   * Among nested divs, one end tag too few or too many shows only at the outermost. The indentation
   * tells whether it is a guard that has got the wrong one.
   */
  private void checkIndentation(Span span) {
    if (span.isGuard && span.end >= 0 && unbalanced.contains(key(span.tag))) {
      int atStart = indentation(span.tag.start());
      int atEnd = indentation(html.lastIndexOf('<', span.end - 1));
      if (atStart >= 0 && atEnd >= 0 && atStart != atEnd) {
        throw fault(
            span.tag,
            "is closed by an end tag that is indented as another's, and the template's <"
                + span.tag.name()
                + "> tags do not pair up. Add the tag that is missing, or remove the spare one.");
      }
    }
  }

  /** Returns -1 if the offset is not the first of its line. */
  private int indentation(int offset) {
    int start = offset;
    while (start > 0 && " \t".indexOf(html.charAt(start - 1)) >= 0) {
      start--;
    }
    return start == 0 || html.charAt(start - 1) == '\n' ? offset - start : -1;
  }

  /** The end tag of any heading closes any other. */
  private static String key(Token tag) {
    return HEADINGS.contains(tag.name()) ? "h1" : tag.name();
  }

  private static MarkupException unclosed(Token tag) {
    return fault(
        tag,
        "is not closed, and its directive swallows what follows. End it with </"
            + tag.name()
            + ">.");
  }

  private static MarkupException fault(Token tag, String problem) {
    return new MarkupException(tag.line(), "This <" + tag.name() + "> " + problem);
  }

  private static Set<String> words(String all) {
    return Set.of(all.split(" ", -1));
  }
}
