package dev.sinew.web;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.Graph;
import jakarta.servlet.http.HttpServlet;
import java.util.function.Function;

/**
 * A template that is served live, with a model for each browser tab.
 *
 * <pre>{@code
 * Page page = Page.of(Template.load(Counter.class, "counter.html"), tab -> new Counter());
 * WebServer.start(8080, page);
 * }</pre>
 *
 * <p>A page is immutable: each setting gives a changed copy.
 */
public final class Page {
  final Template<?> template;
  final Function<? super Tab, ?> model;
  final Graph graph;
  final Limits limits;
  final Origins origins;

  private Page(
      Template<?> template,
      Function<? super Tab, ?> model,
      Graph graph,
      Limits limits,
      Origins origins) {
    this.template = template;
    this.model = model;
    this.graph = graph;
    this.limits = limits;
    this.origins = origins;
  }

  /**
   * Makes a page in the current graph. The function is the setup of each tab's outermost component.
   * It runs on the request's thread without holding the graph, so it may block, and what it makes
   * ends with the tab. To share state between tabs, give them the same store or signals.
   */
  public static <M> Page of(Template<M> template, Function<? super Tab, ? extends M> model) {
    return new Page(
        required(template, "Page.of", "template"),
        required(model, "Page.of", "model function"),
        Graph.current(),
        Limits.defaults(),
        Origins.OWN);
  }

  /** Puts the tabs in another graph, which must be that of the state that they show. */
  public Page in(Graph graph) {
    return new Page(template, model, required(graph, "in", "graph"), limits, origins);
  }

  /** Sets the limits. */
  public Page limits(Limits limits) {
    return new Page(template, model, graph, required(limits, "limits", "limits"), origins);
  }

  /**
   * Lets tabs connect from an origin such as "https://example.com". A page behind a proxy needs
   * this, unless the request's Host header names that origin and the server is not on loopback.
   */
  public Page allowOrigin(String origin) {
    return new Page(
        template, model, graph, limits, origins.with(required(origin, "allowOrigin", "origin")));
  }

  /**
   * Makes a servlet for a container that has Jakarta WebSocket 2.1 or later. It serves the HTML,
   * the script and the socket, all at the path that it is mapped to. Its tabs end when it is
   * destroyed.
   */
  public HttpServlet servlet() {
    return new PageServlet(this, false);
  }
}
