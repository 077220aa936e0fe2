package dev.sinew.web.browser;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A proxy on loopback that gives each request to the next server that answers. It has no sticky
 * sessions, and no connection serves two requests.
 */
public final class RoundRobin implements AutoCloseable {
  /** The port of the server that got the last WebSocket. */
  public volatile int lastSocketPort;

  /** If it is not 0, every WebSocket goes to this port, and every other request elsewhere. */
  public volatile int socketsTo;

  /** Each WebSocket waits for this. */
  public volatile CompletableFuture<Void> gate = CompletableFuture.completedFuture(null);

  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Socket> open = new CopyOnWriteArrayList<>();
  private final AtomicInteger turn = new AtomicInteger();
  private final List<Integer> ports;

  public RoundRobin(Integer... ports) throws IOException {
    this.ports = List.of(ports);
    var unused =
        threads.submit(
            () -> {
              while (true) {
                Socket client = listener.accept();
                open.add(client);
                var unusedToo = threads.submit(() -> serve(client));
              }
            });
  }

  public String url(String path) {
    return "http://127.0.0.1:" + listener.getLocalPort() + path;
  }

  private Void serve(Socket client) throws IOException {
    try (client) {
      StringBuilder head = new StringBuilder();
      for (int next;
          head.lastIndexOf("\r\n\r\n") < 0 && (next = client.getInputStream().read()) >= 0; ) {
        head.append((char) next);
      }
      boolean isSocket = head.indexOf("Upgrade: websocket") >= 0;
      if (isSocket) {
        gate.join();
      }
      for (int tries = 0; tries < ports.size() && !head.isEmpty(); tries++) {
        int port =
            socketsTo == 0 ? ports.get(turn.getAndIncrement() % ports.size()) : ports.get(tries);
        if (socketsTo != 0 && isSocket != (port == socketsTo)) {
          continue;
        }
        try (Socket server = new Socket(InetAddress.getLoopbackAddress(), port)) {
          lastSocketPort = isSocket ? port : lastSocketPort;
          String request =
              isSocket
                  ? head.toString()
                  : head.toString().replace("Connection: keep-alive", "Connection: close");
          server.getOutputStream().write(request.getBytes(StandardCharsets.ISO_8859_1));
          var unused =
              threads.submit(
                  () -> {
                    try (server) {
                      return client.getInputStream().transferTo(server.getOutputStream());
                    }
                  });
          server.getInputStream().transferTo(client.getOutputStream());
          break;
        } catch (ConnectException isDown) {
          // The next one gets it.
        }
      }
    }
    return null;
  }

  /** Drops every connection, as a network may. */
  public void cut() throws IOException {
    for (Socket socket : open) {
      socket.close();
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    gate.complete(null);
    cut();
    threads.shutdown();
  }
}
