package dev.sinew.examples.search;

import static dev.sinew.Option.named;
import static dev.sinew.Option.timeout;
import static dev.sinew.Signals.debounce;
import static dev.sinew.Signals.futureTask;
import static dev.sinew.Signals.state;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sinew.Signal;
import dev.sinew.State;
import dev.sinew.Task;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Asks a server for the text that is being typed, once the typing pauses. */
final class Search {
  static final Duration PAUSE = Duration.ofMillis(200);

  final State<String> text = state("", named("text"));
  final Task<List<String>> results;

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final URI server;

  Search(URI server) {
    this.server = server;
    Signal<String> query = debounce(text.map(String::strip), PAUSE);
    results =
        futureTask(() -> fetch(query.get()), named("results"), timeout(Duration.ofSeconds(30)));
  }

  /** A new query cancels this future, and the client then drops the connection. */
  private CompletableFuture<List<String>> fetch(String query) {
    if (query.isEmpty()) {
      return CompletableFuture.completedFuture(List.of());
    }
    HttpRequest request =
        HttpRequest.newBuilder(server.resolve("/?" + URLEncoder.encode(query, UTF_8))).build();
    return http.sendAsync(request, HttpResponse.BodyHandlers.ofString())
        .thenApply(response -> response.body().lines().toList());
  }

  String screen() {
    return results.match(
        () -> "cancelled",
        () -> "searching",
        found -> "found " + found,
        failure -> "failed: " + failure);
  }
}
