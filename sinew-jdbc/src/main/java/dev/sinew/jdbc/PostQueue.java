package dev.sinew.jdbc;

import dev.sinew.internal.scheduling.Background;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Runs jobs in order on a background thread. Safe from any thread. */
final class PostQueue {
  private CompletableFuture<?> last = CompletableFuture.completedFuture(true);
  private volatile @Nullable Thread worker;

  synchronized CompletableFuture<Void> add(Runnable job) {
    CompletableFuture<Void> done = new CompletableFuture<>();
    last =
        last.thenRunAsync(
            () -> {
              worker = Thread.currentThread();
              Runnable completion;
              try {
                job.run();
                completion = () -> done.complete(null);
              } catch (Throwable failure) {
                completion = () -> done.completeExceptionally(failure);
              }
              worker = null;
              // What the user has chained to the future may wait for a later job, or close the
              // store.
              Background.EXECUTOR.execute(completion);
            },
            Background.EXECUTOR);
    return done;
  }

  /** Waits for the jobs so far, unless one of them is the caller. */
  void drain() {
    CompletableFuture<?> all;
    synchronized (this) {
      all = last;
    }
    if (worker != Thread.currentThread()) {
      all.join();
    }
  }
}
