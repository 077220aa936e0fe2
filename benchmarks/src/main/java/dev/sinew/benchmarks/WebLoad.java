package dev.sinew.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Times how long a write takes to reach many tabs on one store, and then how long a bare Jetty
 * takes to send the same bytes. Each server has a JVM of its own.
 */
public final class WebLoad implements AutoCloseable {
  /** The times are from a write until the last client has it, sorted. */
  record Result(List<Double> millis, long bytesPerClient) {
    double median() {
      return millis.get(millis.size() / 2);
    }
  }

  private static final Pattern TOKEN = Pattern.compile("data-token=\"([^\"]+)\"");
  private static final long NANOS_BETWEEN_WRITES = 100_000_000;

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).executor(Runnable::run).build();
  private final List<WebSocket> sockets = new ArrayList<>();
  private final List<Double> millis = new ArrayList<>();
  private final Process server;
  private final BufferedReader answers;
  private final PrintStream commands;
  private volatile CountDownLatch receipts = new CountDownLatch(0);
  private volatile String lastMessage = "";
  private long heapBefore;

  private WebLoad(Class<?> main) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    server =
        new ProcessBuilder(
                java,
                "-Xms1500m",
                "-Xmx1500m",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    answers = server.inputReader(UTF_8);
    commands = new PrintStream(server.getOutputStream(), true, UTF_8);
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    int clients = Integer.getInteger("tabs", 10_000);
    List<Result> results = run(clients, 40, 61);
    Result sinew = results.get(0);
    Result bare = results.get(1);
    System.out.printf(
        "JDK %s, %,d clients%n%n| | Sinew | Bare Jetty | |%n|---|--:|--:|--:|%n",
        Runtime.version(), clients);
    System.out.printf(
        "| Until all have a write, ms | %.0f | %.0f | %.2f times |%n",
        sinew.median(), bare.median(), sinew.median() / bare.median());
    System.out.printf(
        "| Heap for each, kB | %.1f | %.1f | %.1f more |%n",
        sinew.bytesPerClient / 1e3,
        bare.bytesPerClient / 1e3,
        (sinew.bytesPerClient - bare.bytesPerClient) / 1e3);
  }

  /** Returns Sinew's result and then Jetty's. It fails unless every client gets every write. */
  static List<Result> run(int clients, int warmUps, int writes)
      throws IOException, InterruptedException {
    Result ours;
    String message;
    // One after the other, or this process would need twice the open files.
    try (WebLoad sinew = new WebLoad(LoadServer.class)) {
      sinew.connect(clients, true);
      for (int i = -warmUps; i < writes; i++) {
        sinew.write("@" + (1000 + i), i >= 0);
      }
      ours = sinew.result();
      message = sinew.lastMessage;
    }
    try (WebLoad bare = new WebLoad(BareServer.class)) {
      bare.connect(clients, false);
      for (int i = -warmUps; i < writes; i++) {
        bare.write(message, i >= 0);
      }
      return List.of(ours, bare.result());
    }
  }

  private void connect(int clients, boolean isAPage) throws IOException {
    URI page = URI.create(requireNonNull(answers.readLine(), "The server did not start."));
    for (int i = 0; i < clients; i++) {
      String token = "none";
      if (isAPage) {
        String html =
            http.sendAsync(
                    HttpRequest.newBuilder(page).build(), HttpResponse.BodyHandlers.ofString())
                .join()
                .body();
        token = TOKEN.matcher(html).results().findFirst().orElseThrow().group(1);
      }
      sockets.add(
          http.newWebSocketBuilder()
              .header("Origin", "http://" + page.getAuthority())
              .subprotocols("sinew", token)
              .buildAsync(URI.create("ws://" + page.getAuthority() + "/?z-socket=0"), new Client())
              .join());
      if (i == 0) {
        heapBefore = heap(); // What all clients share is in it by now.
      }
    }
  }

  private void write(String text, boolean isMeasured) throws InterruptedException {
    LockSupport.parkNanos(NANOS_BETWEEN_WRITES);
    receipts = new CountDownLatch(sockets.size());
    long start = System.nanoTime();
    commands.println(text);
    if (!receipts.await(30, TimeUnit.SECONDS)) {
      throw new IllegalStateException(receipts.getCount() + " clients did not get a write.");
    } else if (isMeasured) {
      millis.add((System.nanoTime() - start) / 1e6);
    }
  }

  private long heap() throws IOException {
    commands.println("heap");
    return Long.parseLong(requireNonNull(answers.readLine(), "The server has stopped."));
  }

  private Result result() throws IOException {
    return new Result(
        millis.stream().sorted().toList(), (heap() - heapBefore) / (sockets.size() - 1));
  }

  @Override
  public void close() {
    sockets.forEach(WebSocket::abort);
    server.destroy();
  }

  private final class Client implements WebSocket.Listener {
    private final StringBuilder partial = new StringBuilder();
    private long received;

    @Override
    public @Nullable CompletionStage<?> onText(
        WebSocket socket, CharSequence part, boolean isLast) {
      partial.append(part);
      if (isLast) {
        String message = partial.toString();
        partial.setLength(0);
        if (message.equals("[]")) {
          return socket.sendText("[" + received + "]", true).thenRun(() -> socket.request(1));
        }
        received++;
        if (message.contains("\"@")) {
          lastMessage = message;
          receipts.countDown();
        }
      }
      socket.request(1);
      return null;
    }
  }
}
