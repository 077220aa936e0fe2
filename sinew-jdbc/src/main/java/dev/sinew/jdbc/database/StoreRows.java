package dev.sinew.jdbc.database;

import java.nio.charset.StandardCharsets;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The SQL for the rows of one store. */
public record StoreRows(String store) {
  private static final String HEAD =
      "SELECT format, model, number, token, next_id, snapshot, snapshot_size, log_size FROM sinew_store WHERE name = ?";

  public @Nullable Head head(Session session) throws SQLException {
    return headBy(session, HEAD);
  }

  /** In SQLite, a session that writes has the lock already. */
  public @Nullable Head lock(Session session) throws SQLException {
    return headBy(session, session.isSqlite ? HEAD : HEAD + " FOR UPDATE");
  }

  private @Nullable Head headBy(Session session, String sql) throws SQLException {
    List<Head> rows =
        session.query(
            sql,
            row ->
                new Head(
                    row.getInt(1),
                    row.getInt(2),
                    row.getLong(3),
                    row.getLong(4),
                    row.getLong(5),
                    row.getLong(6),
                    row.getLong(7),
                    row.getLong(8)),
            store);
    return rows.isEmpty() ? null : rows.get(0);
  }

  /**
   * Returns whether this session has made the head, and so has its lock. It waits for one that is
   * making it.
   */
  public boolean create(Session session, int format) throws SQLException {
    return !session
        .query(
            "INSERT INTO sinew_store (name, format, model, number, token, next_id, snapshot, snapshot_size, log_size) VALUES (?, ?, 0, 0, 0, 0, 0, 0, 0) ON CONFLICT DO NOTHING RETURNING 1",
            row -> true,
            store,
            format)
        .isEmpty();
  }

  public List<Entry> entriesAfter(Session session, long number) throws SQLException {
    return session.query(
        "SELECT number, token, previous, body, checksum FROM sinew_entry WHERE store = ? AND number > ? ORDER BY number",
        row ->
            new Entry(
                row.getLong(1),
                row.getLong(2),
                row.getLong(3),
                checked(row.getString(4), row.getLong(5), "entry " + row.getLong(1))),
        store,
        number);
  }

  /** Null if there is no such entry. */
  public @Nullable Long tokenOf(Session session, long number) throws SQLException {
    List<Long> tokens =
        session.query(
            "SELECT token FROM sinew_entry WHERE store = ? AND number = ?",
            row -> row.getLong(1),
            store,
            number);
    return tokens.isEmpty() ? null : tokens.get(0);
  }

  /** The parts of the snapshot, and the bodies of the entries after it. */
  public List<String> everything(Session session, Head head) throws SQLException {
    List<String> rows =
        session.query(
            "SELECT part, body, checksum FROM sinew_snapshot WHERE store = ? AND number = ? ORDER BY part",
            row ->
                checked(
                    row.getString(2), row.getLong(3), "part " + row.getInt(1) + " of the snapshot"),
            store,
            head.snapshot());
    if (sizeOf(rows) != head.snapshotSize()) {
      throw damaged("a part of the snapshot is missing");
    }
    long expected = head.snapshot() + 1;
    for (Entry entry : entriesAfter(session, head.snapshot())) {
      if (entry.number() == expected && expected <= head.number()) {
        rows.add(entry.body());
        expected++;
      }
    }
    if (expected <= head.number()) {
      throw damaged("entry " + expected + " is missing");
    }
    return rows;
  }

  /** Writes the head and its entry, if it has one, and has other JVMs told at the commit. */
  public void write(Session session, Head head, @Nullable Entry entry) throws SQLException {
    Map<String, List<Object>> statements = new LinkedHashMap<>();
    statements.put(
        "UPDATE sinew_store SET model = ?, number = ?, token = ?, next_id = ?, snapshot = ?, snapshot_size = ?, log_size = ? WHERE name = ?",
        List.of(
            head.model(),
            head.number(),
            head.token(),
            head.nextId(),
            head.snapshot(),
            head.snapshotSize(),
            head.logSize(),
            store));
    if (entry != null) {
      statements.put(
          "INSERT INTO sinew_entry (store, number, token, previous, body, checksum) VALUES (?, ?, ?, ?, ?, ?)",
          List.of(
              store,
              entry.number(),
              entry.token(),
              entry.previous(),
              entry.body(),
              checksum(entry.body())));
    }
    if (session.isSqlite) {
      for (var statement : statements.entrySet()) {
        session.update(statement.getKey(), statement.getValue().toArray());
      }
    } else {
      statements.put(
          "SELECT pg_notify(?, ?)", List.of(Watcher.CHANNEL, head.number() + " " + store));
      session.update(
          String.join("; ", statements.keySet()),
          statements.values().stream().flatMap(List::stream).toArray());
    }
  }

  public void addSnapshot(Session session, long number, List<String> parts) throws SQLException {
    for (int i = 0; i < parts.size(); i++) {
      session.update(
          "INSERT INTO sinew_snapshot (store, number, part, body, checksum) VALUES (?, ?, ?, ?, ?)",
          store,
          number,
          i,
          parts.get(i),
          checksum(parts.get(i)));
    }
  }

  /** Deletes every other snapshot, and the entries up to a number. */
  public void prune(Session session, long snapshot, long lastEntry) throws SQLException {
    session.update("DELETE FROM sinew_snapshot WHERE store = ? AND number <> ?", store, snapshot);
    session.update("DELETE FROM sinew_entry WHERE store = ? AND number <= ?", store, lastEntry);
  }

  public static long sizeOf(List<String> rows) {
    return rows.stream().mapToLong(String::length).sum();
  }

  private static String checked(String body, long checksum, String what) throws SQLException {
    if (checksum(body) != checksum) {
      throw damaged(what + " does not match its checksum");
    }
    return body;
  }

  private static SQLException damaged(String problem) {
    return new SQLDataException("its data is damaged: " + problem + ". Restore it from a backup");
  }

  private static long checksum(String body) {
    CRC32 sum = new CRC32();
    sum.update(body.getBytes(StandardCharsets.UTF_8));
    return sum.getValue();
  }
}
