package dev.sinew.jdbc.database;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Keeps the prepared statements of a pool's SQLite connections. That driver has no cache, and
 * preparing a commit's statements takes longer than running them. Safe from any thread.
 */
final class StatementCache {
  private final Map<Connection, Map<String, PreparedStatement>> byConnection =
      new ConcurrentHashMap<>();

  /** The caller must not close the statement. It ends with its connection. */
  PreparedStatement get(Connection pooled, String sql) throws SQLException {
    Connection connection =
        pooled.unwrap(Connection.class); // The pool closes what is made on its wrapper.
    Map<String, PreparedStatement> statements = byConnection.get(connection);
    if (statements == null) {
      for (Connection other : List.copyOf(byConnection.keySet())) {
        if (other.isClosed()) {
          byConnection.remove(other);
        }
      }
      statements = new HashMap<>();
      byConnection.put(connection, statements);
    }
    PreparedStatement statement = statements.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      statements.put(sql, statement);
    }
    return statement;
  }

  /** The driver may have finalised a statement that failed. */
  void drop(Connection pooled, String sql) throws SQLException {
    PreparedStatement statement =
        requireNonNull(byConnection.get(pooled.unwrap(Connection.class))).remove(sql);
    if (statement != null) {
      statement.close();
    }
  }
}
