package dev.sinew.jdbc.database;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * A pool's connection, whose settings can be changed and put back. Some pools reset nothing, and a
 * program that next got the connection with auto-commit off would lose its own writes.
 */
final class BorrowedConnection implements AutoCloseable {
  private interface Undo {
    void run() throws SQLException;
  }

  final Connection jdbc;
  private final Deque<Undo> latestFirst = new ArrayDeque<>(4);

  BorrowedConnection(Connection jdbc) {
    this.jdbc = jdbc;
  }

  /** Also ends a transaction that the pool began, as some do by setting a schema. */
  void setAutoCommit(boolean isOn) throws SQLException {
    boolean wasOn = jdbc.getAutoCommit();
    if (wasOn != isOn) {
      jdbc.setAutoCommit(isOn);
      latestFirst.push(() -> jdbc.setAutoCommit(wasOn));
    } else if (!wasOn) {
      jdbc.commit();
    }
  }

  void setNetworkTimeout(int millis) throws SQLException {
    int before = jdbc.getNetworkTimeout();
    jdbc.setNetworkTimeout(Runnable::run, millis);
    latestFirst.push(() -> jdbc.setNetworkTimeout(Runnable::run, before));
  }

  /** Sets one of SQLite's numeric settings, and returns what it was. */
  int setPragma(String name, int value) throws SQLException {
    int before;
    try (Statement statement = jdbc.createStatement();
        ResultSet row = statement.executeQuery("PRAGMA " + name)) {
      row.next();
      before = row.getInt(1);
    }
    if (before != value) {
      execute("PRAGMA " + name + " = " + value);
      latestFirst.push(() -> execute("PRAGMA " + name + " = " + before));
    }
    return before;
  }

  boolean execute(String sql) throws SQLException {
    try (Statement statement = jdbc.createStatement()) {
      return statement.execute(sql);
    }
  }

  /** Only with no transaction open, since turning auto-commit on would commit it. */
  void restoreSettings() throws SQLException {
    while (!latestFirst.isEmpty()) {
      latestFirst.pop().run();
    }
  }

  @Override
  public void close() throws SQLException {
    jdbc.close();
  }
}
