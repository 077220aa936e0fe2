package dev.sinew;

import dev.sinew.internal.Engine;
import dev.sinew.internal.ScopeNode;
import dev.sinew.internal.Traits;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The future of {@link Signals#when}. */
final class ConditionFuture extends CompletableFuture<@Nullable Void> {
  private final ScopeNode scope;

  private ConditionFuture(ScopeNode scope) {
    this.scope = scope;
  }

  static ConditionFuture start(BooleanSupplier condition, Traits traits) {
    Engine engine = Engine.current();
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
      Engine.outside(() -> complete(null));
    } catch (Throwable failure) {
      Engine.outside(() -> completeExceptionally(failure));
    }
    scope.close(); // The cancelling that this brings comes second, and so does nothing.
  }

  @Override
  public @Nullable Void join() {
    requireOutside();
    return super.join();
  }

  @Override
  public @Nullable Void get() throws InterruptedException, ExecutionException {
    requireOutside();
    return super.get();
  }

  private void requireOutside() {
    if (!isDone() && Engine.inside() != null) {
      throw new IllegalStateException(
          scope
              + " was waited for from inside a graph, which could be for ever. Wait outside the batch or effect, or use thenRun().");
    }
  }
}
