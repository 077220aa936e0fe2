package dev.sinew.web;

import dev.sinew.web.markup.Markup;
import dev.sinew.web.markup.MarkupException;
import java.util.List;
import java.util.Set;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.DocumentType;
import org.jsoup.nodes.Node;
import org.jsoup.parser.ParseSettings;
import org.jsoup.parser.Parser;

/**
 * A template, parsed as a browser would and checked for slips.
 *
 * @param page the whole document of a tab
 * @param string what is rendered to a string, which for a fragment is that fragment alone
 */
record Parsed(Markup page, Markup string) {
  private static final Set<String> TABLE_PARTS =
      Set.of("tr", "td", "th", "thead", "tbody", "tfoot", "caption", "colgroup", "col");
  private static final Set<String> ALLOWED_ANYWHERE = Set.of("template", "style", "script");

  static Parsed of(String file, String html, List<String> directives) {
    try {
      return of(html, directives);
    } catch (MarkupException slip) {
      throw new TemplateException(file + ":" + slip.line() + ": " + slip.getMessage(), null);
    }
  }

  private static Parsed of(String html, List<String> directives) {
    Document document = parser().parseInput(html, "");
    boolean isFragment =
        document.documentType() == null
            && document.select("html, head, body").stream()
                .allMatch(each -> each.sourceRange().isImplicit());
    if (!isFragment) {
      Markup page = page(html, document, directives);
      return new Parsed(page, page);
    }
    Markup fragment = new Markup(html, fragment(html), directives);
    // Rows by themselves are of use in a string, and a page can have them only in a table.
    boolean needsATable = startsWithATablePart(fragment.root());
    String whole = needsATable ? "<table>" + html : html;
    Markup page = page(whole, needsATable ? parser().parseInput(whole, "") : document, directives);
    page.root().prependChild(new DocumentType("html", "", ""));
    return new Parsed(page, fragment);
  }

  private static Markup page(String html, Document document, List<String> directives) {
    Markup page = new Markup(html, document, directives);
    document.outputSettings().prettyPrint(false);
    document.select("meta[charset]").attr("charset", "utf-8");
    // With no <body> tag, a leading template counts as part of the head, though its content does
    // not.
    org.jsoup.nodes.Element head = document.head();
    List<org.jsoup.nodes.Element> shown = head.children().stream().filter(Parsed::isShown).toList();
    if (!shown.isEmpty()) {
      // Taking them out one by one would renumber the rest each time.
      Set<Node> leaving = Set.copyOf(shown);
      List<Node> staying =
          head.childNodes().stream().filter(each -> !leaving.contains(each)).toList();
      head.empty().appendChildren(staying);
      document.body().insertChildren(0, shown);
    }
    return page;
  }

  private static boolean isShown(org.jsoup.nodes.Element inHead) {
    return inHead.is("template[^z-]:has(:not(template, title, meta, link, style, script, base))");
  }

  private static boolean startsWithATablePart(org.jsoup.nodes.Element fragment) {
    return fragment.children().stream()
        .map(org.jsoup.nodes.Element::normalName)
        .filter(name -> !ALLOWED_ANYWHERE.contains(name))
        .limit(1)
        .anyMatch(TABLE_PARTS::contains);
  }

  /** Gives an element that holds the fragment, whatever that starts with. */
  private static org.jsoup.nodes.Element fragment(String html) {
    return new org.jsoup.nodes.Element("div")
        .insertChildren(
            0, parser().parseFragmentInput(html, new org.jsoup.nodes.Element("template"), ""));
  }

  /** Attributes keep their case, for properties, custom events and SVG. */
  private static Parser parser() {
    return Parser.htmlParser().settings(new ParseSettings(false, true)).setTrackPosition(true);
  }
}
