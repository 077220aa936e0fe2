package dev.sinew.jdbc.database;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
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
  /** SQLite's number for {@code synchronous = FULL}, with which each commit waits for the disk. */
  static final int SQLITE_FULL_SYNC = 2;

  /** SQLite's own waiting backs off to 100 ms, and a busy JVM would then keep the lock for good. */
  static final int SQLITE_WAIT_MILLIS = 1;

  /** So that the server's own error comes first, if it is only a lock that is late. */
  private static final int GRACE_MILLIS = 500;

  private static final String POSTGRES_READING =
      "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; ";

  /** The settings are the transaction's own, since a pooler may change the session between two. */
  private static final String POSTGRES_WRITING =
      "SET TRANSACTION ISOLATION LEVEL READ COMMITTED; SELECT set_config('lock_timeout', ?, true),"
          + " set_config('idle_in_transaction_session_timeout', ?, true),"
          + " CASE WHEN current_setting('synchronous_commit') = 'off' THEN set_config('synchronous_commit', 'on', true) END; ";

  interface Row<R> {
    R read(ResultSet row) throws SQLException;
  }

  interface Work<R> {
    R run() throws SQLException;
  }

  public final boolean isSqlite;
  private final Database database;
  private final BorrowedConnection connection;
  private Deadline deadline;
  private boolean isOpen;
  private boolean isWriter;

  /** PostgreSQL's settings, which go with the first query to save a round trip. */
  private String prefix = "";

  private List<Object> prefixParameters = List.of();

  private Session(Database database, BorrowedConnection connection, Deadline deadline) {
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
      // The driver could only begin a transaction that takes the lock late.
      connection.setAutoCommit(true);
      if (database.isUsers()) {
        connection.setPragma("busy_timeout", SQLITE_WAIT_MILLIS);
        retrying(deadline, () -> connection.setPragma("synchronous", SQLITE_FULL_SYNC));
      }
      update(lockLimit != null ? "BEGIN IMMEDIATE" : "BEGIN");
    } else {
      extend(deadline);
      connection.setAutoCommit(false);
      prefix = lockLimit == null ? POSTGRES_READING : POSTGRES_WRITING;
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
      connection.setNetworkTimeout(later.millisLeft() + GRACE_MILLIS);
    }
  }

  void execute(String sql) throws SQLException {
    retrying(deadline, () -> connection.execute(sql));
  }

  void update(String sql, Object... parameters) throws SQLException {
    query(sql, row -> true, parameters);
  }

  /** Returns the rows of the first statement. */
  <R> List<R> query(String sql, Row<R> reader, Object... parameters) throws SQLException {
    List<Object> all = new ArrayList<>(prefixParameters);
    Collections.addAll(all, parameters);
    String text = prefix.isEmpty() ? sql : prefix + sql;
    int skipped = prefix.isEmpty() ? 0 : prefixParameters.isEmpty() ? 1 : 2;
    prefix = "";
    prefixParameters = List.of();
    return retrying(
        deadline,
        () -> {
          if (!isSqlite || database.isUsers()) {
            try (PreparedStatement statement = connection.jdbc.prepareStatement(text)) {
              return run(statement, all, skipped, reader);
            }
          }
          try {
            return run(database.statements.get(connection.jdbc, text), all, skipped, reader);
          } catch (SQLException failure) {
            database.statements.drop(connection.jdbc, text);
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
        if (!SqlFailures.isSqliteBusy(failure) || deadline.hasPassed()) {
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
      connection.jdbc.commit();
    }
    isOpen = false;
  }

  /** Sends PostgreSQL a last statement and the commit in one round trip. */
  void commitAfter(String sql, Object... parameters) throws SQLException {
    update(sql + "; COMMIT", parameters);
    commit(); // The driver knows that nothing is open, but a pool's wrapper does not.
  }

  @Override
  public void close() {
    try (connection) {
      if (isOpen) {
        rollBack();
      }
      connection.restoreSettings();
    } catch (SQLException lost) {
      // A transaction ends with its connection.
    } finally {
      if (isWriter) {
        database.sqliteWriter.release();
      }
    }
  }

  private void rollBack() throws SQLException {
    if (!isSqlite) {
      connection.jdbc.rollback();
      return;
    }
    try {
      update("ROLLBACK");
    } catch (SQLException ended) {
      // SQLite ends a transaction itself when the disk is full.
    }
  }
}
