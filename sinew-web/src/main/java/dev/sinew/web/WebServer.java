package dev.sinew.web;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.web.servlet.NotFoundPage;
import dev.sinew.web.servlet.Route;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.Servlet;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URL;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.jetty.ee10.servlet.ResourceServlet;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.ee10.servlet.ServletHolder;
import org.eclipse.jetty.ee10.servlet.SessionHandler;
import org.eclipse.jetty.ee10.websocket.jakarta.server.config.JakartaWebSocketServletContainerInitializer;
import org.eclipse.jetty.http.HttpCookie;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.jspecify.annotations.Nullable;

/**
 * An embedded Jetty that serves pages. It listens on loopback unless told otherwise.
 *
 * <pre>{@code
 * WebServer server = WebServer.start(8080, page);
 * System.out.println(server.uri());
 * }</pre>
 *
 * <p>It keeps the JVM running until it is closed.
 */
public final class WebServer implements AutoCloseable {
  private static final int ACCEPT_QUEUE = 1024;
  private static final int SESSION_SECONDS = 30 * 60;

  private final Server server;
  private final URI uri;

  private WebServer(Server server, URI uri) {
    this.server = server;
    this.uri = uri;
  }

  /**
   * Serves one page at "/". Port 0 is any that is free.
   *
   * @throws UncheckedIOException if the port cannot be used
   */
  public static WebServer start(int port, Page page) {
    return builder().page("/", page).start(port);
  }

  /** Starts to describe a server with several pages, with files, or on another address. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the address of "/". */
  public URI uri() {
    return uri;
  }

  /** Stops the server, and ends its tabs. */
  @Override
  public void close() {
    try {
      server.stop();
    } catch (Exception e) {
      throw new IllegalStateException("The server at " + uri + " did not stop cleanly.", e);
    }
  }

  /**
   * Describes a server. It is for one thread at a time.
   *
   * <pre>{@code
   * WebServer.builder().page("/", shop).files("/assets", Shop.class.getResource("assets")).start(8080);
   * }</pre>
   */
  public static final class Builder {
    private final Map<String, Page> pages = new LinkedHashMap<>();
    private final Map<String, Supplier<ServletHolder>> servlets = new LinkedHashMap<>();
    private final List<Map.Entry<String, Filter>> filters = new ArrayList<>();
    private String host = "127.0.0.1";
    private @Nullable String notFound;

    private Builder() {}

    /**
     * Listens on this name or address. "0.0.0.0" opens the pages to all who can reach the machine.
     */
    public Builder host(String host) {
      this.host = required(host, "host", "host");
      return this;
    }

    /**
     * Serves a page at a {@linkplain Page#at route}, such as "/", "/orders/{id}" or "/orders/*".
     */
    public Builder page(String path, Page page) {
      Page routed = required(page, "page", "page").at(required(path, "page", "path"));
      String shape = new Route(path).shape();
      requireFree(pages, shape);
      if (path.endsWith("*")) {
        requireFree(servlets, shape);
      }
      pages.put(shape, routed);
      return this;
    }

    /**
     * Serves a servlet at a path such as "/sign-in" or "/api/*". If a page has the same fixed path,
     * the servlet gets all but GET and HEAD.
     */
    public Builder servlet(String path, Servlet servlet) {
      required(servlet, "servlet", "servlet");
      return addServlet(required(path, "servlet", "path"), () -> new ServletHolder(servlet));
    }

    /**
     * Runs a filter before all at a path such as "/*", in the order of these calls. It sees a
     * page's socket too.
     */
    public Builder filter(String path, Filter filter) {
      filters.add(
          Map.entry(
              forContainer(required(path, "filter", "path")),
              required(filter, "filter", "filter")));
      return this;
    }

    /** Serves the files of a folder, which may be in a jar, below a path such as "/assets". */
    public Builder files(String path, URL folder) {
      String base = required(folder, "files", "folder").toString();
      String below = required(path, "files", "path").replaceFirst("/\\*?$", "") + "/*";
      requireFree(pages, below);
      return addServlet(
          below,
          () -> {
            ServletHolder holder = new ServletHolder(new ResourceServlet());
            holder.setInitParameters(
                Map.of(
                    "baseResource",
                    base,
                    "dirAllowed",
                    "false",
                    "pathInfoOnly",
                    "true",
                    "cacheControl",
                    "no-cache"));
            return holder;
          });
    }

    /**
     * Sets the HTML that goes with status 404, in place of Jetty's own page. {@link
     * Template#render} can give it the site's layout.
     */
    public Builder notFound(String html) {
      notFound = required(html, "notFound", "HTML");
      return this;
    }

    private Builder addServlet(String path, Supplier<ServletHolder> servlet) {
      requireFree(servlets, forContainer(path));
      servlets.put(forContainer(path), servlet);
      return this;
    }

    /** To a container, "/" means every path and "" the root. */
    private static String forContainer(String path) {
      if (new Route(path).hasValues()) {
        throw new IllegalArgumentException(
            "Only a page's path can have a value. For '" + path + "', write one that ends in /*.");
      }
      return path.equals("/") ? "" : path;
    }

    private static void requireFree(Map<String, ?> taken, String path) {
      if (taken.containsKey(path)) {
        throw new IllegalArgumentException(
            "Something is served at '" + path + "' already. Choose another path.");
      }
    }

    /** A session starts only when a filter or a servlet asks for one. */
    private static ServletContextHandler contextWithSessions() {
      ServletContextHandler context = new ServletContextHandler(ServletContextHandler.SESSIONS);
      SessionHandler sessions = context.getSessionHandler();
      sessions.setHttpOnly(true);
      sessions.setSameSite(HttpCookie.SameSite.LAX);
      sessions.setUsingUriParameters(false);
      sessions.setMaxInactiveInterval(SESSION_SECONDS);
      return context;
    }

    private void mount(ServletContextHandler context, boolean isOnLoopback) {
      if (notFound != null) {
        context.setErrorHandler(new NotFoundPage(notFound));
      }
      servlets.forEach(
          (path, servlet) -> {
            ServletHolder holder = servlet.get();
            holder.setInitOrder(0);
            context.addServlet(holder, path);
          });
      filters.forEach(
          each ->
              context.addFilter(
                  each.getValue(), each.getKey(), EnumSet.of(DispatcherType.REQUEST)));
      context.addFilter(
          Page.filter(pages.values(), isOnLoopback),
          "/*",
          EnumSet.of(DispatcherType.REQUEST, DispatcherType.FORWARD));
    }

    /**
     * Starts the server. Port 0 is any that is free.
     *
     * @throws UncheckedIOException if the host or the port cannot be used
     */
    public WebServer start(int port) {
      if (port < 0 || port > 0xFFFF) {
        throw new IllegalArgumentException("A port is from 0 to 65535, not " + port + ".");
      }
      InetAddress address = address();
      Server server = new Server();
      HttpConfiguration http = new HttpConfiguration();
      http.setSendServerVersion(false);
      http.setHeaderCacheSize(0); // Each socket would keep one, which is larger than its tab.
      ServerConnector connector = new ServerConnector(server, new HttpConnectionFactory(http));
      connector.setHost(address.getHostAddress());
      connector.setPort(port);
      connector.setAcceptQueueSize(ACCEPT_QUEUE);
      server.addConnector(connector);

      ServletContextHandler context = contextWithSessions();
      JakartaWebSocketServletContainerInitializer.configure(context, null);
      mount(context, address.isLoopbackAddress());
      server.setHandler(context);
      try {
        connector.open();
        server.start();
        return new WebServer(
            server,
            new URI(
                "http",
                null,
                address.isAnyLocalAddress() ? "localhost" : host,
                connector.getLocalPort(),
                "/",
                null,
                null));
      } catch (Exception failure) {
        connector.close();
        new WebServer(server, URI.create("/")).close();
        if (failure.getCause() instanceof BindException refusal) {
          throw new UncheckedIOException(
              "Port "
                  + port
                  + " on "
                  + host
                  + " cannot be used: "
                  + refusal.getMessage()
                  + ". Stop the program that has it, or choose another.",
              refusal);
        }
        throw new IllegalStateException("The server did not start.", failure);
      }
    }

    private InetAddress address() {
      try {
        return InetAddress.getAllByName(host)[0];
      } catch (UnknownHostException e) {
        throw new UncheckedIOException(
            "There is no host '" + host + "'. Give a name or an address of this machine.", e);
      }
    }
  }
}
