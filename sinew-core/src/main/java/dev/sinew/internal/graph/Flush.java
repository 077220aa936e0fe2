package dev.sinew.internal.graph;

import static dev.sinew.internal.graph.Flags.CLOSED;
import static dev.sinew.internal.graph.Flags.QUEUED;
import static dev.sinew.internal.graph.Flags.UNOBSERVED;
import static dev.sinew.internal.graph.Flags.WAITED;
import static java.util.Objects.requireNonNull;

import dev.sinew.internal.StackSpace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The work that a thread does before it leaves the graph. The lists are linked through the nodes
 * themselves, so adding to one never allocates or fails.
 */
public final class Flush extends Padding {
  private final Engine engine;

  /** The queue of marked effects. */
  public @Nullable Node firstEffect;

  public @Nullable Node lastEffect;

  /** Whether marking has come to an effect that was already queued. See {@link Ordering}. */
  public boolean reachedTwice;

  /** Computeds that lost their last observer and may own something. */
  @Nullable Node abandoned;

  /** States that still hold a replaced value, and triggers that are due a call of a hook. */
  @Nullable Node unsettled;

  /** The scheduler queue whose job this thread is running. */
  public @Nullable EffectQueue open;

  /** Scheduler queues whose executor refused them, or null for none. */
  private @Nullable List<EffectQueue> refused;

  /** Counts flushes, so that an effect knows whether its count of runs is from this one. */
  public long number = 1;

  public long lastNumber = 1;

  /** Triggers whose data was read with nobody listening, or null for none. */
  @Nullable List<TriggerNode> polled;

  Flush(Engine engine) {
    this.engine = engine;
  }

  /** Whether {@link #run} would do nothing, as after a write that nothing observes. */
  boolean isEmpty() {
    return firstEffect == null
        && unsettled == null
        && abandoned == null
        && engine.heldMark == 0
        && polled == null
        && refused == null
        && !reachedTwice
        && engine.markCaches.changedCount == 0;
  }

  public void run() {
    if (engine.heldMark != 0) {
      requireNonNull(engine.heldMarks).release();
    }
    if (reachedTwice && firstEffect != lastEffect) {
      Ordering.sort(this);
    }
    while (true) {
      if (engine.heldMark != 0) {
        requireNonNull(engine.heldMarks).release();
      } else if (abandoned != null) {
        releaseAbandoned();
      } else if (firstEffect != null) {
        EffectNode effect = (EffectNode) firstEffect;
        EffectQueue queue = effect.queue();
        if (queue != null && queue != open) {
          queue.park(effect);
        } else if (effect.parent == null || !waitForOwners(effect)) {
          effect.update();
        }
      } else if (unsettled != null) {
        Node node = unsettled;
        unsettled = node.nextQueued;
        node.nextQueued = null;
        node.flags &= ~QUEUED;
        node.settle();
      } else {
        break;
      }
    }
    if (engine.markCaches.changedCount != 0) {
      engine.markCaches.dropOutdated();
    }
    reachedTwice = false;
    polled = null;
    if (refused != null) {
      refused.removeIf(queue -> !queue.retry());
      refused = refused.isEmpty() ? null : refused;
    }
  }

  void addPolled(TriggerNode trigger) {
    if (polled == null) {
      polled = new ArrayList<>();
    }
    polled.add(trigger);
  }

  void expirePolled() {
    for (TriggerNode trigger : requireNonNull(polled)) {
      if (trigger.firstObserver == null) {
        trigger.fire();
        engine.quietSteps++;
      }
    }
    polled = null;
  }

  public void retryLater(EffectQueue queue) {
    if (refused == null) {
      refused = new ArrayList<>();
    }
    refused.add(queue);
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

  public void removeFirst() {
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

  /** Queues an effect, unless it is queued. */
  void append(EffectNode effect) {
    if ((effect.flags & QUEUED) == 0) {
      effect.flags |= QUEUED;
      if (lastEffect == null) {
        firstEffect = effect;
      } else {
        lastEffect.nextQueued = effect;
      }
      lastEffect = effect;
    }
  }

  static boolean hasStaleOwner(EffectNode effect) {
    for (Observer owner = above(effect); owner != null; owner = above(owner)) {
      if (owner instanceof ComputedNode<?> computed
          ? !computed.isCurrent()
          : (owner.flags & (QUEUED | CLOSED)) == QUEUED) {
        return true;
      }
    }
    return false;
  }

  /** Not by {@link #append}: a call that overflowed would leave the effect out of the queue. */
  private void moveToBack(EffectNode first) {
    removeFirst();
    first.flags |= QUEUED;
    if (lastEffect == null) {
      firstEffect = first;
    } else {
      lastEffect.nextQueued = first;
    }
    lastEffect = first;
  }

  /**
   * Puts the first effect behind a stale owner, if it has one, and returns whether it did. An owner
   * that reruns closes the effect, which then must not have seen the new values.
   */
  private boolean waitForOwners(EffectNode effect) {
    ComputedNode<?> outermost = null;
    for (Observer owner = above(effect); owner != null; owner = above(owner)) {
      if (owner instanceof ComputedNode<?> computed) {
        if (!computed.isCurrent()) {
          outermost = computed;
        }
      } else if ((owner.flags & (QUEUED | CLOSED)) == QUEUED) {
        EffectExtras extras = ((EffectNode) owner).extrasIfAny();
        EffectQueue queue = extras == null ? null : extras.parkedIn;
        if (queue != null) {
          queue.park(effect);
        } else {
          moveToBack(effect);
        }
        return true;
      }
    }
    if (outermost == null) {
      effect.flags &= ~WAITED;
      return false;
    }
    // The computed's observers go first, as they may no longer want it. Then nobody else will ask.
    if ((outermost.flags & UNOBSERVED) == 0 && (effect.flags & WAITED) == 0) {
      effect.flags |= WAITED;
      moveToBack(effect);
      return true;
    }
    try {
      outermost.releaseIfOutdated();
    } catch (Error error) {
      StackSpace.requireAmple();
      engine.failures.report(outermost.context, error);
      return false;
    }
    // If it is not current now, it has closed the effect, or a source of it keeps writing.
    return outermost.isCurrent() && waitForOwners(effect);
  }

  private static @Nullable Observer above(Owner owner) {
    return owner.parent == null ? null : owner.parent.nearestObserver();
  }
}
