package dev.sinew.web;

import static java.util.Objects.requireNonNull;

import dev.sinew.web.wire.Json;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** A client that speaks the protocol by hand, and so can also say what the real one would not. */
final class RawTab implements WebSocket.Listener {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final Document html;
  final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
  final CompletableFuture<Integer> closed = new CompletableFuture<>();
  String token;
  String origin;
  Map<String, String> headers;
  volatile boolean isStalled;
  WebSocket socket;

  private final URI page;
  private final StringBuilder partial = new StringBuilder();
  private final AtomicInteger received = new AtomicInteger();
  private int serial;

  RawTab(URI page, Map<String, String> headers) {
    this.page = page;
    this.headers = headers;
    html = Jsoup.parse(get(page, headers).body());
    token = html.select("script").attr("data-token");
    origin = "http://" + page.getAuthority();
  }

  static HttpResponse<String> get(URI uri, Map<String, String> headers) {
    HttpRequest.Builder request = HttpRequest.newBuilder(uri);
    headers.forEach(request::header);
    return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
  }

  RawTab connect() {
    WebSocket.Builder builder = HTTP.newWebSocketBuilder().subprotocols("sinew", token);
    headers.forEach(builder::header);
    if (origin != null) {
      builder.header("Origin", origin);
    }
    socket =
        builder
            .buildAsync(
                URI.create(
                    "ws://" + page.getAuthority() + page.getPath() + "?z-socket=" + received),
                this)
            .join();
    return this;
  }

  long number(String selector) {
    return Long.parseLong(html.expectFirst(selector).attr("data-z"));
  }

  void send(Object... parts) {
    sendRaw("[" + received + "," + ++serial + "," + Json.write(List.of(parts)).substring(1));
  }

  synchronized void sendRaw(String message) {
    socket.sendText(message, true).handle((sent, closedMeanwhile) -> sent).join();
  }

  /** Fires the element's first handler, and gives the answer. */
  String fire(String selector) {
    return ask("fire", number(selector), 0, Map.of());
  }

  String ask(Object... parts) {
    send(parts);
    String message = next();
    while (!message.matches("(?s)\\[" + serial + "\\b.*")) {
      message = next();
    }
    return message;
  }

  String next() {
    try {
      return requireNonNull(messages.poll(20, TimeUnit.SECONDS), "No message came.");
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  int closeCode() {
    return closed.orTimeout(20, TimeUnit.SECONDS).join();
  }

  @Override
  public void onOpen(WebSocket opened) {
    socket = opened;
    opened.request(1);
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean isLast) {
    partial.append(part);
    if (isLast) {
      String message = partial.toString();
      partial.setLength(0);
      if (message.equals("[]")) {
        sendRaw("[" + received + "]");
      } else {
        received.incrementAndGet();
        messages.add(message);
      }
    }
    if (!isStalled) {
      from.request(1);
    }
    return null;
  }

  @Override
  public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
    closed.complete(code);
    return null;
  }

  @Override
  public void onError(WebSocket from, Throwable failure) {
    closed.complete(1006);
  }
}
