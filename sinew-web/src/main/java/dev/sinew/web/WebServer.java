package dev.sinew.web;

import static dev.sinew.internal.Arguments.required;

import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URL;
import java.net.UnknownHostException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.jetty.ee10.servlet.ResourceServlet;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.ee10.servlet.ServletHolder;
import org.eclipse.jetty.ee10.websocket.jakarta.server.config.JakartaWebSocketServletContainerInitializer;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;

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

  /** Gives the address of "/". */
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
    private final Map<String, Function<Boolean, ServletHolder>> routes = new LinkedHashMap<>();
    private String host = "127.0.0.1";

    private Builder() {}

    /**
     * Listens on this name or address. "0.0.0.0" opens the pages to all who can reach the machine.
     */
    public Builder host(String host) {
      this.host = required(host, "host", "host");
      return this;
    }

    /** Serves a page at a path such as "/" or "/orders", or below one, as with "/orders/*". */
    public Builder page(String path, Page page) {
      required(page, "page", "page");
      return route(
          required(path, "page", "path"),
          isOnLoopback -> new ServletHolder(new PageServlet(page, isOnLoopback)));
    }

    /** Serves the files of a folder, which may be in a jar, below a path such as "/assets". */
    public Builder files(String path, URL folder) {
      String base = required(folder, "files", "folder").toString();
      return route(
          required(path, "files", "path").replaceFirst("/\\*?$", "") + "/*",
          isOnLoopback -> {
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

    private Builder route(String path, Function<Boolean, ServletHolder> servlet) {
      if (!path.matches("/[^*?#]*((?<=/)\\*)?")) {
        throw new IllegalArgumentException(
            "'" + path + "' is no path. Write one such as /, /orders or /orders/*.");
      } else if (routes.putIfAbsent(path, servlet) != null) {
        throw new IllegalArgumentException(
            "Something is served at '" + path + "' already. Choose another path.");
      }
      return this;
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

      ServletContextHandler context = new ServletContextHandler();
      JakartaWebSocketServletContainerInitializer.configure(context, null);
      // To a container, "/" means every path and "" the root.
      routes.forEach(
          (path, servlet) -> {
            ServletHolder holder = servlet.apply(address.isLoopbackAddress());
            holder.setInitOrder(0);
            context.addServlet(holder, path.equals("/") ? "" : path);
          });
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
