package dev.sinew.web.template;

import dev.sinew.Graph;
import dev.sinew.Option;
import dev.sinew.Scope;
import dev.sinew.internal.graph.Failures;
import dev.sinew.ui.Component;
import dev.sinew.web.view.Html;
import dev.sinew.web.view.Location;
import dev.sinew.web.view.Tag;
import dev.sinew.web.view.View;
import dev.sinew.web.view.ViewNode;
import dev.sinew.web.wire.SerialExecutor;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Map;

/**
 * One version of a template, checked and ready.
 *
 * @param page the whole document of a tab
 * @param string what is rendered to a string, which for a fragment is that fragment alone
 * @param version the same on every server that has the same files
 */
public record CompiledTemplate(Plan page, Plan string, Map<String, Tag> ids, int version) {
  /** Renders one consistent view of the model, and keeps no subscription. */
  public String render(Graph graph, Object model, Locale locale, ZoneId zone) {
    // Never released, so only this thread runs it.
    SerialExecutor executor = new SerialExecutor(Runnable::run, () -> {});
    Deque<Throwable> failures = new ArrayDeque<>();
    Html out = new Html(false);
    try (Scope scope = graph.scope(Option.scheduler(executor)).onError(failures::add)) {
      scope.run(
          () -> {
            View view = new View(null, locale, zone);
            Plan.Site site = new Plan.Site(view, new Location(view, "").frame("").with(model));
            ViewNode root =
                graph.batch(() -> Component.<ViewNode>of(() -> string.build(site))).view();
            executor.runJobs();
            root.write(out);
          });
    }
    Throwable first = failures.poll();
    if (first != null) {
      failures.stream().filter(other -> other != first).forEach(first::addSuppressed);
      throw Failures.rethrow(first);
    }
    return out.toString();
  }
}
