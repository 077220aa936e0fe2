package dev.sinew.web.template;

import dev.sinew.web.TemplateException;
import dev.sinew.web.markup.Markup;
import dev.sinew.web.markup.MarkupException;
import dev.sinew.web.markup.Slots;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * Reads a template with its includes and layouts, and joins them into one tree, as if they had been
 * written in one file.
 */
final class TemplateFiles {
  /** A few files that each include the next twice would otherwise fill the heap. */
  private static final int MOST_INCLUDES = 2_000;

  private static final int DEEPEST = 50;

  final Positions positions = new Positions();
  final Set<String> warnings = new LinkedHashSet<>();

  /** Each file's text by its identity. It is read once, so that all its uses agree. */
  final Map<String, Text> texts = new LinkedHashMap<>();

  record Text(TemplateSource source, String html) {}

  private final Vocabulary vocabulary;

  /** The files that are being read, outermost first. */
  private final List<TemplateSource> open = new ArrayList<>();

  /** The elements at the top of what came from another file. */
  private final Set<Element> joined = Collections.newSetFromMap(new IdentityHashMap<>());

  private int includes;

  TemplateFiles(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  ParsedTemplate read(TemplateSource source) {
    ParsedTemplate parsed = parse(source, textOf(source));
    Document page = parsed.page();
    TemplateSource inner = source;
    for (DirectiveUse use; (use = takeLayout(page)) != null; ) {
      inner = find(use, inner);
      ParsedTemplate layout = parse(inner, ParsedTemplate.withSlotsDisguised(textOf(inner)));
      new Layout(positions, use, joined).fill(layout.page(), page);
      page = layout.page();
    }
    JoinCheck.check(page, joined, positions);
    return page.equals(parsed.page()) ? parsed : new ParsedTemplate(page, page);
  }

  /** The source stays open, since a layout that leads back to it is a cycle too. */
  private ParsedTemplate parse(TemplateSource source, String text) {
    open.add(source);
    return ParsedTemplate.of(text, (html, root) -> prepare(source, html, root));
  }

  private String textOf(TemplateSource source) {
    return texts.computeIfAbsent(source.identity(), unused -> new Text(source, source.read())).html;
  }

  /** Checks one file's tree against its text, and then adds what it includes. */
  private void prepare(TemplateSource source, String html, Element root) {
    try {
      Markup markup = new Markup(html, root, vocabulary.names());
      positions.add(source.name(), markup);
      markup
          .warnings()
          .forEach(each -> warnings.add(source.name() + ":" + each.line() + ": " + each.message()));
    } catch (MarkupException slip) {
      throw new Positions.Position(source.name(), slip.line())
          .fault(String.valueOf(slip.getMessage()));
    }
    Slots.reveal(root);
    for (Element element : root.select("[z-include]")) {
      DirectiveUse use = new TemplateElement(element, positions, vocabulary).find("z-include");
      if (use != null) {
        include(use, element, source);
      }
    }
  }

  private void include(DirectiveUse use, Element element, TemplateSource from) {
    if (!element.nameIs("template")) {
      throw use.fault(
          "This belongs on a <template>. Put <template z-include=\""
              + use.value()
              + "\"></template> inside this element.");
    } else if (element.childNodes().stream().anyMatch(TemplateFiles::isContent)) {
      throw use.fault("The file replaces what is inside. End this with </template> at once.");
    } else if (++includes > MOST_INCLUDES || open.size() > DEEPEST) {
      throw use.fault("This page has too many includes. Repeat a part with z-for instead.");
    }
    TemplateSource source = find(use, from);
    String html = textOf(source);
    if (ParsedTemplate.isAWholePage(html)) {
      throw use.fault(
          "That file is a whole page. Take out its doctype and its <html>, <head> and <body> tags.");
    }
    open.add(source);
    String namespace = element.tag().namespace();
    Element content =
        ParsedTemplate.fragment(
            html,
            namespace.equals(Parser.NamespaceHtml)
                ? new Element("template")
                : new Element("g", namespace));
    prepare(source, html, content);
    open.remove(open.size() - 1);
    joined.addAll(content.children());
    element.empty().appendChildren(List.copyOf(content.childNodes()));
  }

  static boolean isContent(Node node) {
    return node instanceof Element || (node instanceof TextNode text && !text.isBlank());
  }

  private @Nullable DirectiveUse takeLayout(Document page) {
    Element html = page.expectFirst("html");
    DirectiveUse use = new TemplateElement(html, positions, vocabulary).find("z-layout");
    if (use != null) {
      html.attributes().removeIgnoreCase("z-layout");
    }
    return use;
  }

  private TemplateSource find(DirectiveUse use, TemplateSource from) {
    String path = use.value().strip();
    if (path.isEmpty() || path.startsWith("'")) {
      throw use.fault(
          "This takes a file's name and no expression, as in " + use.name() + "=\"part.html\".");
    }
    TemplateSource source;
    try {
      source = from.neighbour(path);
      var unused = textOf(source);
    } catch (TemplateException | InvalidPathException unreadable) {
      throw use.fault(String.valueOf(unreadable.getMessage()));
    }
    List<String> cycle =
        open.stream()
            .dropWhile(each -> !each.identity().equals(source.identity()))
            .map(TemplateSource::name)
            .toList();
    if (!cycle.isEmpty() || open.size() > DEEPEST) {
      throw use.fault(
          "A file cannot contain itself: "
              + String.join(" > ", cycle)
              + " > "
              + source.name()
              + ". Remove one of these steps.");
    }
    return source;
  }
}
