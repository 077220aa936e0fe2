package dev.sinew.jdbc;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.graph.Failures;
import dev.sinew.internal.graph.Postponed;
import dev.sinew.internal.transaction.LockFirst;
import dev.sinew.jdbc.SharedStore.Status;
import dev.sinew.jdbc.database.Deadline;
import dev.sinew.jdbc.database.Entry;
import dev.sinew.jdbc.database.Head;
import dev.sinew.jdbc.database.Session;
import dev.sinew.jdbc.database.SqlFailures;
import dev.sinew.jdbc.document.LogFormat;
import dev.sinew.jdbc.replica.MisfitException;
import dev.sinew.jdbc.replica.Replica;
import dev.sinew.store.transfer.ValueException;
import dev.sinew.store.tree.BranchPaths;
import dev.sinew.store.tree.Edit;
import dev.sinew.store.tree.Keeper;
import dev.sinew.store.tree.ListBranch;
import dev.sinew.store.tree.SetBranch;
import dev.sinew.store.tree.Stored;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a store's writes under the database's lock, and commits them.
 *
 * <p>A writer that finds others waiting for their turn leaves the transaction open for them, and
 * the last of such a group commits for all. Each runs on its own thread, as an update of its own.
 */
final class Committer implements Keeper {
  /**
   * A group takes no new writer once it has had the lock this long, so that other JVMs get it too.
   */
  private static final Duration LONGEST_GROUP = Duration.ofMillis(10);

  /** What an entry costs to read, besides its body. */
  private static final int ENTRY_SIZE = 100;

  /** One database transaction, and the writers that share it. */
  private static final class Group {
    final Session session;
    final Head head;
    final Deadline closesAt = Deadline.after(LONGEST_GROUP);

    /** Completes with why nothing was committed, if that is so. */
    final CompletableFuture<Optional<SharedStoreException>> outcome = new CompletableFuture<>();

    Group(Session session, Head head) {
      this.session = session;
      this.head = head;
    }
  }

  /** What one writer's code did. */
  private static final class Call<R extends @Nullable Object> {
    @Nullable R result;
    @Nullable Throwable failure;
  }

  final Follower follower;
  private final Replica replica;
  private final JdbcOptions options;

  /** Guarded by the follower's turn. */
  private @Nullable Group group;

  /** The writers that want the turn. Readers do not count, as they would not commit. */
  private final AtomicInteger arriving = new AtomicInteger();

  Committer(Follower follower) {
    this.follower = follower;
    replica = follower.replica;
    options = follower.options;
  }

  @Override
  public boolean isClosed() {
    return follower.health.now().status() == Status.CLOSED;
  }

  @Override
  public void commit(Edit edit, Runnable make) {
    if (!replica.commit(edit, make)) {
      follower.requireUsable();
      LockFirst.request(follower.engine, this);
      throw new IllegalStateException(
          "'"
              + BranchPaths.name(
                  edit.branch(),
                  edit instanceof ListBranch.ListEdit || edit.branch() instanceof SetBranch
                      ? Stored.ABSENT
                      : edit.key())
              + "' is in a shared store, whose lock cannot be taken from an effect, a batch or another store's action."
              + " Use SharedStore.transaction() for several writes, and SharedStore.post() from an effect.");
    }
  }

  @Override
  @SuppressWarnings("NullAway") // The result is what the code gave.
  public <R extends @Nullable Object> R callLocked(Supplier<R> code) {
    follower.requireUsable();
    Call<R> call = new Call<>();
    Optional<SharedStoreException> failure = Postponed.during(() -> await(join(call, code)));
    if (failure.isPresent()) {
      // One for each caller, which gets its own stack.
      SharedStoreException own =
          new SharedStoreException(
              String.valueOf(failure.get().getMessage()),
              failure.get().getCause(),
              failure.get().isOutcomeUnknown());
      if (call.failure != null) {
        own.addSuppressed(call.failure);
      }
      throw own;
    } else if (call.failure != null) {
      throw Failures.rethrow(call.failure);
    }
    return call.result;
  }

  private <R extends @Nullable Object> Group join(Call<R> call, Supplier<R> code) {
    Deadline deadline = Deadline.after(options.timeout);
    AtomicBoolean hasArrived = new AtomicBoolean();
    arriving.incrementAndGet();
    try {
      return follower.withTurn(
          deadline,
          () -> {
            hasArrived.set(true);
            arriving.decrementAndGet();
            Group joined = group != null ? group : begin(deadline);
            try {
              call.result = follower.root.<R>enter(() -> replica.<R>record(code));
            } catch (Throwable failure) {
              call.failure =
                  failure; // An effect's failure leaves the action's edits to be committed.
            }
            if (arriving.get() == 0 || joined.closesAt.hasPassed()) {
              finish(joined);
            }
            return joined;
          });
    } finally {
      if (!hasArrived.get()) {
        arriving.decrementAndGet();
      }
    }
  }

  private Optional<SharedStoreException> await(Group joined) {
    boolean isInterrupted = Thread.interrupted();
    try {
      while (true) {
        try {
          return joined.outcome.get(100, TimeUnit.MILLISECONDS);
        } catch (TimeoutException | ExecutionException late) {
          // The writer that was to commit may have given up waiting for its turn.
          if (follower.turn.tryLock()) {
            try {
              if (group == joined) {
                finish(joined);
              }
            } finally {
              follower.turn.unlock();
            }
          }
        } catch (InterruptedException interrupt) {
          isInterrupted = true;
        }
      }
    } finally {
      if (isInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private Group begin(Deadline deadline) {
    follower.requireUsable();
    if (!follower.hasPosition()) {
      // Before the lock, since reading everything may take longer than that may be held.
      follower.read(deadline);
    }
    boolean isInterrupted = false;
    follower.wantsLock = true;
    try {
      for (boolean isFirstTry = true; ; isFirstTry = false) {
        isInterrupted |= Thread.interrupted();
        Session session = null;
        try {
          session = Session.writing(follower.database, deadline, options.lockLimit());
          Head head = follower.rows.lock(session);
          follower.catchUp(session, head);
          replica.begin(requireNonNull(head).nextId());
          Group begun = new Group(session, head);
          group = begun;
          follower.hasLock = true;
          return begun;
        } catch (SQLException | MisfitException | ValueException failure) {
          // A pool may hold connections that have died, and an interrupt ends a wait for one.
          // Nothing has run yet, so another try is safe.
          boolean mayHeal =
              failure instanceof SQLException sql
                  && (Thread.currentThread().isInterrupted()
                      || (session != null && SqlFailures.isLostConnection(sql)));
          if (!mayHeal || deadline.hasPassed()) {
            throw follower.failure(failure);
          }
          if (!isFirstTry) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
          }
        } finally {
          if (group == null && session != null) {
            session.close();
          }
        }
      }
    } finally {
      follower.wantsLock = false;
      if (isInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void finish(Group ending) {
    SharedStoreException failure = null;
    boolean isInterrupted = Thread.interrupted();
    try {
      if (replica.uncommitted().isEmpty()) {
        ending.session.close();
      } else {
        write(ending);
      }
      replica.committed();
    } catch (RuntimeException | Error thrown) {
      failure =
          thrown instanceof SharedStoreException known
              ? known
              : new SharedStoreException(follower + " could not commit: " + thrown, thrown, true);
      follower.losePosition();
      revert();
    } finally {
      group = null;
      follower.hasLock = false;
      ending.outcome.complete(Optional.ofNullable(failure));
      if (isInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void revert() {
    try {
      follower.inGraph(
          () -> {
            replica.revert();
            return true;
          });
    } catch (RuntimeException failure) {
      replica.committed(); // The next read of the database replaces those edits.
      follower.report(failure);
    }
  }

  private void write(Group ending) {
    Head old = ending.head;
    Entry entry;
    Head head;
    boolean isDue;
    SQLException lostAnswer = null;
    try (Session session = ending.session) {
      entry =
          new Entry(
              old.number() + 1,
              StoreOpener.newToken(),
              old.token(),
              LogFormat.write(replica.uncommitted()));
      long logSize = old.logSize() + entry.body().length() + ENTRY_SIZE;
      isDue = logSize > Math.max(options.shortestLog, old.snapshotSize());
      head =
          new Head(
              old.format(),
              old.model(),
              entry.number(),
              entry.token(),
              replica.nextId(),
              old.snapshot(),
              old.snapshotSize(),
              isDue ? 0 : logSize);
      session.extend(Deadline.after(options.timeout));
      // A connection that has just given the lock is all but surely alive. Otherwise the entry goes
      // ahead, so that one which died during a long action gives a certain "not committed".
      boolean goesAhead = session.isSqlite || ending.closesAt.hasPassed();
      if (goesAhead) {
        follower.rows.append(session, head, entry);
      }
      try {
        if (goesAhead) {
          session.commit();
        } else {
          follower.rows.appendAndCommit(session, head, entry);
        }
      } catch (SQLException failure) {
        lostAnswer = failure;
      }
    } catch (SQLException failure) {
      throw follower.failure(failure);
    }
    if (lostAnswer != null && !wasCommitted(entry, lostAnswer)) {
      throw follower.failure(lostAnswer);
    }
    follower.moveTo(head);
    follower.database.watcher.tell(follower.rows.store(), head.number(), null);
    if (isDue) {
      follower.compaction.start();
    }
  }

  /** Taking the lock waits until the database has made up its mind about the transaction. */
  private boolean wasCommitted(Entry entry, SQLException lostAnswer) {
    boolean isInterrupted = false;
    try {
      for (Deadline deadline = Deadline.after(options.timeout); !deadline.hasPassed(); ) {
        // With the flag set, a virtual thread would close each connection that it tried.
        isInterrupted |= Thread.interrupted();
        try (Session session = Session.writing(follower.database, deadline, options.lockLimit())) {
          Head head = follower.rows.lock(session);
          Long token = follower.rows.tokenOf(session, entry.number());
          if (token != null || head == null || head.number() < entry.number()) {
            return Objects.equals(token, entry.token());
          }
          break; // Compaction has taken the entry.
        } catch (SQLException stillAway) {
          LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
      }
    } finally {
      if (isInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
    throw new SharedStoreException(
        follower.failure(lostAnswer).getMessage()
            + " It is not known whether the write was committed. If it was, it arrives once the database is back.",
        lostAnswer,
        true);
  }

  void close() {
    Postponed.during(
        () -> {
          follower.turn.lock();
          try {
            if (group != null) {
              finish(group);
            }
            follower.health.set(
                Status.CLOSED, follower + " is closed, so a write would not be kept.");
            return true;
          } finally {
            follower.turn.unlock();
          }
        });
    follower.database.watcher.remove(follower.rows.store(), follower);
    follower.compaction.await();
    follower.database.release();
  }
}
