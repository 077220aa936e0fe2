package dev.sinew.jdbc;

import static dev.sinew.internal.Arguments.givingNull;

import dev.sinew.internal.graph.Context;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Postponed;
import dev.sinew.internal.scheduling.Background;
import dev.sinew.jdbc.SharedStore.Status;
import dev.sinew.jdbc.database.Database;
import dev.sinew.jdbc.database.Deadline;
import dev.sinew.jdbc.database.Entry;
import dev.sinew.jdbc.database.Head;
import dev.sinew.jdbc.database.Session;
import dev.sinew.jdbc.database.StoreRows;
import dev.sinew.jdbc.database.Watcher;
import dev.sinew.jdbc.document.Document;
import dev.sinew.jdbc.document.LogFormat;
import dev.sinew.jdbc.replica.MisfitException;
import dev.sinew.jdbc.replica.Replica;
import dev.sinew.store.transfer.ValueException;
import dev.sinew.store.tree.Branch;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a replica up with the database's log. The order of locks is {@link #turn}, the database's,
 * the graph's.
 */
final class Follower implements Watcher.Store {
  private record Position(long number, long token) {}

  final Database database;
  final StoreRows rows;
  final JdbcOptions options;
  final Branch root;
  final Engine engine;
  final Replica replica;
  final Health health;
  final int model;
  final Compaction compaction;
  volatile @Nullable Context handlers;

  /** Guards the replica's bookkeeping. It is fair, so that no writer starves. */
  final ReentrantLock turn = new ReentrantLock(true);

  /** The latest entry that the replica has. Null if it must read everything afresh. */
  private volatile @Nullable Position position;

  /** Whether this JVM has the database's lock, and so every commit. Set with the turn. */
  volatile boolean hasLock;

  /** Whether a writer is waiting for that lock, and so will catch up by itself. */
  volatile boolean wantsLock;

  /** How often the watcher has had news since the background last looked. */
  private final AtomicInteger news = new AtomicInteger();

  private volatile Deadline restUntil = Deadline.after(Duration.ZERO);

  Follower(
      Database database,
      String name,
      JdbcOptions options,
      Branch root,
      Replica replica,
      int model) {
    this.database = database;
    this.options = options;
    this.root = root;
    this.replica = replica;
    this.model = model;
    rows = new StoreRows(name);
    engine = root.engine();
    health = new Health(engine);
    compaction = new Compaction(database, rows, options, this::reportCompaction);
  }

  void moveTo(Head head) {
    position = new Position(head.number(), head.token());
  }

  void losePosition() {
    position = null;
  }

  boolean hasPosition() {
    return position != null;
  }

  /** Runs code with the turn. Listeners wait until that is free again, since they may write. */
  <R extends @Nullable Object> R withTurn(Deadline deadline, Supplier<R> code) {
    return Postponed.<R>during(
        () -> {
          boolean isInterrupted = false;
          try {
            while (true) {
              try {
                isInterrupted |= Thread.interrupted();
                if (turn.tryLock(deadline.nanosLeft(), TimeUnit.NANOSECONDS)) {
                  break;
                }
                throw new SharedStoreException(
                    this
                        + " was busy for "
                        + options.timeout
                        + ". "
                        + health.now().problem().orElse("An action or the database is too slow."),
                    null,
                    false);
              } catch (InterruptedException interrupt) {
                isInterrupted = true;
              }
            }
            try {
              return code.get();
            } finally {
              turn.unlock();
            }
          } finally {
            if (isInterrupted) {
              Thread.currentThread().interrupt();
            }
          }
        });
  }

  void refresh() {
    Deadline deadline = Deadline.after(options.timeout);
    withTurn(
        deadline,
        givingNull(
            () -> {
              if (!hasLock) {
                read(deadline);
              }
            }));
  }

  /** Catches up without the database's lock. */
  void read(Deadline deadline) {
    requireUsable();
    try {
      Runnable apply;
      try (Session session = Session.reading(database, deadline)) {
        apply = fetch(session, rows.head(session));
      }
      apply.run();
      if (position == null) {
        try (Session session = Session.reading(database, deadline)) {
          apply = fetch(session, rows.head(session));
        }
        apply.run();
      }
      health.online();
    } catch (SQLException | MisfitException | ValueException failure) {
      throw failure(failure);
    }
  }

  /** Catches up to a head that the session has locked. */
  void catchUp(Session session, @Nullable Head head) throws SQLException {
    fetch(session, head).run();
    if (position == null) {
      fetch(session, head).run();
    }
    health.online();
  }

  /**
   * Reads what the replica lacks, and returns what applies it. That may find that it needs
   * everything.
   */
  private Runnable fetch(Session session, @Nullable Head head) throws SQLException {
    if (head == null) {
      throw new SQLDataException("the database no longer has a store of this name");
    }
    requireKnown(head);
    Position from = position;
    if (new Position(head.number(), head.token()).equals(from)) {
      return () -> {};
    }
    List<Entry> entries = from == null ? List.of() : rows.entriesAfter(session, from.number);
    if (from != null && leadTo(head, from, entries)) {
      return () -> entries.forEach(this::apply);
    }
    List<String> everything = rows.everything(session, head);
    return () -> {
      position = null;
      Document document = Document.of(everything);
      inGraph(() -> replica.load(document, head.nextId(), null));
      moveTo(head);
    };
  }

  /** False if compaction has taken some, or the database was restored and has gone another way. */
  private static boolean leadTo(Head head, Position from, List<Entry> entries) {
    Position at = from;
    for (Entry entry : entries) {
      if (entry.number() != at.number + 1 || entry.previous() != at.token) {
        return false;
      }
      at = new Position(entry.number(), entry.token());
    }
    return at.equals(new Position(head.number(), head.token()));
  }

  private void apply(Entry entry) {
    if (position != null) {
      position = null; // In case it stops halfway.
      if (LogFormat.read(entry.body()).stream()
          .allMatch(update -> inGraph(() -> replica.apply(update)))) {
        position = new Position(entry.number(), entry.token());
      }
    }
  }

  /** What effects throw is no fault of this thread's, so it goes to the handlers. */
  <R> R inGraph(Supplier<R> code) {
    List<R> result = new ArrayList<>(1);
    try {
      root.enter(() -> result.add(code.get()));
    } catch (Throwable failure) {
      if (result.isEmpty()) {
        throw failure;
      }
      report(failure);
    }
    return result.get(0);
  }

  void report(Throwable failure) {
    engine.post(() -> engine.report(handlers, failure));
  }

  /** On another thread, since a handler that closes the store waits for the compaction. */
  private void reportCompaction(Throwable failure) {
    Background.EXECUTOR.execute(
        () ->
            report(
                new SharedStoreException(
                    this
                        + " could not be compacted, so its log keeps growing: "
                        + failure.getMessage(),
                    failure,
                    false)));
  }

  void noteIfNewer(Head head) {
    if (head.format() > LogFormat.VERSION) {
      health.set(
          Status.READ_ONLY,
          this
              + " is in format "
              + head.format()
              + ", and this release of Sinew knows only format "
              + LogFormat.VERSION
              + ". Upgrade Sinew.");
    } else if (head.model() > model) {
      health.set(
          Status.READ_ONLY,
          this
              + " is read-only here: its data has had migration "
              + head.model()
              + ", and this program's model is number "
              + model
              + ". Run the newer program.");
    }
  }

  void requireKnown(Head head) throws SQLException {
    noteIfNewer(head);
    if (head.model() < model) {
      throw new SQLDataException(
          "its data has gone back to model "
              + head.model()
              + ". Start the program again, to migrate it");
    }
    requireUsable();
  }

  void requireUsable() {
    Health.Reading now = health.now();
    if (now.status() == Status.READ_ONLY || now.status() == Status.CLOSED) {
      throw new SharedStoreException(now.problem().orElseThrow(), null, false);
    }
  }

  /** Notes the failure in the status, and words it. */
  SharedStoreException failure(Exception cause) {
    String problem =
        cause instanceof MisfitException
            ? "its data does not fit the model: "
                + cause.getMessage()
                + " Add a migration, or mend the model"
            : cause instanceof ValueException
                ? "its data is damaged: " + cause.getMessage() + " Restore it from a backup"
                : (Thread.currentThread().isInterrupted() ? "the thread was interrupted: " : "")
                    + String.valueOf(cause.getMessage()).strip();
    String message = this + " cannot be used: " + problem + (problem.endsWith(".") ? "" : ".");
    if (!Thread.currentThread().isInterrupted()) { // That says nothing of the database.
      health.set(Status.OFFLINE, message);
    }
    return new SharedStoreException(message, cause, false);
  }

  @Override
  public void heard(long number, @Nullable Long token) {
    Position at = position;
    Status status = health.now().status();
    boolean isNews =
        at == null
            || status == Status.OFFLINE
            || (token == null ? number > at.number : !at.equals(new Position(number, token)));
    if (isNews
        && !hasLock
        && !wantsLock
        && status != Status.READ_ONLY
        && restUntil.hasPassed()
        && news.getAndIncrement() == 0) {
      Background.EXECUTOR.execute(this::followNews);
    }
  }

  private void followNews() {
    for (int seen = news.get(); seen != 0; seen = news.addAndGet(-seen)) {
      try {
        refresh();
      } catch (RuntimeException | Error failure) {
        restUntil = Deadline.after(Duration.ofMillis(400)); // The next poll tries again.
        if (!(failure instanceof SharedStoreException)) {
          report(failure);
        }
      }
    }
  }

  @Override
  public void failed(Exception failure) {
    var unused = failure(failure);
  }

  @Override
  public String toString() {
    return "The shared store '" + rows.store() + "' in " + database;
  }
}
