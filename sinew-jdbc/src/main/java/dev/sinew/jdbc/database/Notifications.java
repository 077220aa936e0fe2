package dev.sinew.jdbc.database;

import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;

/**
 * Keeps one connection listening for PostgreSQL's notifications. Only this class needs that driver.
 */
final class Notifications {
  private static final int WAIT_MILLIS = 100;
  private static final Duration HEARTBEAT = Duration.ofSeconds(2);

  private final Database database;
  private final Watcher watcher;

  Notifications(Database database, Watcher watcher) {
    this.database = database;
    this.watcher = watcher;
  }

  static boolean isPossible() {
    try {
      Class.forName("org.postgresql.PGConnection");
      return true;
    } catch (ClassNotFoundException anotherDriver) {
      return false;
    }
  }

  void listenUntilStopped() {
    while (!watcher.isStopped()) {
      if (isWanted()) {
        try (BorrowedConnection connection = database.connect(Deadline.after(watcher.timeout))) {
          listen(connection);
        } catch (SQLException | RuntimeException lost) {
          // Polling serves meanwhile, and reports an outage.
        }
      }
      if (!watcher.isStopped()) {
        LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
      }
    }
  }

  /** A user's pool may be too small to spare a connection. */
  private boolean isWanted() {
    return !watcher.isStopped() && database.scarceUntil.hasPassed();
  }

  private void listen(BorrowedConnection connection) throws SQLException {
    PGConnection postgres = connection.jdbc.unwrap(PGConnection.class);
    connection.setNetworkTimeout((int) HEARTBEAT.toMillis());
    connection.setAutoCommit(true);
    try {
      while (isWanted()) {
        // Repeated, so that a silent connection is noticed.
        connection.execute("LISTEN " + Watcher.CHANNEL);
        for (Deadline beat = Deadline.after(HEARTBEAT); isWanted() && !beat.hasPassed(); ) {
          for (PGNotification notification : postgres.getNotifications(WAIT_MILLIS)) {
            tell(notification.getParameter());
          }
        }
      }
    } finally {
      // Also after a failure of the unwrapped connection. The pool has not seen that one, and would
      // hand the connection out again.
      connection.execute("UNLISTEN " + Watcher.CHANNEL);
      connection.restoreSettings();
    }
  }

  /** The payload is an entry's number, a space, and the store's name. */
  private void tell(String payload) {
    int space = payload.indexOf(' ');
    try {
      watcher.tell(
          payload.substring(space + 1), Long.parseLong(payload, 0, Math.max(0, space), 10), null);
    } catch (NumberFormatException notSinews) {
      // Anyone may notify the channel.
    }
  }
}
