package dev.sinew.web.wire;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The messages that a client has not confirmed. They outlast a socket, and are sent again on the
 * next. While it has no room, the tab's updates wait and coalesce. Safe from any thread.
 */
public final class Outbox {
  /** Has the client confirm what it has, and shows each side that the other is there. */
  private static final String PROBE = "[]";

  private static final int MOST_MESSAGES = 32;

  private final long mostChars;
  private final Runnable onRoom;
  private final List<String> unconfirmed = new ArrayList<>(0);
  private long confirmed;
  private long chars;

  private @Nullable Socket socket;

  /** How many of the unconfirmed messages this socket has been given. */
  private int given;

  private boolean isSending;

  /** What the socket is closed with once it has sent all, or 0. */
  private int closeCode;

  private boolean probeIsDue;
  private boolean probeIsOut;

  public Outbox(long mostChars, Runnable onRoom) {
    this.mostChars = mostChars;
    this.onRoom = onRoom;
  }

  public synchronized boolean hasRoom() {
    return socket != null && unconfirmed.size() < MOST_MESSAGES && chars < mostChars;
  }

  public synchronized @Nullable Socket socket() {
    return socket;
  }

  public void add(String message) {
    synchronized (this) {
      unconfirmed.add(message);
      chars += message.length();
      probeIsDue |= !probeIsOut && isHalfFull();
    }
    pump();
  }

  public void closeWhenSent(int code) {
    synchronized (this) {
      closeCode = code;
    }
    pump();
  }

  public void probe() {
    synchronized (this) {
      probeIsDue = true;
    }
    pump();
  }

  /**
   * Takes a socket in the place of any other. Returns false if it cannot resume from that count.
   */
  public boolean attach(Socket next, long received) {
    Socket replaced;
    synchronized (this) {
      if (!release(received)) {
        return false;
      }
      replaced = socket;
      socket = next;
      given = 0;
      isSending = false;
    }
    if (replaced != null) {
      replaced.close(Socket.TRY_AGAIN);
    }
    probe();
    onRoom.run();
    return true;
  }

  /** Says whether it was the present one. */
  public synchronized boolean detach(Socket closed) {
    boolean isPresent = socket == closed;
    socket = isPresent ? null : socket;
    return isPresent;
  }

  /** Lets go of what the client has applied, and says whether that was news. */
  public boolean confirm(long received, boolean answersProbe) {
    boolean isNews;
    boolean hasNewRoom;
    synchronized (this) {
      boolean wasFull = !hasRoom();
      isNews = (received > confirmed && release(received)) || (answersProbe && probeIsOut);
      probeIsOut &= !answersProbe;
      probeIsDue |= !probeIsOut && isHalfFull();
      hasNewRoom = wasFull && hasRoom();
    }
    pump();
    if (hasNewRoom) {
      onRoom.run();
    }
    return isNews;
  }

  private boolean isHalfFull() {
    return unconfirmed.size() >= MOST_MESSAGES / 2 || chars >= (mostChars + 1) / 2;
  }

  private boolean release(long received) {
    if (received < confirmed || received > confirmed + unconfirmed.size()) {
      return false;
    }
    for (; confirmed < received; confirmed++) {
      chars -= unconfirmed.remove(0).length();
      given = Math.max(0, given - 1);
    }
    return true;
  }

  private void pump() {
    Socket target;
    String message;
    synchronized (this) {
      target = socket;
      if (target == null || isSending) {
        return;
      } else if (given == unconfirmed.size() && (closeCode != 0 || !probeIsDue)) {
        if (closeCode != 0) {
          socket = null;
          target.close(closeCode);
        }
        return;
      } else if (given < unconfirmed.size()) {
        message = unconfirmed.get(given++);
      } else {
        message = PROBE;
        probeIsDue = false;
        probeIsOut = true;
      }
      isSending = true;
    }
    target.send(message, worked -> sent(target, worked));
  }

  private void sent(Socket target, boolean worked) {
    if (!worked) {
      target.close(Socket.TRY_AGAIN);
      return;
    }
    synchronized (this) {
      isSending &= socket != target;
    }
    pump();
  }
}
