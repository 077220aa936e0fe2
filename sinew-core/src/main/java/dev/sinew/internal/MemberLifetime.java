package dev.sinew.internal;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Ties what the members of a {@link GatherNode} own to the gather's owner. It makes nothing until a
 * member owns something, so until then the gather is as lazy and as collectable as any computed.
 */
final class MemberLifetime {
  private final GatherNode gather;
  private @Nullable ScopeNode scope;
  private boolean rolledBack;

  MemberLifetime(GatherNode gather) {
    this.gather = gather;
    Engine engine = gather.engine;
    if (engine.isInside() && engine.transaction != null) {
      engine.transaction.made(this::rollBack);
    }
  }

  boolean hasEnded() {
    Owner owner = scope != null ? scope : gather.parent;
    return rolledBack || (owner != null && owner.hasEnded());
  }

  ScopeNode scope() {
    if (scope == null) {
      Engine engine = gather.engine;
      Transaction.standApart(engine, () -> scope = ScopeNode.open(engine, gather.parent));
      engine.post(this::keepCurrent); // Not now: the gather is in the middle of a run.
    }
    return requireNonNull(scope);
  }

  /**
   * What a member owns must close when its item leaves, whether or not anybody reads the gather.
   */
  private void keepCurrent() {
    Engine engine = gather.engine;
    scope()
        .run(
            () -> {
              Lane lane = engine.inheritedLane();
              EffectNode.start(engine, Traits.NONE, gather::follow, lane, lane == null);
            });
  }

  private void rollBack() {
    rolledBack = true;
    if (scope != null) {
      Closing.close(scope);
    }
  }
}
