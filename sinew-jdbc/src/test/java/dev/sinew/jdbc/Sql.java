package dev.sinew.jdbc;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Looks at a database, or damages it, behind the stores' backs. */
final class Sql {
  private Sql() {}

  /** Returns the rows of the last statement, each as its columns with a space between. */
  static List<String> run(String url, String... statements) {
    List<String> rows = new ArrayList<>();
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        rows.clear();
        if (statement.execute(sql)) {
          for (ResultSet row = statement.getResultSet(); row.next(); ) {
            List<String> columns = new ArrayList<>();
            for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
              columns.add(row.getString(i));
            }
            rows.add(String.join(" ", columns));
          }
        }
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    return rows;
  }

  static List<List<String>> dump(String url) {
    return Stream.of("store", "entry", "snapshot")
        .map(table -> run(url, "SELECT * FROM sinew_" + table + " ORDER BY 1, 2, 3"))
        .toList();
  }

  static long number(String url, String query) {
    return Long.parseLong(run(url, query).get(0));
  }
}
