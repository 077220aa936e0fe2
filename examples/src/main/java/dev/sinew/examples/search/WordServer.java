package dev.sinew.examples.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URLDecoder;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A slow server on loopback that finds months by their first letters. It uses plain sockets because
 * the JDK's HTTP server does not tell a handler that its client has hung up.
 */
final class WordServer implements AutoCloseable {
  private final ServerSocket listener =
      new ServerSocket(0, 50, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final ToIntFunction<String> delayMillis;
  private final Consumer<String> events;

  WordServer(ToIntFunction<String> delayMillis, Consumer<String> events) throws IOException {
    this.delayMillis = delayMillis;
    this.events = events;
    threads.execute(this::accept);
  }

  URI uri() {
    return URI.create("http://127.0.0.1:" + listener.getLocalPort());
  }

  private void accept() {
    try {
      while (true) {
        Socket client = listener.accept();
        threads.execute(() -> serve(client));
      }
    } catch (IOException e) {
      if (!listener.isClosed()) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private void serve(Socket client) {
    try (client) {
      BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
      List<String> head = in.lines().takeWhile(line -> !line.isEmpty()).toList();
      if (head.isEmpty()) {
        return;
      }
      String query = URLDecoder.decode(head.get(0).replaceAll("^GET /\\?| HTTP.*$", ""), UTF_8);
      events.accept("asked for " + query);
      if (hangsUpWithin(client, delayMillis.applyAsInt(query))) {
        events.accept("abandoned " + query);
        return;
      }
      String body =
          Stream.of(Month.values())
              .map(month -> month.name().toLowerCase(Locale.ROOT))
              .filter(month -> month.startsWith(query))
              .collect(Collectors.joining("\n"));
      String response =
          "HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: "
              + body.length()
              + "\r\n\r\n"
              + body;
      client.getOutputStream().write(response.getBytes(UTF_8));
    } catch (IOException | UncheckedIOException e) {
      events.accept("lost a connection: " + e.getMessage());
    }
  }

  private static boolean hangsUpWithin(Socket client, int millis) throws IOException {
    client.setSoTimeout(millis);
    try {
      return client.getInputStream().read() < 0;
    } catch (SocketTimeoutException stillThere) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdown();
  }
}
