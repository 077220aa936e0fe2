package dev.sinew.internal.graph;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.Arguments;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes each exception to a handler, or keeps it for the caller. None is dropped. */
public final class Failures {
  private final Engine engine;

  /** What no handler took since the holder entered, in order. Null for none. */
  @Nullable List<Throwable> unhandled;

  /** What a thread would have thrown, had it not run out of stack on its way out. */
  @Nullable Throwable leftOverFirst;

  @Nullable List<Throwable> leftOver;

  /** Exceptions that computeds keep. Every reader gets the same one, so none may be added to. */
  private final Set<Throwable> kept =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  Failures(Engine engine) {
    this.engine = engine;
  }

  /** Their thread has gone, with an overflow to show for it, and this one is not at fault. */
  void reportLeftOver() {
    engine.afterRelease(new LeftOver(leftOverFirst, leftOver));
    leftOverFirst = null;
    leftOver = null;
  }

  void protect(Throwable exception) {
    kept.add(exception);
  }

  public int count() {
    return unhandled == null ? 0 : unhandled.size();
  }

  void add(Throwable failure) {
    if (unhandled == null) {
      unhandled = new ArrayList<>();
    }
    unhandled.add(failure);
  }

  /** Gives the failure to the nearest handler, or else keeps it for the caller. */
  public void report(@Nullable Context context, Throwable failure) {
    Throwable left = handle(context, failure);
    if (left != null) {
      add(left);
    }
  }

  /** Tries the handlers from the nearest outwards. Returns what none of them took, or null. */
  @Nullable Throwable handle(@Nullable Context nearest, Throwable failure) {
    for (Context context = nearest; context != null; context = context.parent) {
      Consumer<? super Throwable> handler = context.handler;
      if (handler == null || context.handling) {
        continue;
      }
      Throwable given = failure;
      context.handling = true;
      try {
        engine.within(context.owner, Arguments.givingNull(() -> handler.accept(given)));
        return null;
      } catch (Throwable thrown) {
        failure = thrown.getCause() == given ? thrown : merge(thrown, List.of(given));
      } finally {
        context.handling = false;
      }
    }
    return failure;
  }

  /** Throws what was added since {@link #count} gave that number, if anything was. */
  void throwSince(int count) {
    if (unhandled != null && unhandled.size() > count) {
      throw rethrow(takeSince(count, unhandled.get(count)));
    }
  }

  /** Removes what was added since {@link #count} gave that number, and adds it to {@code first}. */
  public Throwable takeSince(int count, Throwable first) {
    if (unhandled == null) {
      return first;
    }
    List<Throwable> later = unhandled.subList(count, unhandled.size());
    Throwable all = merge(first, later);
    later.clear();
    if (count == 0) {
      unhandled = null;
    }
    return all;
  }

  /** One exception that carries them all. Safe from any thread. */
  Throwable merge(Throwable first, List<Throwable> later) {
    Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    seen.add(first);
    Collections.addAll(seen, first.getSuppressed());
    List<Throwable> others = new ArrayList<>();
    for (Throwable failure : later) {
      if (seen.add(failure)) {
        others.add(failure);
      }
    }
    if (others.isEmpty()) {
      return first;
    }
    if (!kept.contains(first)) {
      others.forEach(first::addSuppressed);
      // An exception can be made with suppression off, and then ignores what it is given.
      if (first.getSuppressed().length > 0) {
        return first;
      }
    }
    if (first instanceof StackOverflowError) {
      Throwable overflow = new StackOverflowError().initCause(first); // The JVM's own are such.
      others.forEach(overflow::addSuppressed);
      return overflow;
    }
    Throwable wrapper =
        new IllegalStateException(
            "There were several failures. The cause is the first, and the rest are suppressed.",
            first);
    others.forEach(wrapper::addSuppressed);
    return wrapper;
  }

  /**
   * Makes the body of an effect that outlives a failed first run: a part of a view has nobody to
   * start it again.
   */
  public static Runnable reporting(Runnable body) {
    return () -> {
      try {
        body.run();
      } catch (Exception failure) {
        reportHere(failure);
      }
    };
  }

  /**
   * Gives the failure to the current owner's handlers, or else to the thread's. The caller may be a
   * toolkit in the middle of a layout. Only from inside.
   */
  public static void reportHere(Throwable failure) {
    Engine engine = requireNonNull(Engine.inside());
    Throwable left = engine.failures.handle(engine.context(), failure);
    if (left != null) {
      engine.afterRelease(() -> uncaught(left));
    }
  }

  /** For a failure that has no caller to go to. Safe from any thread. */
  public static void uncaught(Throwable failure) {
    Thread thread = Thread.currentThread();
    try {
      thread.getUncaughtExceptionHandler().uncaughtException(thread, failure);
    } catch (RuntimeException ignored) {
      // The JVM ignores what such a handler throws, and our caller has other work to finish.
    }
  }

  /** Throws the failure as it is, checked or not. Safe from any thread. */
  public static RuntimeException rethrow(Throwable failure) {
    return Failures.<RuntimeException>throwAs(failure);
  }

  @SuppressWarnings("unchecked")
  private static <X extends Throwable> RuntimeException throwAs(Throwable failure) throws X {
    throw (X) failure;
  }

  /** Not a lambda, since the next thread may be short of stack too, and linking one takes much. */
  record LeftOver(@Nullable Throwable first, @Nullable List<Throwable> later) implements Runnable {
    @Override
    public void run() {
      if (first != null) {
        report(first);
      }
      if (later != null) {
        for (Throwable failure : later) {
          report(failure);
        }
      }
    }

    private static void report(Throwable failure) {
      Throwable reason = failure instanceof InternalError ? failure.getCause() : failure;
      if (!(reason instanceof StackOverflowError)) {
        uncaught(failure);
      }
    }
  }
}
