package dev.sinew.internal.transaction;

import dev.sinew.internal.StackSpace;
import dev.sinew.internal.graph.ComputedNode;
import dev.sinew.internal.graph.Edge;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Failures;
import dev.sinew.internal.graph.Journal;
import dev.sinew.internal.graph.Node;
import dev.sinew.internal.graph.Observer;
import dev.sinew.internal.graph.StateNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The journal of an open transaction. While none is open, all that the graph pays is a test of
 * {@link Engine#journal} for null.
 */
public final class Transaction implements Journal {
  private final List<Undo> undos = new ArrayList<>();
  private final List<Runnable> closers = new ArrayList<>();
  private final List<Runnable> afterRollback = new ArrayList<>();

  private final List<Runnable> afterCommit = new ArrayList<>();

  private Transaction() {}

  /** Runs the code as a transaction. Safe from any thread. */
  public static <R extends @Nullable Object> R run(Engine engine, Supplier<R> code) {
    return engine.enter(engine, Transaction::runInside, code);
  }

  private static <R extends @Nullable Object> R runInside(Engine engine, Supplier<R> code) {
    StackSpace.requireSome(); // For the rollback.
    Transaction outer = (Transaction) engine.journal;
    Transaction own = new Transaction();
    Observer reader = engine.running;
    Edge readBefore = reader == null ? null : reader.cursor;
    R result;
    engine.journal = own;
    try {
      result = code.get();
    } catch (Throwable failure) {
      int reported = engine.failures.count();
      Set<Node> inputs;
      try {
        inputs = reader == null ? Set.of() : ReadsUndo.inputsSince(reader, readBefore);
      } finally {
        own.rollBack(engine, outer);
      }
      if (reader != null && reader.cursor != readBefore) {
        // The observer that ran this must not depend on values that never were: it would rerun,
        // try again, and never settle. Nor may its computeds run again to make what was just
        // closed.
        ReadsUndo.readInstead(reader, readBefore, inputs);
      }
      throw Failures.rethrow(engine.failures.takeSince(reported, failure));
    } finally {
      engine.journal = outer;
    }
    if (outer != null) {
      outer.undos.addAll(own.undos);
      outer.closers.addAll(own.closers);
      outer.afterRollback.addAll(own.afterRollback);
      outer.afterCommit.addAll(own.afterCommit);
    } else {
      own.afterCommit.forEach(Runnable::run);
    }
    return result;
  }

  @Override
  public void beforeWrite(StateNode<?> state) {
    undos.add(new StateUndo<>(state));
  }

  @Override
  public void beforeRun(ComputedNode<?> computed) {
    undos.add(new ComputedUndo(computed));
  }

  @Override
  public void record(Undo undo) {
    undos.add(undo);
  }

  @Override
  public void made(Runnable closer) {
    closers.add(closer);
  }

  @Override
  public void afterRollback(Runnable action) {
    afterRollback.add(action);
  }

  @Override
  public void afterCommit(Runnable action) {
    afterCommit.add(action);
  }

  private void rollBack(Engine engine, @Nullable Transaction outer) {
    try {
      // Close first, with the journal still open: what cleanups write is rolled back as well.
      while (!closers.isEmpty()) {
        closers.remove(closers.size() - 1).run();
      }
    } finally {
      engine.journal = outer;
      for (int i = undos.size() - 1; i >= 0; i--) {
        undos.get(i).undo();
      }
    }
    for (Runnable action : afterRollback) {
      action.run();
    }
  }
}
