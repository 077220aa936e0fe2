package dev.sinew.internal.transaction;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Failures;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Interrupts a batch that has come to data with a lock of its own, such as a store in a database.
 * That lock must be taken outside the graph. So the batch is rolled back, and starts again under
 * the lock. This is for Sinew's own bindings, which cannot know beforehand what a state leads to.
 *
 * <p>It is an {@link Error} so that it passes the user's handlers.
 */
@SuppressWarnings("serial") // It never leaves the batch that it interrupts.
public final class LockFirst extends Error {
  /** A lock that is taken before the graph's. */
  public interface Lock {
    /** Takes the lock, and runs the code inside the graph as a transaction. Only from outside. */
    <R extends @Nullable Object> R callLocked(Supplier<R> code);
  }

  private static final class Attempt<R extends @Nullable Object> {
    @Nullable Lock wanted;
    @Nullable R result;
    @Nullable Exception failure;
  }

  private static final ThreadLocal<@Nullable Attempt<?>> ATTEMPT = new ThreadLocal<>();

  /** False until there is such a lock, so a program with none pays nothing. */
  private static volatile boolean isInUse;

  private LockFirst() {
    super(null, null, false, false);
  }

  public static void startUsing() {
    isInUse = true;
  }

  /** Runs code as a batch. Errors name the subject. Safe from any thread. */
  @SuppressWarnings("NullAway") // The result is what the code gave.
  public static <R extends @Nullable Object> R batch(
      Engine engine, Object subject, Supplier<R> code) {
    if (!isInUse || engine.isInside()) {
      return engine.enter(subject, unused -> code.get());
    }
    Attempt<R> attempt = new Attempt<>();
    try {
      return engine.enter(
          subject,
          unused -> {
            Transaction.run(engine, () -> tryOnce(attempt, code));
            if (attempt.failure != null) {
              throw Failures.rethrow(
                  attempt.failure); // After the transaction: a batch keeps its writes.
            }
            return attempt.result;
          });
    } catch (LockFirst interrupted) {
      return attempt.wanted.callLocked(code);
    }
  }

  private static <R extends @Nullable Object> boolean tryOnce(
      Attempt<R> attempt, Supplier<R> code) {
    ATTEMPT.set(attempt);
    try {
      attempt.result = code.get();
    } catch (Exception failure) {
      attempt.failure = failure;
    } finally {
      ATTEMPT.remove();
    }
    if (attempt.wanted != null) {
      throw new LockFirst(); // The code has caught the first one.
    }
    return true;
  }

  /**
   * Interrupts the {@link #batch} that this thread is in, if that can start again. Only from
   * inside.
   */
  public static void request(Engine engine, Lock lock) {
    Attempt<?> attempt = ATTEMPT.get();
    if (attempt != null && engine.running == null) {
      attempt.wanted = lock;
      throw new LockFirst();
    }
  }
}
