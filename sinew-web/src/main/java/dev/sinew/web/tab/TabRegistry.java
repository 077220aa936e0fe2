package dev.sinew.web.tab;

import dev.sinew.internal.scheduling.Background;
import dev.sinew.web.TemplateException;
import dev.sinew.web.template.CompiledTemplate;
import dev.sinew.web.wire.Log;
import dev.sinew.web.wire.Socket;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Base64;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The tabs of one page, by their tokens. Safe from any thread. */
public final class TabRegistry {
  /** What came of a request for a page. There is a connection only if it is shown. */
  public record Opened(OpenResult opening, @Nullable TabConnection connection) {}

  private static final SecureRandom RANDOM = new SecureRandom();
  private static final int TOKEN_BYTES = 24;
  private static final int RENDERERS = 2;
  private static final Duration TEND_EVERY = Duration.ofMillis(500);

  private final PageDefinition page;
  private final ThreadPoolExecutor renderers;

  /** Oldest first. */
  private final Map<String, TabConnection> all = new LinkedHashMap<>();

  private boolean isTending;

  public TabRegistry(PageDefinition page) {
    this.page = page;
    renderers =
        new ThreadPoolExecutor(
            RENDERERS,
            RENDERERS,
            5,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            work -> {
              Thread thread = new Thread(null, work, "sinew-page", 0, false);
              thread.setDaemon(true);
              return thread;
            });
    renderers.allowCoreThreadTimeOut(true);
    // A tab whose handler is still running is closed after the servlet has gone.
    renderers.setRejectedExecutionHandler((work, stopped) -> Background.EXECUTOR.execute(work));
  }

  /** Makes a tab. It ends with the session that has that mark. */
  public Opened open(TabRequest request, CompiledTemplate template, @Nullable SessionMark mark) {
    byte[] random = new byte[TOKEN_BYTES];
    RANDOM.nextBytes(random);
    String token = Base64.getUrlEncoder().encodeToString(random);
    LiveTab tab =
        new LiveTab(
            page,
            template,
            request,
            renderers,
            page.template().isInDevelopment() ? Log::warning : unused -> {});
    TabConnection connection =
        new TabConnection(
            token,
            tab,
            page.quotas(),
            () -> {
              remove(token);
              if (mark != null) {
                mark.forget(token);
              }
            });
    while (!add(token, connection)) {
      TabConnection spare =
          snapshot().stream()
              .max(Comparator.comparingInt(TabConnection::dispensability))
              .orElse(null);
      if (spare != null && spare.dispensability() == 0) {
        return new Opened(new OpenResult.Full(), null);
      } else if (spare != null) {
        spare.end(Socket.GONE);
      }
    }
    boolean isShown = false;
    try {
      if (mark != null) {
        mark.watch(connection);
      }
      OpenResult opening = tab.open(connection::revoke);
      isShown = opening instanceof OpenResult.Shown;
      connection.rendered();
      return new Opened(opening, isShown ? connection : null);
    } finally {
      if (!isShown) {
        connection.end(Socket.GONE);
      }
    }
  }

  /** Whether a tab could be opened now, if need be in the place of one that can be spared. */
  public boolean hasRoom() {
    List<TabConnection> connections = snapshot();
    return connections.size() < page.quotas().tabs()
        || connections.stream().anyMatch(each -> each.dispensability() != 0);
  }

  public synchronized @Nullable TabConnection find(String token) {
    return all.get(token);
  }

  /** The clients keep trying, and start afresh once a server answers. */
  public void endAll() {
    snapshot().forEach(connection -> connection.end(Socket.TRY_AGAIN));
    renderers.shutdown();
    try {
      var unused = renderers.awaitTermination(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized boolean add(String token, TabConnection connection) {
    if (all.size() >= page.quotas().tabs()) {
      return false;
    }
    all.put(token, connection);
    if (!isTending) {
      tendLater();
    }
    return true;
  }

  private synchronized void remove(String token) {
    all.remove(token);
  }

  private synchronized List<TabConnection> snapshot() {
    return List.copyOf(all.values());
  }

  private synchronized void tendLater() {
    isTending = !all.isEmpty();
    if (isTending) {
      var unused = Background.after(TEND_EVERY, this::tend);
    }
  }

  private void tend() {
    try {
      List<TabConnection> connections = snapshot();
      CompiledTemplate current = currentTemplate();
      for (TabConnection connection : connections) {
        if (current == null || connection.tab.template.page() != current.page()) {
          connection.end(Socket.GONE);
        } else {
          connection.tend();
        }
      }
    } finally {
      tendLater();
    }
  }

  private @Nullable CompiledTemplate currentTemplate() {
    try {
      return page.template().current();
    } catch (TemplateException shownOnReloading) {
      return null;
    }
  }
}
