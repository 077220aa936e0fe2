package dev.sinew.web.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sinew.internal.scheduling.Background;
import dev.sinew.web.tab.LiveTab;
import dev.sinew.web.tab.OpenResult;
import dev.sinew.web.tab.PageDefinition;
import dev.sinew.web.tab.TabRequest;
import dev.sinew.web.view.ControlBinding;
import dev.sinew.web.view.ElementNode;
import dev.sinew.web.view.View;
import dev.sinew.web.wire.Inbound;
import dev.sinew.web.wire.Json;
import dev.sinew.web.wire.MalformedMessageException;
import dev.sinew.web.wire.Socket;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a tab's socket. It runs each event to its end, and reads the page from the server's
 * own nodes. For one thread at a time.
 */
public final class LocalClient implements Socket, LiveTab.Listener {
  /** Only a test that is failing waits this long. */
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private static final Pattern UNFIT_FOR_A_URI =
      Pattern.compile("[^!-~]+|[\"<>\\\\^`{|}\\[\\]]|%(?!\\p{XDigit}{2})");

  private final LiveTab tab;
  private final int status;
  private final Queue<String> dropped = new ConcurrentLinkedQueue<>();
  private final Map<Object, ByteArrayOutputStream> arriving = new HashMap<>();
  private final Map<String, byte[]> downloads = new ConcurrentHashMap<>();
  private final Semaphore messages = new Semaphore(0);
  private final AtomicBoolean hasFailed = new AtomicBoolean();
  private volatile String address;
  private volatile boolean hasEnded;
  private volatile @Nullable Throwable lastFailure;
  private long received;
  private long serial;

  public LocalClient(
      PageDefinition page, TabRequest request, ZoneId zone, @Nullable String fragment) {
    address = encode(request.path()) + (request.query().isEmpty() ? "" : "?" + request.query());
    tab = new LiveTab(page, page.template().current(), request, Background.EXECUTOR, this);
    OpenResult opening = null;
    try {
      opening = tab.open(this::close);
    } finally {
      if (!(opening instanceof OpenResult.Shown)) {
        close();
      }
    }
    status =
        opening instanceof OpenResult.Shown
            ? 200
            : opening instanceof OpenResult.Redirected ? 303 : 404;
    if (opening instanceof OpenResult.Redirected redirected) {
      goTo(redirected.address());
    } else if (opening instanceof OpenResult.Shown) {
      var unused = tab.outbox().attach(this, 0);
      tab.connected(zone);
      if (fragment != null) {
        goTo("#" + fragment);
        send(List.of(new Inbound.Navigated(false, fragment)));
      }
    }
  }

  @Override
  public void dropped(String reason) {
    dropped.add(reason);
  }

  @Override
  public void failed(Throwable failure) {
    lastFailure = failure;
  }

  public int status() {
    return status;
  }

  public String address() {
    settle();
    return address;
  }

  /** Escapes what a browser takes in an address, and a {@link URI} does not. */
  public static String encode(String address) {
    return UNFIT_FOR_A_URI
        .matcher(address)
        .replaceAll(found -> URLEncoder.encode(found.group(), UTF_8).replace("+", "%20"));
  }

  /** Follows a link, which may be relative to the present address. */
  void goTo(String link) {
    String target = encode(link);
    if (target.startsWith("?")) {
      address = address.replaceFirst("[?#].*", "") + target;
    } else if (target.isEmpty() || target.startsWith("#")) {
      address = address.replaceFirst("#.*", "") + target;
    } else {
      address = URI.create(encode(address)).resolve(target).toString();
    }
  }

  /** Returns the page as it is once the tab has done all that is waiting. */
  public Document page() {
    settle();
    if (hasEnded) {
      throw new IllegalStateException(
          status == 200
              ? "This tab has ended."
              : "There is no page: the status was " + status + ".");
    }
    return Jsoup.parse(inTurn(() -> tab.html().toString()));
  }

  boolean isInvalid(long element) {
    return inTurn(
        () ->
            Optional.ofNullable(tab.view().element(element))
                .map(ElementNode::field)
                .filter(ControlBinding::isInvalid)
                .isPresent());
  }

  /**
   * Sends events as the browser does for one act of the user's, and throws if the server drops one
   * or a handler fails.
   */
  void send(List<Inbound.Event> events) {
    for (Inbound.Event event : events) {
      long number = ++serial;
      tab.executor.addEvent(() -> tab.handle(number, event));
    }
    settle();
    List<String> reasons =
        dropped.stream().filter(each -> !each.contains(View.INVALID_FORM)).toList();
    dropped.clear();
    if (hasFailed.getAndSet(false)) {
      throw new AssertionError("A handler failed, and the page does not catch it.", lastFailure);
    } else if (!reasons.isEmpty()) {
      throw new AssertionError(reasons.get(0));
    }
  }

  /** Effects go before events, and a message is sent between two. */
  private void settle() {
    var unused = inTurn(() -> true);
  }

  private <R> R inTurn(Supplier<R> code) {
    CompletableFuture<R> result = new CompletableFuture<>();
    var unused = result.completeAsync(code, tab.executor::addEvent);
    try {
      return result.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    } catch (InterruptedException | ExecutionException | TimeoutException e) {
      throw error("The tab does not answer. A handler may be blocked.", e);
    }
  }

  private static AssertionError error(String message, Exception cause) {
    if (cause instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
    return new AssertionError(message, cause);
  }

  /** Tries the test again after each message. */
  public void await(BooleanSupplier test, Supplier<String> otherwise) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    try {
      for (messages.drainPermits(); !test.getAsBoolean(); messages.drainPermits()) {
        if (!messages.tryAcquire(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
          throw new AssertionError(otherwise.get());
        }
      }
    } catch (InterruptedException e) {
      throw error(otherwise.get(), e);
    }
  }

  public byte[] takeDownload(String name) {
    await(
        () -> {
          send(List.of());
          return downloads.containsKey(name);
        },
        () -> "No file '" + name + "' was downloaded. These were: " + downloads.keySet());
    return requireNonNull(downloads.remove(name));
  }

  @Override
  public void send(String message, Consumer<Boolean> done) {
    List<?> parts;
    try {
      parts = (List<?>) requireNonNull(Json.read(message));
    } catch (MalformedMessageException e) {
      throw new IllegalStateException("The server has sent what is no JSON.", e);
    }
    if (!parts.isEmpty()) {
      received++;
      parts.stream().skip(1).forEach(operation -> apply((List<?>) operation));
    }
    var unused = tab.outbox().confirm(received, parts.isEmpty());
    done.accept(true);
    messages.release();
  }

  /** The other operations change the page, which is read afresh anyway. */
  private void apply(List<?> operation) {
    String first = operation.size() > 1 ? String.valueOf(operation.get(1)) : "";
    switch (String.valueOf(operation.get(0))) {
      case "go" -> goTo(first);
      case "query" ->
          address =
              address.replaceFirst("[?#].*", "")
                  + (first.isEmpty() ? "" : "?" + first)
                  + address.replaceFirst("[^#]*", "");
      case "fragment" ->
          address = address.replaceFirst("#.*", "") + (first.isEmpty() ? "" : "#" + first);
      case "failed" -> hasFailed.set(true);
      case "chunk" ->
          arriving
              .computeIfAbsent(first, unused -> new ByteArrayOutputStream())
              .writeBytes(Base64.getDecoder().decode(String.valueOf(operation.get(2))));
      case "save" -> {
        ByteArrayOutputStream bytes = arriving.remove(first);
        if (bytes != null && operation.get(2) instanceof String name) {
          downloads.put(name, bytes.toByteArray());
        }
      }
      default -> {}
    }
  }

  public boolean hasEnded() {
    settle();
    return hasEnded;
  }

  @Override
  public void close(int code) {
    messages.release();
  }

  public void close() {
    hasEnded = true;
    tab.closeAndTell(GONE);
  }
}
