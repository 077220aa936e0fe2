package dev.sinew.web.inspector;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.Graph;
import dev.sinew.web.Page;
import dev.sinew.web.Template;
import dev.sinew.web.WebServer;
import java.net.URI;

/**
 * A page on loopback that draws a graph as it runs, and says why each node ran.
 *
 * <pre>{@code
 * Inspector inspector = Inspector.start(8081, Graph.current()).include(store);
 * System.out.println(inspector.uri());
 * }</pre>
 *
 * <p>It knows the nodes that run or are written after it starts, those that are {@linkplain
 * #include included}, and all that are connected to them. Any user of this machine can see their
 * values. It {@linkplain Graph#trace() traces} the graph, which slows that down, and keeps the JVM
 * running, until it is closed.
 */
public final class Inspector implements AutoCloseable {
  private final GraphWatcher lens;
  private final WebServer server;

  private Inspector(GraphWatcher lens, WebServer server) {
    this.lens = lens;
    this.server = server;
  }

  /**
   * Starts to inspect a graph. Port 0 is any that is free.
   *
   * @throws java.io.UncheckedIOException if the port cannot be used
   */
  public static Inspector start(int port, Graph graph) {
    GraphWatcher lens = new GraphWatcher(required(graph, "Inspector.start", "graph"));
    try {
      // A graph of its own, or the page would show itself at work.
      Page page =
          Page.of(
                  Template.load(InspectorPage.class, "inspector.html"),
                  tab -> new InspectorPage(lens, tab.fragment()))
              .in(Graph.create("inspector"));
      return new Inspector(lens, WebServer.start(port, page));
    } catch (RuntimeException failure) {
      lens.close();
      throw failure;
    }
  }

  /**
   * Lets the page find a thing before it has run, and keeps it alive. It takes what {@link
   * dev.sinew.Picture#of} does.
   *
   * @return this inspector
   * @throws IllegalArgumentException if it is not made of nodes of the inspected graph
   */
  public Inspector include(Object thing) {
    lens.include(required(thing, "include", "thing"));
    return this;
  }

  /** Returns the page's address. */
  public URI uri() {
    return server.uri();
  }

  /** Stops the page and the trace. */
  @Override
  public void close() {
    lens.close();
    server.close();
  }
}
