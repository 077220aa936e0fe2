package dev.sinew.jdbc;

import dev.sinew.internal.scheduling.Background;
import dev.sinew.jdbc.database.Database;
import dev.sinew.jdbc.database.Deadline;
import dev.sinew.jdbc.database.Head;
import dev.sinew.jdbc.database.Session;
import dev.sinew.jdbc.database.SqlFailures;
import dev.sinew.jdbc.database.StoreRows;
import dev.sinew.jdbc.document.Document;
import dev.sinew.jdbc.document.LogFormat;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * Folds a store's log into a new snapshot, in the background. It works on the database's rows
 * alone. So it never holds the graph, and keeps what this JVM's model does not know.
 */
final class Compaction {
  private final Database database;
  private final StoreRows rows;
  private final JdbcOptions options;
  private final Consumer<Throwable> report;
  private CompletableFuture<?> last = CompletableFuture.completedFuture(true);
  private final AtomicBoolean isWaiting = new AtomicBoolean();

  Compaction(Database database, StoreRows rows, JdbcOptions options, Consumer<Throwable> report) {
    this.report = report;
    this.database = database;
    this.rows = rows;
    this.options = options;
  }

  synchronized void start() {
    if (!isWaiting.getAndSet(true)) {
      last =
          last.thenRunAsync(
              () -> {
                isWaiting.set(false);
                try {
                  run();
                } catch (SQLException failure) {
                  // After an outage or a lost race, the next compaction does this one's work too.
                  if (SqlFailures.isLasting(failure)) {
                    report.accept(failure);
                  }
                } catch (RuntimeException | OutOfMemoryError failure) {
                  report.accept(failure);
                }
              },
              Background.EXECUTOR);
    }
  }

  void await() {
    CompletableFuture<?> running;
    synchronized (this) {
      running = last;
    }
    running.join();
  }

  private void run() throws SQLException {
    Head from;
    List<String> everything;
    try (Session session = Session.reading(database, Deadline.after(options.timeout))) {
      from = rows.head(session);
      if (from == null || from.format() != LogFormat.VERSION || from.snapshot() == from.number()) {
        return;
      }
      everything = rows.everything(session, from);
    }
    List<String> parts = LogFormat.writeParts(Document.of(everything).definitions());

    try (Session session =
        Session.writing(database, Deadline.after(options.timeout), options.lockLimit())) {
      rows.addSnapshot(
          session, from.number(), parts); // Before the lock, so that writers go on meanwhile.
      Head head = rows.lock(session);
      if (head != null
          && head.format() == LogFormat.VERSION
          && head.snapshot() < from.number()
          && Objects.equals(rows.tokenOf(session, from.number()), from.token())) {
        rows.write(
            session,
            new Head(
                head.format(),
                head.model(),
                head.number(),
                head.token(),
                head.nextId(),
                from.number(),
                StoreRows.sizeOf(parts),
                head.logSize()));
        // One stretch of the log stays, for JVMs that are a little behind or are asking after a
        // commit.
        rows.prune(session, from.number(), head.snapshot());
        session.commit();
      }
    }
  }
}
