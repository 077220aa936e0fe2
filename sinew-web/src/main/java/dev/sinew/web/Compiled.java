package dev.sinew.web;

import dev.sinew.web.expression.Checker;
import dev.sinew.web.view.Tag;
import java.util.Map;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.DocumentType;

/**
 * One version of a template, checked and ready.
 *
 * @param page the whole document of a tab
 * @param string what is rendered to a string, which for a fragment is that fragment alone
 */
record Compiled(Plan page, Plan string, Map<String, Tag> ids) {
  static Compiled of(String file, String html, Class<?> model, Map<String, Directive> custom) {
    // Rows by themselves are of use in a string, and a page can have them only in a table.
    Document document =
        Parsing.document(file, html.matches("(?is)\\s*<t[rdh][\\s>].*") ? "<table>" + html : html);
    boolean isFragment =
        document.documentType() == null
            && document.select("html, head, body").stream()
                .allMatch(each -> each.sourceRange().isImplicit());
    Checker checker = new Checker(model, Address.NAMES.withModel(model));

    Plan string;
    if (isFragment) {
      string = new Planner(file, custom, false).children(Parsing.fragment(html), checker);
      document.prependChild(new DocumentType("html", "", ""));
    } else {
      string = new Planner(file, custom, false).children(document, checker);
    }
    Planner live = new Planner(file, custom, true);
    return new Compiled(live.children(document, checker), string, live.ids);
  }
}
