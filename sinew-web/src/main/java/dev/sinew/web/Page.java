package dev.sinew.web;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.Graph;
import dev.sinew.web.servlet.Origins;
import dev.sinew.web.servlet.PageEndpoint;
import dev.sinew.web.servlet.PageFilter;
import dev.sinew.web.servlet.PageServlet;
import dev.sinew.web.servlet.Route;
import dev.sinew.web.tab.PageDefinition;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServlet;
import java.util.Collection;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A template that is served live, with a model for each browser tab.
 *
 * <pre>{@code
 * Page page = Page.of(Template.load(Counter.class, "counter.html"), tab -> new Counter());
 * WebServer.start(8080, page);
 * }</pre>
 *
 * <p>A page is immutable: each setting returns a changed copy.
 */
public final class Page {
  final PageDefinition definition;
  final @Nullable Route route;
  private final Origins origins;

  private Page(PageDefinition definition, @Nullable Route route, Origins origins) {
    this.definition = definition;
    this.route = route;
    this.origins = origins;
  }

  /**
   * Makes a page in the current graph. The function is the setup of each tab's outermost component.
   * It runs on the request's thread without holding the graph, so it may block, and what it makes
   * ends with the tab. To share state between tabs, give them the same store or signals.
   */
  public static <M> Page of(Template<M> template, Function<? super Tab, ? extends M> model) {
    required(template, "Page.of", "template");
    required(model, "Page.of", "model function");
    return new Page(
        new PageDefinition(
            template.loader,
            tab -> model.apply(new Tab(tab)),
            Graph.current(),
            Limits.defaults().quotas),
        null,
        Origins.OWN);
  }

  /**
   * Sets the paths that the page is served at, within the application: "/orders", "/orders/{id}"
   * with a {@linkplain Tab#pathValue value}, or "/orders/*" for that and all below it. Of two
   * routes that match, the one that is the first to have a fixed segment wins.
   */
  public Page at(String route) {
    return new Page(definition, new Route(required(route, "at", "route")), origins);
  }

  /** Puts the tabs in another graph, which must be that of the state that they show. */
  public Page in(Graph graph) {
    return new Page(
        new PageDefinition(
            definition.template(),
            definition.model(),
            required(graph, "in", "graph"),
            definition.quotas()),
        route,
        origins);
  }

  /** Sets the limits. */
  public Page limits(Limits limits) {
    return new Page(
        new PageDefinition(
            definition.template(),
            definition.model(),
            definition.graph(),
            required(limits, "limits", "limits").quotas),
        route,
        origins);
  }

  /**
   * Lets tabs connect from an origin such as "https://example.com". A page behind a proxy needs
   * this, unless the request's Host header names that origin and the server is not on loopback.
   */
  public Page allowOrigin(String origin) {
    return new Page(definition, route, origins.with(required(origin, "allowOrigin", "origin")));
  }

  /**
   * Makes a servlet for a container that has Jakarta WebSocket 2.1 or later. It serves the HTML,
   * the script and the socket, all at the path that it is mapped to. Its tabs end when it is
   * destroyed.
   */
  public HttpServlet servlet() {
    return new PageServlet(new PageEndpoint(definition, origins, false), route);
  }

  /**
   * Makes a filter that serves each page {@linkplain #at at its route}, and passes all else on. Map
   * it to "/*", after the filters that sign users in. It needs what {@link #servlet} does, and its
   * tabs end when it is destroyed.
   *
   * @throws IllegalArgumentException if a page has no route, or two have the same
   */
  public static Filter filter(Collection<Page> pages) {
    return filter(required(pages, "Page.filter", "pages"), false);
  }

  static Filter filter(Collection<Page> pages, boolean isOnLoopback) {
    return new PageFilter(pages.stream().map(page -> page.mapping(isOnLoopback)).toList());
  }

  private PageFilter.Mapping mapping(boolean isOnLoopback) {
    if (route == null) {
      throw new IllegalArgumentException(
          "A page has no route. Give it one, as in page.at(\"/orders\").");
    }
    return new PageFilter.Mapping(route, new PageEndpoint(definition, origins, isOnLoopback));
  }
}
