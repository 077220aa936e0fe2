package dev.sinew.jdbc.database;

import dev.sinew.json.values.PlainData;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells the stores of one database of other JVMs' commits. It polls all their heads with one query.
 * PostgreSQL's notifications only make that quicker, since they get lost.
 */
public final class Watcher {
  /** Its methods must not wait. */
  public interface Store {
    /** The head was at this entry. The token is null if only the number is known. */
    void heard(long number, @Nullable Long token);

    void failed(Exception failure);
  }

  static final String CHANNEL = "sinew";

  private static final Duration SQLITE_PERIOD = Duration.ofMillis(20);
  private static final Duration POSTGRES_PERIOD = Duration.ofMillis(500);

  /** A poll gives up sooner than a write, so that the status tells of an outage early. */
  private static final Duration LONGEST_POLL = Duration.ofSeconds(3);

  private final Database database;
  private final Map<String, List<Store>> stores = new ConcurrentHashMap<>();
  private final List<Thread> threads = new ArrayList<>();
  private volatile boolean isStopped;

  /** That of the store that was added last. */
  volatile Duration timeout = Duration.ZERO;

  Watcher(Database database) {
    this.database = database;
  }

  public synchronized void add(String name, Store store, Duration timeout) {
    this.timeout = timeout;
    stores.merge(
        name,
        List.of(store),
        (known, more) -> Stream.concat(known.stream(), more.stream()).toList());
    if (threads.isEmpty()) {
      start("sinew-poll", this::pollUntilStopped);
      if (!database.isSqlite && Notifications.isPossible()) {
        start("sinew-listen", new Notifications(database, this)::listenUntilStopped);
      }
    }
  }

  private void start(String name, Runnable loop) {
    Thread thread = new Thread(loop, name);
    thread.setDaemon(true);
    threads.add(thread);
    thread.start();
  }

  public synchronized void remove(String name, Store store) {
    stores.computeIfPresent(
        name,
        (unused, known) -> {
          List<Store> rest = known.stream().filter(other -> other != store).toList();
          return rest.isEmpty() ? null : rest;
        });
  }

  /** Waits a moment for the connections to come back, since the caller may count them. */
  synchronized void stop() {
    isStopped = true;
    threads.forEach(LockSupport::unpark);
    try {
      for (Thread thread : threads) {
        thread.join(500);
      }
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
    }
  }

  boolean isStopped() {
    return isStopped;
  }

  public void tell(String name, long number, @Nullable Long token) {
    stores.getOrDefault(name, List.of()).forEach(store -> store.heard(number, token));
  }

  private void pollUntilStopped() {
    while (!isStopped) {
      long start = System.nanoTime();
      try {
        poll();
      } catch (SQLException | RuntimeException failure) {
        // A user's connections may throw anything, and nothing would heal if this thread ended.
        stores.values().forEach(all -> all.forEach(store -> store.failed(failure)));
      }
      // With very many stores, polling still takes no more than a tenth of the time.
      long busy = Math.min(10 * (System.nanoTime() - start), POSTGRES_PERIOD.toNanos());
      LockSupport.parkNanos(
          Math.max(busy, (database.isSqlite ? SQLITE_PERIOD : POSTGRES_PERIOD).toNanos()));
    }
  }

  private void poll() throws SQLException {
    record Position(String name, long number, long token) {}
    Set<String> names = new HashSet<>(stores.keySet());
    List<Position> positions;
    try (Session session =
        Session.reading(
            database, Deadline.after(Collections.min(List.of(timeout, LONGEST_POLL))))) {
      positions =
          session.query(
              "SELECT name, number, token FROM sinew_store WHERE name IN "
                  + (session.isSqlite
                      ? "(SELECT value FROM json_each(?))"
                      : "(SELECT json_array_elements_text(?::json))"),
              row -> new Position(row.getString(1), row.getLong(2), row.getLong(3)),
              PlainData.text(new ArrayList<>(names)));
    }
    for (Position position : positions) {
      names.remove(position.name);
      tell(position.name, position.number, position.token);
    }
    names.forEach(gone -> tell(gone, -1, 0L));
  }
}
