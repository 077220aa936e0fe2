package dev.sinew.internal.graph;

/** The bits of {@link Node#flags}. They share a word so that a read tests them all at once. */
public final class Flags {
  /** An observed computed, one of whose sources may have changed. */
  public static final int STALE = 1;

  /** An observer that must run, whatever its sources say. */
  public static final int DIRTY = 1 << 1;

  /** An observer that is being checked or run. To read a busy computed is a cycle. */
  public static final int BUSY = 1 << 2;

  /** A computed that no effect observes. It gets no marks, and goes by the graph's clock. */
  public static final int UNOBSERVED = 1 << 3;

  /** A state whose new value has no version yet, because it may still be changed back. */
  public static final int CHANGED = 1 << 4;

  /** A computed whose last run threw. */
  public static final int FAILED = 1 << 5;

  /** An observer that has never run. A computed then has no value to compare a result with. */
  public static final int EMPTY = 1 << 6;

  /** A node that is in one of the flush's lists, through {@link Node#nextQueued}. */
  public static final int QUEUED = 1 << 7;

  /** A closed effect or scope. */
  public static final int CLOSED = 1 << 8;

  /** An effect that has already gone to the back of the queue for a stale computed owner. */
  public static final int WAITED = 1 << 9;

  /**
   * A busy computed that the check came to by its first observer's edge. That edge is the way back,
   * so {@link Observer#caller} and the caller's cursor are not set. No node is both a computed and
   * an effect, so the two flags can share a bit.
   */
  public static final int ASKED_BY_FIRST = WAITED;

  /** A running observer that may have two edges to one source, or has borrowed a read bit. */
  public static final int REWIRED = 1 << 10;

  /** A busy computed that is known to rerun, and is updating its previous sources first. */
  public static final int LOOKING_AHEAD = 1 << 11;

  /** A trigger whose first observer has come or whose last has gone, and that has not been told. */
  public static final int WAKING = 1 << 12;

  /** An observer that the walk of {@link Ordering} or of {@link MarkCache} has come to. */
  public static final int VISITED = 1 << 13;

  /** A parked effect whose handler has heard that its executor refused. */
  public static final int REFUSED = 1 << 14;

  /** A computed that hears of each mark, through {@link ComputedNode#intercept}. */
  public static final int INTERCEPTS = 1 << 15;

  /** A computed that may hold marks back. See {@link HeldMarks}. */
  public static final int GATE = 1 << 16;

  /** A computed that has been unobserved, and so has missed marks, since it last cleared this. */
  public static final int MISSED_MARKS = 1 << 17;

  /**
   * A computed that keeps what it owns while it is unobserved, and so can be the owner of
   * computeds.
   */
  public static final int LASTING = 1 << 18;

  /** A node that may be in a {@link MarkCache}, or a state that may have one. */
  public static final int CACHED = 1 << 19;

  /** An effect that has its {@link EffectExtras}. */
  public static final int HAS_EXTRAS = 1 << 20;

  /** Any of these means that a source's version cannot be trusted as it stands. */
  public static final int UNCERTAIN = STALE | DIRTY | BUSY | UNOBSERVED | CHANGED | WAKING;

  /** Bits that wide runs borrow, one each, to note on a source that they have read it. */
  public static final int READ_BITS = 0x0FE0_0000;

  /** Which of those an observer's run has borrowed, counted from 1. A field would cost 8 bytes. */
  public static final int BORROWED = 0xF000_0000;

  private Flags() {}
}
