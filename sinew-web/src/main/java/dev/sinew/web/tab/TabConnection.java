package dev.sinew.web.tab;

import dev.sinew.web.wire.Inbound;
import dev.sinew.web.wire.MalformedMessageException;
import dev.sinew.web.wire.Quotas;
import dev.sinew.web.wire.RateLimiter;
import dev.sinew.web.wire.Socket;
import dev.sinew.web.wire.SocketEndpoint;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The connections of one tab: it takes each event once, within the limits. Safe from any thread.
 */
public final class TabConnection {
  private static final Duration PROBE_EVERY = Duration.ofSeconds(20);
  private static final Duration SILENCE = Duration.ofSeconds(60);

  /** Well above what the client keeps in flight. */
  private static final int MOST_WAITING_EVENTS = 256;

  private static final int MOST_WAITING_LARGE_MESSAGES = 4;
  private static final int POLICY_VIOLATION = 1008;

  public final String token;
  public final LiveTab tab;
  private final Quotas quotas;
  private final RateLimiter rateLimiter;
  private final Runnable onEnd;

  private long lastTaken;
  private int waitingEvents;
  private long waitingChars;
  private boolean hasRendered;
  private boolean hasConnected;
  private boolean hasEnded;
  private long heardAt = System.nanoTime();
  private long probedAt = heardAt;

  TabConnection(String token, LiveTab tab, Quotas quotas, Runnable onEnd) {
    this.token = token;
    this.tab = tab;
    this.quotas = quotas;
    this.onEnd = onEnd;
    rateLimiter = new RateLimiter(quotas.eventRate());
  }

  /** The time to connect starts now. */
  synchronized void rendered() {
    hasRendered = true;
    heardAt = System.nanoTime();
  }

  void connect(Socket socket, long received, @Nullable ZoneId zone) {
    boolean attached = tab.outbox().attach(socket, received);
    synchronized (this) {
      attached &= !hasEnded;
      hasConnected |= attached;
      heardAt = System.nanoTime();
    }
    if (attached) {
      tab.connected(zone);
    } else {
      socket.close(Socket.GONE);
    }
  }

  void receive(Socket socket, String text) {
    if (tab.outbox().socket() != socket) {
      return; // It has been replaced, and the client sends the same again.
    }
    try {
      Inbound message = Inbound.decode(text);
      Inbound.Event event = message.event();
      boolean isNews = tab.outbox().confirm(message.received(), event == null);
      if (!((event == null && isNews) || rateLimiter.take()) || !take(message, text.length())) {
        drop(socket);
      }
    } catch (MalformedMessageException e) {
      end(POLICY_VIOLATION);
    }
  }

  /** Takes the last messages of a page that has closed, which its socket may not have carried. */
  public void leave(List<String> messages) {
    try {
      for (String text : messages) {
        if (!take(Inbound.decode(text), text.length())) {
          break;
        }
      }
      end(Socket.GONE);
    } catch (MalformedMessageException e) {
      end(POLICY_VIOLATION);
    }
  }

  /** Returns false if there is no room for it. */
  private synchronized boolean take(Inbound message, int chars) {
    heardAt = System.nanoTime();
    Inbound.Event event = message.event();
    if (event == null || message.serial() <= lastTaken) {
      return true;
    } else if (message.serial() != lastTaken + 1
        || waitingEvents == MOST_WAITING_EVENTS
        || waitingChars + chars > (long) MOST_WAITING_LARGE_MESSAGES * quotas.messageSize()) {
      return false;
    }
    lastTaken++;
    waitingEvents++;
    waitingChars += chars;
    tab.executor.addEvent(
        () -> {
          synchronized (this) {
            waitingEvents--;
            waitingChars -= chars;
          }
          tab.handle(message.serial(), event);
        });
    return true;
  }

  void disconnected(Socket socket, int code) {
    if (tab.outbox().detach(socket)) {
      synchronized (this) {
        heardAt = System.nanoTime();
      }
      if (code == Socket.LEFT) {
        end(Socket.GONE);
      }
    }
  }

  private void drop(Socket socket) {
    disconnected(socket, Socket.TRY_AGAIN);
    socket.close(Socket.TRY_AGAIN);
  }

  /** The higher, the sooner it makes room for a new tab. It is 0 for one that must not. */
  synchronized int dispensability() {
    return !hasRendered || tab.outbox().socket() != null ? 0 : hasConnected ? 1 : 2;
  }

  /** Called every so often. */
  void tend() {
    Socket socket = tab.outbox().socket();
    boolean isOverdue;
    boolean probeIsDue;
    synchronized (this) {
      long now = System.nanoTime();
      Duration patience =
          socket != null ? SILENCE : hasConnected ? quotas.resumeWithin() : quotas.connectWithin();
      isOverdue = hasRendered && Duration.ofNanos(now - heardAt).compareTo(patience) > 0;
      probeIsDue = now - probedAt > PROBE_EVERY.toNanos();
      probedAt = probeIsDue ? now : probedAt;
    }
    if (isOverdue && socket == null) {
      end(Socket.GONE);
    } else if (isOverdue && socket != null) {
      drop(socket);
    } else if (probeIsDue) {
      tab.outbox().probe();
    }
  }

  /**
   * Frees the tab once it has handled the events that have come, and closes its socket with that
   * code.
   */
  void end(int code) {
    if (markEnded()) {
      tab.close();
      Socket socket = tab.outbox().socket();
      if (socket != null && tab.outbox().detach(socket)) {
        socket.close(code);
      }
    }
  }

  /**
   * Ends the tab with no further event, as when its user has signed out. The browser loads the page
   * afresh.
   */
  public void revoke() {
    if (markEnded()) {
      tab.closeAndTell(Socket.GONE);
    }
  }

  private boolean markEnded() {
    synchronized (this) {
      if (hasEnded) {
        return false;
      }
      hasEnded = true;
    }
    onEnd.run();
    return true;
  }

  /** Returns what serves one socket, whose client has applied that many messages. */
  public SocketEndpoint.Listener listener(long received, @Nullable ZoneId zone) {
    return new SocketEndpoint.Listener() {
      @Override
      public void opened(Socket socket) {
        connect(socket, received, zone);
      }

      @Override
      public void received(Socket socket, String message) {
        receive(socket, message);
      }

      @Override
      public void overflowed(Socket socket) {
        end(POLICY_VIOLATION);
      }

      @Override
      public void closed(Socket socket, int code) {
        disconnected(socket, code);
      }
    };
  }
}
