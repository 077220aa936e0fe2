package dev.sinew.web;

import dev.sinew.internal.scheduling.Background;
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

/** The tabs of one servlet, by their tokens. Safe from any thread. */
final class Sessions {
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final int TOKEN_BYTES = 24;
  private static final int RENDERERS = 2;
  private static final Duration TEND_EVERY = Duration.ofMillis(500);

  private final Page page;
  private final ThreadPoolExecutor renderers;

  /** Oldest first. */
  private final Map<String, Session> all = new LinkedHashMap<>();

  private boolean isTending;

  Sessions(Page page) {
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

  /** Makes a tab and gives its HTML, or null if there is no room. */
  @Nullable String open(Tab.Request request, Compiled template, int sessionSeconds) {
    byte[] random = new byte[TOKEN_BYTES];
    RANDOM.nextBytes(random);
    String token = Base64.getUrlEncoder().encodeToString(random);
    String user = request.principal() == null ? null : request.principal().getName();
    Screen screen =
        new Screen(page, ClientScript.tag(token, page.limits, user, sessionSeconds), renderers);
    Session session = new Session(screen, template, user, page.limits, () -> remove(token));
    while (!add(token, session)) {
      Session spare =
          snapshot().stream().max(Comparator.comparingInt(Session::dispensability)).orElse(null);
      if (spare != null && spare.dispensability() == 0) {
        return null;
      } else if (spare != null) {
        spare.end(Socket.GONE);
      }
    }
    try {
      String html = screen.open(page, template, request);
      session.rendered();
      return html;
    } catch (Throwable failure) {
      session.end(Socket.GONE);
      throw failure;
    }
  }

  /** Whether a tab could be opened now, if need be in the place of one that can be spared. */
  boolean hasRoom() {
    List<Session> sessions = snapshot();
    return sessions.size() < page.limits.tabs
        || sessions.stream().anyMatch(each -> each.dispensability() != 0);
  }

  synchronized @Nullable Session find(String token) {
    return all.get(token);
  }

  /** The clients keep trying, and start afresh once a server answers. */
  void endAll() {
    snapshot().forEach(session -> session.end(Socket.TRY_AGAIN));
    renderers.shutdown();
    try {
      var unused = renderers.awaitTermination(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized boolean add(String token, Session session) {
    if (all.size() >= page.limits.tabs) {
      return false;
    }
    all.put(token, session);
    if (!isTending) {
      tendLater();
    }
    return true;
  }

  private synchronized void remove(String token) {
    all.remove(token);
  }

  private synchronized List<Session> snapshot() {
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
      List<Session> sessions = snapshot();
      Compiled current = currentTemplate();
      for (Session session : sessions) {
        if (page.template.isReloading()
            && (current == null || session.template.page() != current.page())) {
          session.end(Socket.GONE);
        } else {
          session.tend();
        }
      }
    } finally {
      tendLater();
    }
  }

  private @Nullable Compiled currentTemplate() {
    try {
      return page.template.current();
    } catch (TemplateException shownOnReloading) {
      return null;
    }
  }
}
