package dev.sinew.benchmarks;

import jakarta.websocket.Endpoint;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.MessageHandler;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerEndpointConfig;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.ee10.websocket.jakarta.server.config.JakartaWebSocketServletContainerInitializer;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;

/**
 * The peer in {@link WebLoad}: a Jetty that is set up as Sinew's is, and sends each text to every
 * socket.
 */
public final class BareServer {
  private static final Queue<Session> SESSIONS = new ConcurrentLinkedQueue<>();

  /** Jetty makes one for each socket. */
  public static final class Listening extends Endpoint {
    @Override
    public void onOpen(Session session, EndpointConfig config) {
      session.setMaxIdleTimeout(0);
      session.addMessageHandler(
          String.class, (MessageHandler.Partial<String>) (part, isLast) -> {});
      SESSIONS.add(session);
    }
  }

  private BareServer() {}

  public static void main(String[] args) throws Exception {
    Server server = new Server();
    HttpConfiguration http = new HttpConfiguration();
    http.setHeaderCacheSize(0);
    ServerConnector connector = new ServerConnector(server, new HttpConnectionFactory(http));
    connector.setHost("127.0.0.1");
    server.addConnector(connector);
    ServletContextHandler context = new ServletContextHandler();
    JakartaWebSocketServletContainerInitializer.configure(
        context,
        (servlets, sockets) ->
            sockets.addEndpoint(
                ServerEndpointConfig.Builder.create(Listening.class, "/")
                    .subprotocols(List.of("sinew"))
                    .build()));
    server.setHandler(context);
    server.start();
    try {
      LoadServer.obey(
          server.getURI(),
          text -> SESSIONS.forEach(each -> each.getAsyncRemote().sendText(text, result -> {})));
    } finally {
      server.stop();
    }
  }
}
