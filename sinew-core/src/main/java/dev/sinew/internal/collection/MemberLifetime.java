package dev.sinew.internal.collection;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.graph.Closing;
import dev.sinew.internal.graph.EffectNode;
import dev.sinew.internal.graph.EffectQueue;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Owner;
import dev.sinew.internal.graph.ScopeNode;
import dev.sinew.internal.graph.Traits;
import org.jspecify.annotations.Nullable;

/**
 * Ties what the members of a {@link AggregateNode} own to the aggregate's owner. It makes nothing
 * until a member owns something, so until then the aggregate is as lazy and as collectable as any
 * computed.
 */
final class MemberLifetime {
  private final AggregateNode aggregate;
  private @Nullable ScopeNode scope;
  private boolean rolledBack;

  MemberLifetime(AggregateNode aggregate) {
    this.aggregate = aggregate;
    Engine engine = aggregate.engine;
    if (engine.isInside() && engine.journal != null) {
      engine.journal.made(this::rollBack);
    }
  }

  boolean hasEnded() {
    Owner owner = scope != null ? scope : aggregate.parent;
    return rolledBack || (owner != null && owner.hasEnded());
  }

  ScopeNode scope() {
    if (scope == null) {
      Engine engine = aggregate.engine;
      engine.withoutJournal(() -> scope = ScopeNode.open(engine, aggregate.parent));
      engine.post(this::keepCurrent); // Not now: the aggregate is in the middle of a run.
    }
    return requireNonNull(scope);
  }

  /**
   * What a member owns must close when its item leaves, whether or not anybody reads the aggregate.
   */
  private void keepCurrent() {
    Engine engine = aggregate.engine;
    scope()
        .run(
            () -> {
              EffectQueue queue = engine.inheritedQueue();
              EffectNode.start(
                  engine, Traits.NONE, aggregate::trackAndUpdate, queue, queue == null);
            });
  }

  private void rollBack() {
    rolledBack = true;
    if (scope != null) {
      Closing.close(scope);
    }
  }
}
