package dev.sinew;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.ScopeNode;
import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.scheduling.Engines;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The future of {@link Signals#when}. */
final class ConditionFuture extends CompletableFuture<@Nullable Void> {
  private final ScopeNode scope;

  /** Completes this future. A waiter runs it too, in case it is queued behind that very waiter. */
  private volatile @Nullable Runnable completion;

  private ConditionFuture(ScopeNode scope) {
    this.scope = scope;
  }

  static ConditionFuture start(BooleanSupplier condition, Traits traits) {
    Engine engine = Engines.current();
    ScopeNode scope = ScopeNode.open(engine, traits, "Condition", engine.owner(), null);
    ConditionFuture future = new ConditionFuture(scope);
    scope.own(() -> Engine.outside(() -> future.cancel(false)));
    var unused = future.whenComplete((result, failure) -> engine.post(scope::close));
    // Posted, so that it sees no value from the middle of a batch or a transaction.
    engine.post(() -> scope.follow(() -> future.test(condition)));
    return future;
  }

  private void test(BooleanSupplier condition) {
    try {
      if (!condition.getAsBoolean()) {
        return;
      }
      completion = () -> complete(null);
    } catch (Throwable failure) {
      completion = () -> completeExceptionally(failure);
    }
    Engine.outside(requireNonNull(completion));
    scope.close(); // The cancelling that this brings comes second, and so does nothing.
  }

  @Override
  public @Nullable Void join() {
    beforeWaiting();
    return super.join();
  }

  @Override
  public @Nullable Void get() throws InterruptedException, ExecutionException {
    beforeWaiting();
    return super.get();
  }

  private void beforeWaiting() {
    if (!isDone() && Engine.inside() != null) {
      throw new IllegalStateException(
          scope
              + " was waited for from inside a graph, which could be for ever. Wait outside the batch or effect, or use thenRun().");
    }
    Runnable decided = completion;
    if (decided != null) {
      decided.run();
    }
  }
}
