package dev.sinew.jdbc;

import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.CRC32;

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

  /** Changes the body of an entry, and gives it the right checksum. */
  static void editEntry(String url, long number, UnaryOperator<String> edit) {
    String where = " WHERE number = " + number;
    String body = edit.apply(run(url, "SELECT body FROM sinew_entry" + where).get(0));
    CRC32 sum = new CRC32();
    sum.update(body.getBytes(StandardCharsets.UTF_8));
    run(url, "UPDATE sinew_entry SET body = '" + body + "', checksum = " + sum.getValue() + where);
  }

  static long number(String url, String query) {
    return Long.parseLong(run(url, query).get(0));
  }
}
