package dev.sinew.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The journal of an open transaction. While none is open, all that the graph pays is a test of
 * {@link Engine#transaction} for null.
 */
public final class Transaction {
  /** Puts one thing back. It must not run the user's code. */
  interface Undo {
    void undo();
  }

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
    Headroom.requireSome(); // For the rollback.
    Transaction outer = engine.transaction;
    Transaction own = new Transaction();
    Observer reader = engine.running;
    Edge readBefore = reader == null ? null : reader.cursor;
    R result;
    engine.transaction = own;
    try {
      result = code.get();
    } catch (Throwable failure) {
      int reported = engine.failures.count();
      Set<Node> inputs;
      try {
        inputs = reader == null ? Set.of() : Tracking.inputsSince(reader, readBefore);
      } finally {
        own.rollBack(engine, outer);
      }
      if (reader != null && reader.cursor != readBefore) {
        // The observer that ran this must not depend on values that never were: it would rerun,
        // try again, and never settle. Nor may its computeds run again to make what was just
        // closed.
        Tracking.readInstead(reader, readBefore, inputs);
      }
      throw Failures.rethrow(engine.failures.takeSince(reported, failure));
    } finally {
      engine.transaction = outer;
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

  /** Runs code as if no transaction were open. Only from inside. */
  public static void standApart(Engine engine, Runnable code) {
    Transaction open = engine.transaction;
    engine.transaction = null;
    try {
      code.run();
    } finally {
      engine.transaction = open;
    }
  }

  void record(Undo undo) {
    undos.add(undo);
  }

  /** Notes how to close something that was made in this transaction. */
  void made(Runnable closer) {
    closers.add(closer);
  }

  void afterRollback(Runnable action) {
    afterRollback.add(action);
  }

  /** The action runs if the outermost transaction ends well. It must not run the user's code. */
  void afterCommit(Runnable action) {
    afterCommit.add(action);
  }

  private void rollBack(Engine engine, @Nullable Transaction outer) {
    try {
      // Close first, with the journal still open: what cleanups write is rolled back as well.
      while (!closers.isEmpty()) {
        closers.remove(closers.size() - 1).run();
      }
    } finally {
      engine.transaction = outer;
      for (int i = undos.size() - 1; i >= 0; i--) {
        undos.get(i).undo();
      }
    }
    for (Runnable action : afterRollback) {
      action.run();
    }
  }
}
