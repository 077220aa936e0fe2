package dev.sinew.internal.collection;

import static dev.sinew.internal.graph.Flags.STALE;
import static dev.sinew.internal.graph.Flags.UNOBSERVED;

import dev.sinew.internal.graph.ComputedNode;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.HeldMarks;
import dev.sinew.internal.graph.Marking;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The gates that hold a mark. A gate has many readers and few are concerned by any one change, so
 * marking stops at it. The flush runs it before any effect, and it marks just those few.
 *
 * <p>Until then nothing below it can be trusted. So if a computed that may be below it is read
 * first, the gates pass their marks on like other nodes, which costs time but runs none of the
 * user's code.
 */
final class Gates implements HeldMarks {

  private final Engine engine;

  /** Those that marking has just come to, linked through themselves. */
  private @Nullable AggregateNode arrived;

  /** A gate that reads what another feeds is deeper, and so comes after it. */
  private final Queue<AggregateNode> waiting =
      new PriorityQueue<>((a, b) -> Integer.compare(a.heldDepth, b.heldDepth));

  private Gates(Engine engine) {
    this.engine = engine;
  }

  static Gates of(Engine engine) {
    if (engine.heldMarks == null) {
      engine.heldMarks = new Gates(engine);
    }
    return (Gates) engine.heldMarks;
  }

  void hold(AggregateNode gate) {
    engine.heldMark = STALE;
    if (!gate.holdsMark) {
      gate.holdsMark = true;
      gate.nextHolding = arrived;
      arrived = gate;
    }
  }

  @Override
  public void release() {
    long writesAtStart = writes();
    // After a write, only effects can tell a loop, so the rest is left to them.
    for (AggregateNode gate; writesAtStart == writes() && (gate = first()) != null; ) {
      try {
        if ((gate.flags & UNOBSERVED) == 0) {
          gate.refresh();
        }
      } catch (Error error) {
        gate.flags |= STALE; // Its readers run it again, and report what it throws.
      }
      if ((gate.flags & STALE) != 0) {
        Marking.mark(gate);
      }
      drop(gate);
    }
    passMarksOn();
  }

  @Override
  public void beforeReading(ComputedNode<?> computed) {
    AggregateNode gate = first();
    boolean depthIsKnown = (computed.flags & UNOBSERVED) == 0 || computed.firstSource == null;
    if (gate != null && (!depthIsKnown || computed.gateDepth >= gate.heldDepth)) {
      passMarksOn();
    }
  }

  private void passMarksOn() {
    for (AggregateNode gate; (gate = first()) != null; drop(gate)) {
      Marking.mark(gate);
    }
    // A computed that lost its last observer meanwhile has taken itself for current.
    engine.clock++;
    engine.quietSteps++;
    engine.heldMark = 0;
  }

  private @Nullable AggregateNode first() {
    for (AggregateNode gate; (gate = arrived) != null; gate.nextHolding = null) {
      gate.heldDepth = gate.gateDepth;
      waiting.add(gate);
      arrived = gate.nextHolding;
    }
    return waiting.peek();
  }

  /** A write and a read in its own run may have dropped it already. */
  private void drop(AggregateNode gate) {
    if (waiting.peek() == gate) {
      waiting.remove();
      gate.holdsMark = false;
    }
  }

  private long writes() {
    return engine.clock - engine.quietSteps;
  }
}
