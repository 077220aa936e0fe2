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
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds many tabs on one store over loopback, writes ten times a second, and times each receipt.
 */
public final class WebLoad {
  /** {@code millis} has the time from each write to each tab, sorted. */
  record Result(List<Double> millis, long bytesPerTab) {
    double percentile(double share) {
      return millis.get((int) Math.ceil(share * millis.size()) - 1);
    }
  }

  private static final Pattern TOKEN = Pattern.compile("data-token=\"([^\"]+)\"");
  private static final Pattern WRITE = Pattern.compile("\"@([0-9]+)\"");

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).executor(Runnable::run).build();
  private final Queue<Long> micros = new ConcurrentLinkedQueue<>();
  private final Semaphore receipts = new Semaphore(0);

  private WebLoad() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Result result = run(2_000, 100, 300);
    System.out.printf(
        "JDK %s%n%n| Receipts | p50, ms | p99, ms | Slowest, ms | kB for a tab |%n|--:|--:|--:|--:|--:|%n| %,d | %.0f | %.0f | %.0f | %.0f |%n",
        Runtime.version(),
        result.millis.size(),
        result.percentile(0.5),
        result.percentile(0.99),
        result.percentile(1),
        result.bytesPerTab / 1e3);
  }

  /** Fails unless every tab gets every measured write. */
  static Result run(int tabs, int warmUps, int writes) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process server =
        new ProcessBuilder(
                java,
                "-Xms1g",
                "-Xmx1g",
                "-XX:+AlwaysPreTouch",
                "-cp",
                System.getProperty("java.class.path"),
                LoadServer.class.getName())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (BufferedReader answers = server.inputReader(UTF_8);
        PrintStream commands = new PrintStream(server.getOutputStream(), true, UTF_8)) {
      WebLoad load = new WebLoad();
      URI page = URI.create(requireNonNull(answers.readLine(), "The server did not start."));
      WebSocket first = load.open(page); // What all tabs share is then in the heap already.
      long before = ask(commands, answers, "heap");
      List<WebSocket> sockets = Stream.generate(() -> load.open(page)).limit(tabs - 1).toList();
      load.await(ask(commands, answers, warmUps) * tabs);
      long after = ask(commands, answers, "heap");
      load.micros.clear();
      load.await(ask(commands, answers, writes) * tabs);
      first.abort();
      sockets.forEach(WebSocket::abort);
      return new Result(
          load.micros.stream().map(each -> each / 1e3).sorted().toList(),
          (after - before) / (tabs - 1));
    } finally {
      server.destroy();
    }
  }

  private static long ask(PrintStream commands, BufferedReader answers, Object command)
      throws IOException {
    commands.println(command);
    return Long.parseLong(requireNonNull(answers.readLine(), "The server has stopped."));
  }

  private void await(long count) throws InterruptedException {
    if (!receipts.tryAcquire((int) count, 30, TimeUnit.SECONDS)) {
      throw new IllegalStateException(
          "Only " + receipts.availablePermits() + " of " + count + " updates arrived.");
    }
  }

  private WebSocket open(URI page) {
    String html =
        http.sendAsync(HttpRequest.newBuilder(page).build(), HttpResponse.BodyHandlers.ofString())
            .join()
            .body();
    String token = TOKEN.matcher(html).results().findFirst().orElseThrow().group(1);
    return http.newWebSocketBuilder()
        .header("Origin", "http://" + page.getAuthority())
        .subprotocols("sinew", token)
        .buildAsync(URI.create("ws://" + page.getAuthority() + "/?z-socket=0"), new Client())
        .join();
  }

  private final class Client implements WebSocket.Listener {
    private final StringBuilder message = new StringBuilder();
    private long received;

    @Override
    public @Nullable CompletionStage<?> onText(
        WebSocket socket, CharSequence part, boolean isLast) {
      message.append(part);
      if (isLast && message.toString().equals("[]")) {
        message.setLength(0);
        return socket.sendText("[" + received + "]", true).thenRun(() -> socket.request(1));
      } else if (isLast) {
        received++;
        for (Matcher write = WRITE.matcher(message); write.find(); receipts.release()) {
          micros.add(LoadServer.micros() - Long.parseLong(write.group(1)));
        }
        message.setLength(0);
      }
      socket.request(1);
      return null;
    }
  }
}
