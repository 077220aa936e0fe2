package dev.sinew.web.template;

import dev.sinew.web.markup.Slots;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.DocumentType;
import org.jsoup.nodes.Node;
import org.jsoup.parser.ParseSettings;
import org.jsoup.parser.Parser;

/**
 * A template, parsed as a browser would.
 *
 * @param page the whole document of a tab
 * @param string what is rendered to a string, which for a fragment is that fragment alone
 */
record ParsedTemplate(Document page, org.jsoup.nodes.Element string) {
  private static final Set<String> TABLE_PARTS =
      Set.of("tr", "td", "th", "thead", "tbody", "tfoot", "caption", "colgroup", "col");
  private static final Set<String> ALLOWED_ANYWHERE = Set.of("template", "style", "script");

  /**
   * {@code prepare} is given each tree, with the HTML that it was made of, before anything in it is
   * moved.
   */
  static ParsedTemplate of(String html, BiConsumer<String, org.jsoup.nodes.Element> prepare) {
    Document document = parser().parseInput(html, "");
    if (isAWholePage(document)) {
      Document page = page(html, document, prepare);
      return new ParsedTemplate(page, page);
    }
    org.jsoup.nodes.Element fragment = fragment(html, new org.jsoup.nodes.Element("template"));
    prepare.accept(html, fragment);
    // Rows by themselves are of use in a string, and a page can have them only in a table.
    boolean needsATable = startsWithATablePart(fragment);
    String whole = needsATable ? "<table>" + html : html;
    Document page = page(whole, needsATable ? parser().parseInput(whole, "") : document, prepare);
    page.prependChild(new DocumentType("html", "", ""));
    return new ParsedTemplate(page, fragment);
  }

  /** Returns a layout's HTML in the form that keeps its slots in their places. */
  static String withSlotsDisguised(String html) {
    return Slots.disguise(html, parser().parseInput(html, ""));
  }

  static boolean isAWholePage(String html) {
    return isAWholePage(parser().parseInput(html, ""));
  }

  private static boolean isAWholePage(Document document) {
    return document.documentType() != null
        || !document.select("html, head, body").stream()
            .allMatch(each -> each.sourceRange().isImplicit());
  }

  private static Document page(
      String html, Document document, BiConsumer<String, org.jsoup.nodes.Element> prepare) {
    prepare.accept(html, document);
    document.outputSettings().prettyPrint(false);
    document.select("meta[charset]").attr("charset", "utf-8");
    // With no <body> tag, a leading template counts as part of the head, though its content does
    // not.
    org.jsoup.nodes.Element head = document.head();
    List<org.jsoup.nodes.Element> shown =
        head.children().stream().filter(ParsedTemplate::isShown).toList();
    if (!shown.isEmpty()) {
      // Taking them out one by one would renumber the rest each time.
      Set<Node> leaving = Set.copyOf(shown);
      List<Node> staying =
          head.childNodes().stream().filter(each -> !leaving.contains(each)).toList();
      head.empty().appendChildren(staying);
      document.body().insertChildren(0, shown);
    }
    return document;
  }

  private static boolean isShown(org.jsoup.nodes.Element inHead) {
    return inHead.is("template[^z-]:has(:not(template, title, meta, link, style, script, base))")
        || (inHead.is("template[z-include]") && !inHead.ownText().isBlank());
  }

  private static boolean startsWithATablePart(org.jsoup.nodes.Element fragment) {
    return fragment.children().stream()
        .map(org.jsoup.nodes.Element::normalName)
        .filter(name -> !ALLOWED_ANYWHERE.contains(name))
        .limit(1)
        .anyMatch(TABLE_PARTS::contains);
  }

  /** Returns an element that holds the fragment, whatever that starts with. */
  static org.jsoup.nodes.Element fragment(String html, org.jsoup.nodes.Element context) {
    return new org.jsoup.nodes.Element("div")
        .insertChildren(0, parser().parseFragmentInput(html, context, ""));
  }

  /** Attributes keep their case, for properties, custom events and SVG. */
  private static Parser parser() {
    return Parser.htmlParser().settings(new ParseSettings(false, true)).setTrackPosition(true);
  }
}
