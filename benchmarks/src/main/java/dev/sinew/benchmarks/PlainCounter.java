package dev.sinew.benchmarks;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * A counter in one row, as a program with no Sinew would keep it: lock, read, update and commit.
 */
final class PlainCounter implements AutoCloseable {
  private final HikariDataSource pool = new HikariDataSource();
  private final boolean isSqlite;

  PlainCounter(String url) throws SQLException {
    isSqlite = url.startsWith("jdbc:sqlite:");
    pool.setJdbcUrl(isSqlite ? url + "?journal_mode=WAL&synchronous=FULL&busy_timeout=60000" : url);
    execute("CREATE TABLE plain_counter (id INTEGER PRIMARY KEY, count BIGINT)");
    execute("INSERT INTO plain_counter VALUES (1, 0)");
  }

  private void execute(String sql) throws SQLException {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  void increment() {
    try (Connection connection = pool.getConnection();
        Statement control = connection.createStatement()) {
      if (isSqlite) {
        control.execute("BEGIN IMMEDIATE");
      } else {
        connection.setAutoCommit(false);
      }
      try (PreparedStatement read =
              connection.prepareStatement(
                  "SELECT count FROM plain_counter WHERE id = 1"
                      + (isSqlite ? "" : " FOR UPDATE"));
          ResultSet row = read.executeQuery();
          PreparedStatement write =
              connection.prepareStatement("UPDATE plain_counter SET count = ? WHERE id = 1")) {
        row.next();
        write.setLong(1, row.getLong(1) + 1);
        write.executeUpdate();
      }
      if (isSqlite) {
        control.execute("COMMIT");
      } else {
        connection.commit();
      }
    } catch (SQLException failure) {
      throw new IllegalStateException(failure);
    }
  }

  @Override
  public void close() throws SQLException {
    try (pool) {
      execute("DROP TABLE plain_counter");
    }
  }
}
