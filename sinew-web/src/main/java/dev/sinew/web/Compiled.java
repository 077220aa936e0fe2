package dev.sinew.web;

import dev.sinew.web.expression.Checker;
import dev.sinew.web.view.Tag;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.DocumentType;
import org.jsoup.parser.ParseSettings;
import org.jsoup.parser.Parser;

/**
 * One version of a template, checked and ready.
 *
 * @param page the whole document of a tab
 * @param string what is rendered to a string, which for a fragment is that fragment alone
 */
record Compiled(Plan page, Plan string, Map<String, Tag> ids) {
  static Compiled of(String file, String html, Class<?> model, Map<String, Directive> custom) {
    Document document = Jsoup.parse(html, parser());
    document.outputSettings().prettyPrint(false);
    document.select("meta[charset]").attr("charset", "utf-8");
    boolean isFragment =
        document.documentType() == null
            && document.select("html, head, body").stream()
                .allMatch(each -> each.sourceRange().isImplicit());
    Checker checker = new Checker(model, Address.NAMES.withModel(model));

    Plan string;
    if (isFragment) {
      org.jsoup.nodes.Element holder = new org.jsoup.nodes.Element("div");
      holder.appendChildren(
          parser().parseFragmentInput(html, new org.jsoup.nodes.Element("template"), ""));
      string = new Planner(file, custom, false).children(holder, checker);
      document.prependChild(new DocumentType("html", "", ""));
    } else {
      string = new Planner(file, custom, false).children(document, checker);
    }
    Planner live = new Planner(file, custom, true);
    return new Compiled(live.children(document, checker), string, live.ids);
  }

  /** Attributes keep their case, for properties, custom events and SVG. */
  private static Parser parser() {
    return Parser.htmlParser().settings(new ParseSettings(false, true)).setTrackPosition(true);
  }
}
