package dev.sinew.jdbc.database;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One database transaction. Closing it rolls back what was not committed. One thread uses it at a
 * time.
 */
public final class Session implements AutoCloseable {
  static final String SQLITE_DURABILITY = "PRAGMA synchronous = FULL";

  /** SQLite's own waiting backs off to 100 ms, and a busy JVM would then keep the lock for good. */
  static final int SQLITE_WAIT_MILLIS = 1;

  private static final int SQLITE_BUSY = 5;

  /** So that the server's own error comes first, if it is only a lock that is late. */
  private static final int GRACE_MILLIS = 500;

  interface Row<R> {
    R read(ResultSet row) throws SQLException;
  }

  interface Work<R> {
    R run() throws SQLException;
  }

  final boolean isSqlite;
  private final Database database;
  private final Connection connection;
  private Deadline deadline;
  private boolean isOpen;
  private boolean isWriter;

  // What the connection had before, or -1. It may go back to a pool of the user's.
  private int networkTimeout = -1;
  private int busyTimeout = -1;

  /** PostgreSQL's settings, which go with the first query to save a round trip. */
  private String prefix = "";

  private List<Object> prefixParameters = List.of();

  private Session(Database database, Connection connection, Deadline deadline) {
    this.database = database;
    this.connection = connection;
    this.deadline = deadline;
    isSqlite = database.isSqlite;
  }

  /** A transaction that sees one state of the database, and locks nothing. */
  public static Session reading(Database database, Deadline deadline) throws SQLException {
    return open(database, deadline, null);
  }

  /**
   * {@code lockLimit} is how long PostgreSQL waits for this JVM's next word before it ends the
   * session.
   */
  public static Session writing(Database database, Deadline deadline, Duration lockLimit)
      throws SQLException {
    return open(database, deadline, lockLimit);
  }

  private static Session open(Database database, Deadline deadline, @Nullable Duration lockLimit)
      throws SQLException {
    boolean isWriter = database.isSqlite && lockLimit != null;
    if (isWriter && !queue(database.sqliteWriter, deadline)) {
      throw new SQLTimeoutException("other writers of this JVM kept the database locked");
    }
    Session session = null;
    boolean hasBegun = false;
    try {
      session = new Session(database, database.connect(deadline), deadline);
      session.isWriter = isWriter;
      session.begin(lockLimit);
      hasBegun = true;
      return session;
    } finally {
      if (session == null && isWriter) {
        database.sqliteWriter.release();
      } else if (session != null && !hasBegun) {
        session.close();
      }
    }
  }

  private static boolean queue(Semaphore writer, Deadline deadline) throws SQLException {
    try {
      return writer.tryAcquire(deadline.nanosLeft(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw new SQLException("the thread was interrupted", interrupt);
    }
  }

  private void begin(@Nullable Duration lockLimit) throws SQLException {
    if (isSqlite) {
      connection.setAutoCommit(
          true); // The driver could only begin a transaction that takes the lock late.
      if (database.isUsers()) {
        busyTimeout = query("PRAGMA busy_timeout", row -> row.getInt(1)).get(0);
        execute("PRAGMA busy_timeout = " + SQLITE_WAIT_MILLIS);
        execute(SQLITE_DURABILITY);
      }
      update(lockLimit != null ? "BEGIN IMMEDIATE" : "BEGIN");
    } else {
      networkTimeout = connection.getNetworkTimeout();
      extend(deadline);
      connection.setAutoCommit(false);
      prefix =
          lockLimit == null
              ? "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; "
              : "SET TRANSACTION ISOLATION LEVEL READ COMMITTED; SELECT set_config('lock_timeout', ?, true), set_config('idle_in_transaction_session_timeout', ?, true),"
                  + " set_config('synchronous_commit', replace(current_setting('synchronous_commit'), 'off', 'on'), true); ";
      prefixParameters =
          lockLimit == null
              ? List.of()
              : List.of(
                  String.valueOf(deadline.millisLeft()), String.valueOf(lockLimit.toMillis()));
    }
    isOpen = true;
  }

  /** Gives the calls from here on a new deadline. */
  public void extend(Deadline later) throws SQLException {
    deadline = later;
    if (!isSqlite) {
      connection.setNetworkTimeout(Runnable::run, later.millisLeft() + GRACE_MILLIS);
    }
  }

  void execute(String sql) throws SQLException {
    retrying(
        deadline,
        () -> {
          try (Statement statement = connection.createStatement()) {
            return statement.execute(sql);
          }
        });
  }

  void update(String sql, Object... parameters) throws SQLException {
    query(sql, row -> true, parameters);
  }

  /** Returns the rows of the first statement. */
  <R> List<R> query(String sql, Row<R> reader, Object... parameters) throws SQLException {
    List<Object> all = new ArrayList<>(prefixParameters);
    Collections.addAll(all, parameters);
    String text = prefix + sql;
    int skipped = prefix.isEmpty() ? 0 : prefixParameters.isEmpty() ? 1 : 2;
    prefix = "";
    prefixParameters = List.of();
    return retrying(
        deadline,
        () -> {
          if (!isSqlite || database.isUsers()) {
            try (PreparedStatement statement = connection.prepareStatement(text)) {
              return run(statement, all, skipped, reader);
            }
          }
          try {
            return run(database.statements.get(connection, text), all, skipped, reader);
          } catch (SQLException failure) {
            database.statements.drop(connection, text);
            throw failure;
          }
        });
  }

  private static <R> List<R> run(
      PreparedStatement statement, List<Object> parameters, int skipped, Row<R> reader)
      throws SQLException {
    for (int i = 0; i < parameters.size(); i++) {
      statement.setObject(i + 1, parameters.get(i));
    }
    boolean hasRows = statement.execute();
    for (int i = 0; i < skipped; i++) {
      hasRows = statement.getMoreResults();
    }
    List<R> rows = new ArrayList<>();
    if (hasRows) {
      try (ResultSet result = statement.getResultSet()) {
        while (result.next()) {
          rows.add(reader.read(result));
        }
      }
    }
    statement.clearParameters();
    return rows;
  }

  /** Tries again for as long as SQLite is busy. */
  static <R> R retrying(Deadline deadline, Work<R> work) throws SQLException {
    while (true) {
      try {
        return work.run();
      } catch (SQLException failure) {
        if (failure.getSQLState() != null
            || (failure.getErrorCode() & 0xFF) != SQLITE_BUSY
            || deadline.hasPassed()) {
          throw failure;
        }
        LockSupport.parkNanos(ThreadLocalRandom.current().nextInt(500_000));
      }
    }
  }

  public void commit() throws SQLException {
    if (isSqlite) {
      update("COMMIT");
    } else {
      connection.commit();
    }
    isOpen = false;
  }

  @Override
  public void close() {
    try (connection) {
      if (isOpen && isSqlite) {
        update("ROLLBACK");
      } else if (isOpen) {
        connection.rollback();
      }
      if (busyTimeout >= 0) {
        execute("PRAGMA busy_timeout = " + busyTimeout);
      }
      if (networkTimeout >= 0) {
        connection.setNetworkTimeout(Runnable::run, networkTimeout);
      }
    } catch (SQLException ended) {
      // A transaction ends with its connection, and SQLite ends one itself when the disk is full.
    } finally {
      if (isWriter) {
        database.sqliteWriter.release();
      }
    }
  }
}
