package dev.sinew.jdbc;

import static dev.sinew.internal.Arguments.givingNull;
import static dev.sinew.internal.Arguments.required;

import dev.sinew.Signal;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.ScopeNode;
import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.scheduling.Engines;
import dev.sinew.store.Store;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A store that is kept in a database.
 *
 * <pre>{@code
 * shared.transaction(() -> { from.take(5); to.give(5); });
 * effect(() -> banner.setVisible(shared.status().get() != SharedStore.Status.ONLINE));
 * }</pre>
 *
 * <p>Each write and action of the store first takes its lock in the database, runs once on the
 * latest data, on the caller's thread, and returns when it is committed. Reads never wait for the
 * database. A write from inside the graph, as in an effect or a batch, cannot take the lock first,
 * and throws an {@link IllegalStateException}.
 *
 * <p>It is safe from any thread, and goes on until it or its owner is closed.
 */
@SuppressWarnings("exports")
public final class SharedStore implements AutoCloseable {
  /** Whether the store can be written. It can always be read. */
  public enum Status {
    /** The last use of the database went well. */
    ONLINE,
    /** The database cannot be used now. This heals unaided once it can. */
    OFFLINE,
    /** A newer program has changed the data's model or format. The store keeps its last data. */
    READ_ONLY,
    /** The store keeps its last data. */
    CLOSED
  }

  private final Follower follower;

  private final PostQueue posts = new PostQueue();
  private final ScopeNode scope;

  private SharedStore(Follower follower, Committer committer) {
    this.follower = follower;

    scope =
        Engines.current() == follower.engine
            ? ScopeNode.open(follower.engine, follower.engine.owner())
            : Engines.openForCaller(follower.engine, Traits.NONE, "Scope");
    follower.handlers = scope.context();
    scope.own(
        () ->
            Engine.outside(
                () -> {
                  posts.drain();
                  committer.close();
                }));
  }

  static SharedStore open(Store<?> store, Object where, String name, JdbcOptions options) {
    Committer committer = StoreOpener.open(store, where, name, options);
    return new SharedStore(committer.follower, committer);
  }

  static void requireOutside(String call) {
    if (Engine.inside() != null) {
      throw new IllegalStateException(
          call
              + " waits for the database, so it cannot be called in an effect, a computed, a batch or an action. From an effect, write with post().");
    }
  }

  /**
   * Runs several writes as one action, and so as one commit. Inside an action of this store, it
   * nests.
   *
   * @throws SharedStoreException if that cannot be committed
   */
  public void transaction(Runnable writes) {
    var unused = transaction(givingNull(required(writes, "transaction", "code")));
  }

  /** As the other {@code transaction}, and returns the result. */
  public <R extends @Nullable Object> R transaction(Supplier<R> writes) {
    required(writes, "transaction", "code");
    if (!follower.engine.isInside() || !follower.replica.isRecording()) {
      requireOutside("transaction()");
    }
    return follower.root.<R>transact(writes);
  }

  /**
   * Has the writes run as a {@linkplain #transaction transaction} on a background thread, after
   * those posted before. It never waits, so an effect can call it.
   *
   * @return what completes with the commit, or with the exception
   */
  public CompletableFuture<Void> post(Runnable writes) {
    required(writes, "post", "code");
    return posts.add(() -> transaction(writes));
  }

  /**
   * Returns once the store has all that was committed before the call.
   *
   * @throws SharedStoreException if the database cannot be read
   */
  public void refresh() {
    requireOutside("refresh()");
    follower.refresh();
  }

  /** Returns a signal of whether the store can be written. */
  public Signal<Status> status() {
    return follower.health.status;
  }

  /** Returns a signal of why the status is not {@link Status#ONLINE}. */
  public Signal<Optional<String>> problem() {
    return follower.health.problem;
  }

  /**
   * Waits for the writes that are under way or posted, and lets go of the database. Later writes
   * throw, since they would not be kept. From inside a graph, it does so on leaving that.
   */
  @Override
  public void close() {
    scope.close();
  }

  @Override
  public String toString() {
    return follower.toString();
  }
}
