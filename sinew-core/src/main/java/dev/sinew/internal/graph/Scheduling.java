package dev.sinew.internal.graph;

import java.util.concurrent.Executor;

/** The graph's seam for work that happens later, or on other threads. */
public abstract class Scheduling {
  /** Tested before each effect runs: once close() has returned, it must not start again. */
  public volatile boolean hasCloses;

  /** Safe from any thread. */
  protected abstract boolean hasPosts();

  /** Runs code inside the graph as soon as that is free, and never waits. Safe from any thread. */
  protected abstract void post(Runnable code);

  /** As {@link #post}, but no effect of the owner starts meanwhile. */
  protected abstract void postClose(Owner owner);

  protected abstract void runCloses();

  /** Runs the posts that are waiting, before the work of the thread that has just entered. */
  protected abstract void catchUp();

  /** Runs what is posted, unless another thread has the graph and so will. Only from outside. */
  protected abstract void drain();

  /** The one queue of this graph for the executor. Safe from any thread. */
  protected abstract EffectQueue queueFor(Executor executor);
}
