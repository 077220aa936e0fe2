package dev.sinew.web;

import static java.util.Objects.requireNonNull;

import dev.sinew.web.wire.Inbound;
import dev.sinew.web.wire.MalformedMessageException;
import dev.sinew.web.wire.RateLimiter;
import dev.sinew.web.wire.Socket;
import dev.sinew.web.wire.SocketEndpoint;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The connections of one tab: it takes each event once, within the limits. Safe from any thread.
 */
final class Session {
  private static final Duration PROBE_EVERY = Duration.ofSeconds(20);
  private static final Duration SILENCE = Duration.ofSeconds(60);

  /** Well above what the client keeps in flight. */
  private static final int MOST_WAITING_EVENTS = 256;

  private static final int MOST_WAITING_LARGE_MESSAGES = 4;
  private static final int POLICY_VIOLATION = 1008;

  final @Nullable String user;
  final Compiled template;
  final Screen screen;
  private final Limits limits;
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

  Session(Screen screen, Compiled template, @Nullable String user, Limits limits, Runnable onEnd) {
    this.screen = screen;
    this.template = template;
    this.user = user;
    this.limits = limits;
    this.onEnd = onEnd;
    rateLimiter = new RateLimiter(limits.eventRate);
  }

  /** The time to connect starts now. */
  synchronized void rendered() {
    hasRendered = true;
    heardAt = System.nanoTime();
  }

  void connect(Socket socket, long received) {
    boolean attached = screen.outbox().attach(socket, received);
    synchronized (this) {
      attached &= !hasEnded;
      hasConnected |= attached;
      heardAt = System.nanoTime();
    }
    if (attached) {
      screen.connected();
    } else {
      socket.close(Socket.GONE);
    }
  }

  void receive(Socket socket, String text) {
    if (screen.outbox().socket() != socket) {
      return; // It has been replaced, and the client sends the same again.
    }
    try {
      Inbound message = Inbound.decode(text);
      Inbound.Event event = message.event();
      boolean isNews = screen.outbox().confirm(message.received(), event == null);
      if (!((event == null && isNews) || rateLimiter.take()) || !take(message, text.length())) {
        drop(socket);
      }
    } catch (MalformedMessageException e) {
      end(POLICY_VIOLATION);
    }
  }

  /** Takes the last messages of a page that has closed, which its socket may not have carried. */
  void leave(List<String> messages) {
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

  /** Gives false if there is no room for it. */
  private synchronized boolean take(Inbound message, int chars) {
    heardAt = System.nanoTime();
    Inbound.Event event = message.event();
    if (event == null || message.serial() <= lastTaken) {
      return true;
    } else if (message.serial() != lastTaken + 1
        || waitingEvents == MOST_WAITING_EVENTS
        || waitingChars + chars > (long) MOST_WAITING_LARGE_MESSAGES * limits.messageSize) {
      return false;
    }
    lastTaken++;
    waitingEvents++;
    waitingChars += chars;
    screen.executor.addEvent(
        () -> {
          synchronized (this) {
            waitingEvents--;
            waitingChars -= chars;
          }
          screen.handle(message.serial(), event);
        });
    return true;
  }

  void disconnected(Socket socket, int code) {
    if (screen.outbox().detach(socket)) {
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
    return !hasRendered || screen.outbox().socket() != null ? 0 : hasConnected ? 1 : 2;
  }

  /** Called every so often. */
  void tend() {
    Socket socket = screen.outbox().socket();
    boolean isOverdue;
    boolean probeIsDue;
    synchronized (this) {
      long now = System.nanoTime();
      Duration patience =
          socket != null ? SILENCE : hasConnected ? limits.resumeWithin : limits.connectWithin;
      isOverdue = hasRendered && Duration.ofNanos(now - heardAt).compareTo(patience) > 0;
      probeIsDue = now - probedAt > PROBE_EVERY.toNanos();
      probedAt = probeIsDue ? now : probedAt;
    }
    if (isOverdue && socket == null) {
      end(Socket.GONE);
    } else if (isOverdue && socket != null) {
      drop(socket);
    } else if (probeIsDue) {
      screen.outbox().probe();
    }
  }

  /** Frees the tab, and closes its socket with that code. */
  void end(int code) {
    synchronized (this) {
      if (hasEnded) {
        return;
      }
      hasEnded = true;
    }
    onEnd.run();
    screen.close();
    Socket socket = screen.outbox().socket();
    if (socket != null && screen.outbox().detach(socket)) {
      socket.close(code);
    }
  }

  /** For one socket, whose client has applied that many messages. */
  static SocketEndpoint.Listener listener(@Nullable Session session, long received) {
    return new SocketEndpoint.Listener() {
      @Override
      public void opened(Socket socket) {
        if (session == null) {
          socket.close(Socket.GONE); // A script cannot see why a handshake was refused.
        } else {
          session.connect(socket, received);
        }
      }

      @Override
      public void received(Socket socket, String message) {
        requireNonNull(session).receive(socket, message);
      }

      @Override
      public void overflowed(Socket socket) {
        requireNonNull(session).end(POLICY_VIOLATION);
      }

      @Override
      public void closed(Socket socket, int code) {
        if (session != null) {
          session.disconnected(socket, code);
        }
      }
    };
  }
}
