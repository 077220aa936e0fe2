package dev.sinew.internal;

import static dev.sinew.internal.Flags.CLOSED;
import static dev.sinew.internal.Flags.QUEUED;
import static dev.sinew.internal.Flags.UNOBSERVED;
import static dev.sinew.internal.Flags.WAITED;

import org.jspecify.annotations.Nullable;

/**
 * The work that a thread does before it leaves the graph. The lists are linked through the nodes
 * themselves, so adding to one never allocates or fails.
 */
final class Flush {
  private final Engine engine;

  /** The queue of marked effects. */
  @Nullable Node firstEffect;

  @Nullable Node lastEffect;

  /** Computeds that lost their last observer and may own something. */
  @Nullable Node abandoned;

  /** States that still hold a replaced value. */
  @Nullable Node unsettled;

  /** Counts flushes, so that an effect knows whether its count of runs is from this one. */
  long number = 1;

  Flush(Engine engine) {
    this.engine = engine;
  }

  void run() {
    while (true) {
      if (abandoned != null) {
        releaseAbandoned();
      } else if (firstEffect != null) {
        EffectNode effect = (EffectNode) firstEffect;
        if (effect.parent == null || ownersAreCurrent(effect)) {
          effect.update();
        } else {
          removeFirst();
          append(effect);
        }
      } else if (unsettled != null) {
        Node node = unsettled;
        node.refresh();
        unsettled = node.nextQueued;
        node.nextQueued = null;
        node.flags &= ~QUEUED;
      } else {
        return;
      }
    }
  }

  void releaseAbandoned() {
    while (abandoned != null) {
      ComputedNode<?> computed = (ComputedNode<?>) abandoned;
      abandoned = computed.nextQueued;
      computed.nextQueued = null;
      computed.flags &= ~QUEUED;
      computed.release();
    }
  }

  void removeFirst() {
    Node effect = firstEffect;
    if (effect != null) {
      firstEffect = effect.nextQueued;
      if (firstEffect == null) {
        lastEffect = null;
      }
      effect.nextQueued = null;
      effect.flags &= ~QUEUED;
    }
  }

  private void append(EffectNode effect) {
    effect.flags |= QUEUED;
    if (lastEffect == null) {
      firstEffect = effect;
    } else {
      lastEffect.nextQueued = effect;
    }
    lastEffect = effect;
  }

  /** An owner that reruns closes the effect, which then must not have seen the new values. */
  private boolean ownersAreCurrent(EffectNode effect) {
    ComputedNode<?> outermost = null;
    for (Observer owner = above(effect); owner != null; owner = above(owner)) {
      if (owner instanceof ComputedNode<?> computed) {
        if (!computed.isCurrent()) {
          outermost = computed;
        }
      } else if ((owner.flags & (QUEUED | CLOSED)) == QUEUED) {
        return false;
      }
    }
    if (outermost == null) {
      effect.flags &= ~WAITED;
      return true;
    }
    // The computed's observers go first, as they may no longer want it. Then nobody else will ask.
    if ((outermost.flags & UNOBSERVED) == 0 && (effect.flags & WAITED) == 0) {
      effect.flags |= WAITED;
      return false;
    }
    try {
      outermost.refresh();
    } catch (Error error) {
      Headroom.requireAmple();
      engine.failures.report(outermost.context, error);
      return true;
    }
    // One that stays stale writes its own source, and waiting for it would never end.
    return !outermost.isCurrent() || ownersAreCurrent(effect);
  }

  private static @Nullable Observer above(Owner owner) {
    return owner.parent == null ? null : owner.parent.nearestObserver();
  }
}
