package dev.sinew.web;

import dev.sinew.web.expression.Checker;
import dev.sinew.web.markup.Markup;
import dev.sinew.web.view.Tag;
import java.util.Map;

/**
 * One version of a template, checked and ready.
 *
 * @param page the whole document of a tab
 * @param string what is rendered to a string, which for a fragment is that fragment alone
 */
record Compiled(Plan page, Plan string, Map<String, Tag> ids) {
  static Compiled of(String file, String html, Class<?> model, TemplateOptions options) {
    Map<String, Directive> custom = options.directives;
    Parsed parsed = Parsed.of(file, html, Marked.namesWith(custom.keySet()));
    Checker checker = new Checker(model, Address.NAMES.withModel(model));
    Plan string = new Planner(file, parsed.string(), custom, false).plan(checker);
    Planner live = new Planner(file, parsed.page(), custom, true);
    Plan page = live.plan(checker);
    if (options.reloading) {
      for (Markup.Warning warning : parsed.string().warnings()) {
        Log.warning(file + ":" + warning.line() + ": " + warning.message());
      }
    }
    return new Compiled(page, string, live.ids);
  }
}
