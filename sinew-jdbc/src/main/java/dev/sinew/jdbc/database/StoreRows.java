package dev.sinew.jdbc.database;

import java.nio.charset.StandardCharsets;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The SQL for the rows of one store. */
public record StoreRows(String store) {
  private static final String HEAD =
      "SELECT format, model, number, token, next_id, snapshot, snapshot_size, log_size FROM sinew_store WHERE name = ?";

  private static final String MOVE_HEAD =
      "UPDATE sinew_store SET model = ?, number = ?, token = ?, next_id = ?, snapshot = ?, snapshot_size = ?, log_size = ? WHERE name = ?";

  private static final String ADD_ENTRY =
      "INSERT INTO sinew_entry (store, number, token, previous, body, checksum) VALUES (?, ?, ?, ?, ?, ?)";

  private static final String NOTIFY = "SELECT pg_notify('" + Watcher.CHANNEL + "', ?)";

  /** All three as one statement, for PostgreSQL. */
  private static final String APPEND =
      "WITH head AS (" + MOVE_HEAD + "), entry AS (" + ADD_ENTRY + ") " + NOTIFY;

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

  /** Writes the head, and has other JVMs told at the commit. */
  public void write(Session session, Head head) throws SQLException {
    session.update(MOVE_HEAD, parametersOf(head));
    if (!session.isSqlite) {
      session.update(NOTIFY, notificationOf(head));
    }
  }

  /** As {@link #write}, with the head's new entry. */
  public void append(Session session, Head head, Entry entry) throws SQLException {
    if (session.isSqlite) {
      session.update(MOVE_HEAD, parametersOf(head));
      session.update(ADD_ENTRY, parametersOf(entry));
    } else {
      session.update(APPEND, parametersOf(head, entry));
    }
  }

  /**
   * For PostgreSQL alone, which it saves a round trip. But a failure does not tell whether the
   * commit was reached.
   */
  public void appendAndCommit(Session session, Head head, Entry entry) throws SQLException {
    session.commitAfter(APPEND, parametersOf(head, entry));
  }

  private Object[] parametersOf(Head head) {
    return new Object[] {
      head.model(),
      head.number(),
      head.token(),
      head.nextId(),
      head.snapshot(),
      head.snapshotSize(),
      head.logSize(),
      store
    };
  }

  private Object[] parametersOf(Entry entry) {
    return new Object[] {
      store, entry.number(), entry.token(), entry.previous(), entry.body(), checksum(entry.body())
    };
  }

  private Object[] parametersOf(Head head, Entry entry) {
    return Stream.of(parametersOf(head), parametersOf(entry), new Object[] {notificationOf(head)})
        .flatMap(Stream::of)
        .toArray();
  }

  private String notificationOf(Head head) {
    return head.number() + " " + store;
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
