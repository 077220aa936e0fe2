package dev.sinew.jdbc.database;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;

/** The tables, in format 1. The manual has the same statements, and a test compares them. */
public final class Schema {
  public static final List<String> STATEMENTS =
      List.of(
          """
      CREATE TABLE IF NOT EXISTS sinew_store (
        name TEXT PRIMARY KEY, format INTEGER NOT NULL, model INTEGER NOT NULL,
        number BIGINT NOT NULL, token BIGINT NOT NULL, next_id BIGINT NOT NULL,
        snapshot BIGINT NOT NULL, snapshot_size BIGINT NOT NULL, log_size BIGINT NOT NULL)""",
          """
      CREATE TABLE IF NOT EXISTS sinew_entry (
        store TEXT NOT NULL, number BIGINT NOT NULL, token BIGINT NOT NULL, previous BIGINT NOT NULL,
        body TEXT NOT NULL, checksum BIGINT NOT NULL, PRIMARY KEY (store, number))""",
          """
      CREATE TABLE IF NOT EXISTS sinew_snapshot (
        store TEXT NOT NULL, number BIGINT NOT NULL, part INTEGER NOT NULL,
        body TEXT NOT NULL, checksum BIGINT NOT NULL, PRIMARY KEY (store, number, part))""");

  /**
   * Two JVMs that make a table at once would collide, even with IF NOT EXISTS. This spells "Sinew".
   */
  private static final long CREATION_LOCK = 0x53696E6577L;

  private Schema() {}

  /** Tables that are there are left alone, since the user may have no right to make any. */
  static void ensure(Database database, Deadline deadline) throws SQLException {
    if (database.isSqlite) {
      try (BorrowedConnection connection = database.connect(deadline)) {
        connection.setAutoCommit(true);
        try {
          Session.retrying(deadline, () -> connection.execute("PRAGMA journal_mode = WAL"));
        } finally {
          connection.restoreSettings();
        }
      }
    }
    try (Session session = Session.reading(database, deadline)) {
      String sql =
          session.isSqlite
              ? "SELECT count(*) FROM sqlite_master WHERE name IN (?, ?, ?)"
              : "SELECT count(to_regclass(name)) FROM (VALUES (?), (?), (?)) AS tables (name)";
      if (session
              .query(sql, row -> row.getInt(1), "sinew_store", "sinew_entry", "sinew_snapshot")
              .get(0)
          == STATEMENTS.size()) {
        return;
      }
    }
    try (Session session =
        Session.writing(database, deadline, Duration.ofMillis(deadline.millisLeft()))) {
      if (!session.isSqlite) {
        session.update("SELECT pg_advisory_xact_lock(?)", CREATION_LOCK);
      }
      for (String statement : STATEMENTS) {
        session.execute(statement);
      }
      session.commit();
    }
  }
}
