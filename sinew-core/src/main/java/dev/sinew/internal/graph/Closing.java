package dev.sinew.internal.graph;

import static dev.sinew.internal.graph.Flags.CLOSED;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds to the owner tree, and takes it down: last first, each exactly once, with no recursion. */
public final class Closing {
  private Closing() {}

  /** Puts a new effect or scope in its parent's list. If that is closed, closes it instead. */
  static boolean adopt(Owner child) {
    Owner parent = child.parent;
    if (parent != null && parent.hasEnded()) {
      child.flags |= CLOSED;
      child.forget();
      return false;
    }
    Journal journal = child.engine.journal;
    if (journal != null) {
      journal.made(() -> close(child));
    }
    if (parent != null) {
      child.entry = new Owned(parent, child);
    }
    return true;
  }

  static @Nullable Void own(Owner owner, AutoCloseable resource) {
    Engine engine = owner.engine;
    Owned entry = new Owned(owner, resource);
    if (owner.hasEnded()) {
      int reported = engine.failures.count();
      runCleanup(entry);
      engine.failures.throwSince(reported);
    } else if (engine.journal != null) {
      engine.journal.made(() -> runCleanup(entry));
    }
    return null;
  }

  /** Closes now if the graph can be had, and otherwise leaves it to the holder. Any thread. */
  public static void closeFromAnywhere(Owner owner) {
    Engine engine = owner.engine;
    Engine inside = Engine.inside();
    if ((inside != null && inside != engine)
        || !engine.runUnlessStuck(owner, Closing::closeAndThrow)) {
      engine.scheduling.postClose(owner);
    }
  }

  /**
   * Closes an owner whose making failed. Returns that failure, with any from the closing. Any
   * thread.
   */
  static Throwable closeAfter(Owner owner, Throwable failure) {
    try {
      closeFromAnywhere(owner);
      return failure;
    } catch (Throwable second) {
      return owner.engine.failures.merge(failure, List.of(second));
    }
  }

  /** Closes the owner, and throws what its cleanups threw and no handler took. */
  public static void closeAndThrow(Owner owner) {
    Engine engine = owner.engine;
    // A close further up the stack is still at work. Taking over would upset the order.
    if ((owner.flags & CLOSED) != 0 && engine.closing > 0) {
      return;
    }
    int reported = engine.failures.count();
    close(owner);
    if (engine.running == null && engine.closing == 0) {
      engine.flush.releaseAbandoned();
    }
    engine.failures.throwSince(reported);
  }

  /** Closes the owner, and reports what its cleanups throw. */
  public static void close(Owner owner) {
    owner.flags |= CLOSED;
    if (owner.lastOwned != null) {
      clear(owner);
    }
    owner.forget();
  }

  /** Closes all that the root owns. What cleanups throw is reported, and stops nothing. */
  public static void clear(Owner root) {
    Engine engine = root.engine;
    engine.closing++;
    try {
      Owner owner = root;
      while (true) {
        Owned last = owner.lastOwned;
        if (last == null) {
          if (owner == root) {
            return;
          }
          // There is no parent if a cleanup closed an ancestor, which finished this branch.
          Owner parent = owner.parent;
          owner.forget();
          owner = parent != null ? parent : root;
        } else if (last.item instanceof Owner child) {
          child.flags |= CLOSED;
          owner = child;
        } else {
          runCleanup(last);
        }
      }
    } finally {
      engine.closing--;
    }
  }

  private static void runCleanup(Owned entry) {
    Owner owner = entry.owner;
    if (owner == null) {
      return;
    }
    Engine engine = owner.engine;
    Context handlers = owner.context;
    // What a cleanup makes cannot join a list that is being emptied, unless to be closed at once.
    Owner maker = owner.hasEnded() ? owner : owner.parent;
    try {
      engine.within(maker, () -> closeResource(owner, entry));
    } catch (Throwable failure) {
      if (entry.owner != null) {
        throw failure; // The stack ran out before the cleanup began, so it is still to do.
      }
      engine.failures.report(handlers, failure);
    }
  }

  private static @Nullable Void closeResource(Owner owner, Owned entry) {
    entry.remove();
    try {
      ((AutoCloseable) entry.item).close();
      return null;
    } catch (RuntimeException unchecked) {
      throw unchecked;
    } catch (Exception checked) {
      if (checked instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      throw new IllegalStateException(
          owner + " could not close its " + entry.item.getClass().getName() + ".", checked);
    }
  }
}
