package dev.sinew.jdbc.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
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
        try (Connection connection = database.connect(Deadline.after(watcher.timeout))) {
          listen(connection);
        } catch (SQLException lost) {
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

  private void listen(Connection connection) throws SQLException {
    int networkTimeout = connection.getNetworkTimeout();
    connection.setAutoCommit(true);
    connection.setNetworkTimeout(Runnable::run, (int) HEARTBEAT.toMillis());
    PGConnection postgres = connection.unwrap(PGConnection.class);
    try (Statement statement = connection.createStatement()) {
      while (isWanted()) {
        statement.execute(
            "LISTEN " + Watcher.CHANNEL); // Repeated, so that a silent connection is noticed.
        for (Deadline beat = Deadline.after(HEARTBEAT); isWanted() && !beat.hasPassed(); ) {
          for (PGNotification notification : postgres.getNotifications(WAIT_MILLIS)) {
            tell(notification.getParameter());
          }
        }
      }
      statement.execute("UNLISTEN " + Watcher.CHANNEL);
    } catch (SQLException lost) {
      // A pool cannot see a failure of the unwrapped connection, and would hand it out again.
      try (Statement probe = connection.createStatement()) {
        probe.execute("UNLISTEN " + Watcher.CHANNEL);
      }
      throw lost;
    }
    connection.setNetworkTimeout(Runnable::run, networkTimeout);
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
