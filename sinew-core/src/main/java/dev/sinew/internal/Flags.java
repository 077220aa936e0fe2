package dev.sinew.internal;

/** The bits of {@link Node#flags}. They share a word so that a read tests them all at once. */
final class Flags {
  /** An observed computed, one of whose sources may have changed. */
  static final int STALE = 1;

  /** An observer that must run, whatever its sources say. */
  static final int DIRTY = 1 << 1;

  /** An observer that is being checked or run. To read a busy computed is a cycle. */
  static final int BUSY = 1 << 2;

  /** A computed that no effect observes. It gets no marks, and goes by the graph's clock. */
  static final int UNOBSERVED = 1 << 3;

  /** A state whose new value has no version yet, because it may still be changed back. */
  static final int CHANGED = 1 << 4;

  /** A computed whose last run threw. */
  static final int FAILED = 1 << 5;

  /** An observer that has never run. A computed then has no value to compare a result with. */
  static final int EMPTY = 1 << 6;

  /** A node that is in one of the flush's lists, through {@link Node#nextQueued}. */
  static final int QUEUED = 1 << 7;

  /** A closed effect or scope. */
  static final int CLOSED = 1 << 8;

  /** An effect that has already gone to the back of the queue for a stale computed owner. */
  static final int WAITED = 1 << 9;

  /** A running observer that may have two edges to one source, or has borrowed a read bit. */
  static final int REWIRED = 1 << 10;

  /** A busy computed that is known to rerun, and is updating its previous sources first. */
  static final int LOOKING_AHEAD = 1 << 11;

  /** A trigger whose first observer has come or whose last has gone, and that has not been told. */
  static final int WAKING = 1 << 12;

  /** An effect that {@link Ordering} has come to. */
  static final int PLACED = 1 << 13;

  /** A parked effect whose handler has heard that its executor refused. */
  static final int REFUSED = 1 << 14;

  /** A {@link Members} or a gate, which marking treats in its own way. */
  static final int GATHERS = 1 << 15;

  /** Any of these means that a source's version cannot be trusted as it stands. */
  static final int UNCERTAIN = STALE | DIRTY | BUSY | UNOBSERVED | CHANGED | WAKING;

  /** Bits that wide runs borrow, one each, to note on a source that they have read it. */
  static final int READ_BITS = 0x0FFF_0000;

  /** Which of those an observer's run has borrowed, counted from 1. A field would cost 8 bytes. */
  static final int BORROWED = 0xF000_0000;

  private Flags() {}
}
