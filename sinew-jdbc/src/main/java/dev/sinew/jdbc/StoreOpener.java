package dev.sinew.jdbc;

import static dev.sinew.internal.Arguments.givingNull;
import static java.util.Objects.requireNonNull;

import dev.sinew.internal.transaction.LockFirst;
import dev.sinew.jdbc.SharedStore.Status;
import dev.sinew.jdbc.database.Database;
import dev.sinew.jdbc.database.Deadline;
import dev.sinew.jdbc.database.Entry;
import dev.sinew.jdbc.database.Head;
import dev.sinew.jdbc.database.Session;
import dev.sinew.jdbc.database.StoreRows;
import dev.sinew.jdbc.document.Document;
import dev.sinew.jdbc.document.LogFormat;
import dev.sinew.jdbc.document.Operation;
import dev.sinew.jdbc.replica.MisfitException;
import dev.sinew.jdbc.replica.Replica;
import dev.sinew.json.values.Migrations;
import dev.sinew.json.values.OptionsAccess;
import dev.sinew.store.Store;
import dev.sinew.store.transfer.ValueException;
import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.Keeper;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.sql.SQLException;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Joins a store to the database: loads its data, or gives the database the store's, and migrates
 * it.
 */
final class StoreOpener {
  private static final SplittableRandom TOKENS =
      new SplittableRandom(new SecureRandom().nextLong());

  /** Making or migrating a large store takes longer than an action may. */
  private static final int LONGER = 6;

  private final Store<?> store;
  private final Follower follower;
  private final Replica replica;
  private final StoreRows rows;
  private final JdbcOptions options;
  private final Migrations migrations;

  private StoreOpener(Store<?> store, Follower follower, Migrations migrations) {
    this.store = store;
    this.follower = follower;
    this.migrations = migrations;
    replica = follower.replica;
    rows = follower.rows;
    options = follower.options;
  }

  static synchronized long newToken() {
    return TOKENS.nextLong();
  }

  static Committer open(Store<?> store, Object where, String name, JdbcOptions options) {
    Branch root = requireNonNull(Branch.of(store.state()));
    OptionsAccess json = OptionsAccess.of(options.json);
    Database database = Database.acquire(where);
    Keeper before = root.tree.keeper;
    boolean isOpen = false;
    try {
      Follower follower =
          new Follower(
              database,
              name,
              options,
              root,
              new Replica(root, json.values()),
              json.migrations().latest());
      Committer claiming = new Committer(follower);
      // With the turn, so that a write of another thread waits, and is not taken for initial data.
      follower.withTurn(
          Deadline.after(options.timeout),
          givingNull(
              () -> {
                root.enter(givingNull(() -> claim(root, claiming)));
                new StoreOpener(store, follower, json.migrations()).run(before);
              }));
      database.watcher.add(name, follower, options.timeout);
      isOpen = true;
      return claiming;
    } finally {
      if (!isOpen) {
        database.release();
      }
    }
  }

  private static void claim(Branch root, Committer committer) {
    Keeper keeper = root.tree.keeper;
    if (keeper != null && !keeper.isClosed()) {
      throw new IllegalStateException(
          root.tree + " is kept in a database already. Close that SharedStore first.");
    } else if (keeper instanceof Committer closed) {
      closed.follower.replica.forgetIds();
    }
    committer.follower.replica.start();
    LockFirst.startUsing();
    root.tree.keeper = committer;
  }

  private void run(@Nullable Keeper before) {
    boolean isOpen = false;
    try {
      follower.database.start(options.timeout);
      replica.begin(Document.ROOT);
      if (!loadWithoutLock()) {
        loadWithLock();
      }
      replica.committed();
      follower.inGraph(
          () -> {
            follower.root.tree.afterFirstLoad.forEach(Runnable::run);
            return true;
          });
      isOpen = true;
    } catch (SQLException | MisfitException | ValueException failure) {
      throw follower.failure(failure);
    } finally {
      if (!isOpen) {
        follower.health.set(Status.CLOSED, follower + " could not be opened.");
        follower.inGraph(
            () -> {
              replica.revert();
              follower.root.tree.keeper = before;
              return true;
            });
      }
    }
  }

  /**
   * The usual start, which keeps no other JVM waiting. Returns false if something must be written.
   */
  private boolean loadWithoutLock() throws SQLException {
    Head head;
    List<String> everything;
    try (Session session = Session.reading(follower.database, Deadline.after(options.timeout))) {
      head = rows.head(session);
      if (head == null || head.model() < follower.model) {
        return false;
      } else if (head.format() > LogFormat.VERSION) {
        follower.requireKnown(head);
      }
      everything = rows.everything(session, head);
    }
    Document document = Document.of(everything);
    boolean isWasteful = isWasteful(head, StoreRows.sizeOf(everything), document);
    follower.noteIfNewer(head);
    boolean hasNewKeys;
    try {
      hasNewKeys = follower.inGraph(() -> replica.load(document, head.nextId(), null));
    } catch (MisfitException misfit) {
      follower.requireUsable(); // A newer model is the better explanation.
      throw misfit;
    }
    follower.moveTo(head);
    if (head.model() > follower.model) {
      return true;
    } else if (isWasteful) {
      follower.compaction.start();
    }
    return !hasNewKeys;
  }

  /**
   * Whether opening has read far more than the data: because most of that has been removed, or
   * because the JVM that was to compact has died.
   */
  private boolean isWasteful(Head head, long sizeRead, Document document) {
    return head.number() > head.snapshot()
        && sizeRead > 3 * options.shortestLog
        && sizeRead > 3 * document.approximateSize();
  }

  private void loadWithLock() throws SQLException {
    try (Session session =
        Session.writing(
            follower.database,
            Deadline.after(options.timeout),
            options.timeout.multipliedBy(LONGER))) {
      boolean isNew = !follower.hasPosition() && rows.create(session, LogFormat.VERSION);
      Head old = rows.lock(session);
      if (old == null || follower.hasPosition()) {
        follower.catchUp(session, old);
      } else if (isNew) {
        loadFile();
      } else {
        if (old.format() > LogFormat.VERSION || old.model() > follower.model) {
          follower.requireKnown(old);
        }
        Document document = Document.of(rows.everything(session, old));
        follower.inGraph(
            () ->
                replica.load(
                    document,
                    old.nextId(),
                    old.model() < follower.model
                        ? data -> migrations.run(old.model(), data)
                        : null));
        follower.moveTo(old);
      }
      requireNonNull(old);
      Head head =
          old.model() < follower.model || isNew
              ? writeAll(session, old)
              : writeNewKeys(session, old);
      session.commit();
      follower.moveTo(head);
    }
  }

  private void loadFile() {
    Path file = options.file;
    if (file != null) {
      Runnable load = OptionsAccess.of(options.json).reader().apply(store, file);
      follower.inGraph(
          () -> {
            replica.editFirst(load);
            return true;
          });
    }
  }

  private Head writeAll(Session session, Head old) throws SQLException {
    List<String> parts = LogFormat.writeParts(follower.inGraph(replica::definitions));
    long number = old.number() + 1;
    Head head =
        new Head(
            LogFormat.VERSION,
            follower.model,
            number,
            newToken(),
            replica.nextId(),
            number,
            StoreRows.sizeOf(parts),
            0);
    session.extend(Deadline.after(options.timeout));
    rows.addSnapshot(session, number, parts);
    rows.prune(session, number, number);
    rows.write(session, head);
    return head;
  }

  private Head writeNewKeys(Session session, Head old) throws SQLException {
    List<Operation> additions = follower.inGraph(() -> replica.newKeys(old.nextId()));
    if (additions.isEmpty()) {
      return old;
    }
    Entry entry =
        new Entry(old.number() + 1, newToken(), old.token(), LogFormat.write(List.of(additions)));
    Head head =
        new Head(
            old.format(),
            old.model(),
            entry.number(),
            entry.token(),
            replica.nextId(),
            old.snapshot(),
            old.snapshotSize(),
            old.logSize() + entry.body().length());
    session.extend(Deadline.after(options.timeout));
    rows.append(session, head, entry);
    return head;
  }
}
