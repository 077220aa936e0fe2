package dev.sinew.internal.graph;

import static dev.sinew.internal.graph.Flags.READ_BITS;
import static dev.sinew.internal.graph.Flags.REWIRED;
import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A computed or an effect: a node that runs code and depends on what that code read. */
public abstract class Observer extends Owner {
  /** The edges to what the last run read, in the order of reading. */
  public @Nullable Edge firstSource;

  /**
   * While busy, the edge last read or checked. In a run, the edges up to here are this run's, and
   * the rest are left from the last run, waiting to be reused.
   */
  public @Nullable Edge cursor;

  /**
   * While busy, the observer that is waiting for this one, unless {@link Flags#ASKED_BY_FIRST} says
   * who that is. Checking uses these as its stack.
   */
  @Nullable Observer caller;

  Observer(Engine engine, Traits traits, @Nullable Owner parent) {
    super(engine, traits, parent);
  }

  /** Notes that this run read the source. Returns the edge, or null if it was read before. */
  public final @Nullable Edge track(Node source) {
    Edge last = cursor;
    Edge next = last == null ? firstSource : last.nextSource;
    // The last run's list has no duplicates, so while we follow it each read is a first read.
    if (next != null && next.source == source && (flags & REWIRED) == 0) {
      cursor = next;
      return next;
    }
    // A loop over one or two signals is common enough to spare it the call.
    if (last != null && (last.source == source || requireNonNull(firstSource).source == source)) {
      return null;
    }
    return Tracking.rewire(this, source, next);
  }

  protected Edge newEdge(Node source) {
    return new Edge(source, this);
  }

  /** Called when the running code asks for its owner, which may then be kept. */
  protected void onUseAsOwner() {}

  /** The one of {@link Flags#READ_BITS} that this run has borrowed, or 0. */
  public final int readBit() {
    return (1 << (20 + (flags >>> 28))) & READ_BITS;
  }

  /** Runs this busy node, and tells no listener. A computed throws nothing but an {@link Error}. */
  public abstract void evaluate();

  /** How often its code has run. */
  public abstract long runs();

  /** Ends a run that returned: what it did not read is no longer a source. */
  public final void endRun() {
    Edge last = cursor;
    if ((last == null ? firstSource : last.nextSource) != null || (flags & REWIRED) != 0) {
      Tracking.trim(this, false);
    }
  }

  /** Ends a run that threw. */
  final void endFailedRun(Throwable failure) {
    // An Error cuts a run short at a random point, and a run that read nothing could never be
    // woken again. Both keep the previous sources.
    if (failure instanceof Error || cursor == null) {
      engine.epoch--; // The kept sources may be marked, and nobody is going to check them (I4).
      Tracking.trim(this, true);
    } else {
      endRun();
    }
  }

  @Override
  final Observer nearestObserver() {
    return this;
  }
}
