package dev.sinew;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.internal.scheduling.Background;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;

/**
 * An executor for effects that also knows its own thread and keeps time.
 *
 * <pre>{@code
 * Scheduler swing = Scheduler.of(EventQueue::invokeLater, EventQueue::isDispatchThread);
 * Scope window = scope(scheduler(swing));
 * }</pre>
 *
 * <p>Any {@link Executor} can schedule effects. Use this one to let an effect that is made on its
 * thread run at once, or to change the clock, as {@link ManualScheduler} does. Apart from {@code
 * execute}, its methods may be called while a graph is held, so they must not block.
 */
public interface Scheduler extends Executor {
  /** Makes a scheduler from an executor and a test of whether the calling thread is its own. */
  static Scheduler of(Executor executor, BooleanSupplier isCurrent) {
    required(executor, "Scheduler.of", "executor");
    required(isCurrent, "Scheduler.of", "test");
    return new Scheduler() {
      @Override
      public void execute(Runnable job) {
        executor.execute(job);
      }

      @Override
      public boolean isCurrent() {
        return isCurrent.getAsBoolean();
      }
    };
  }

  /** Whether the calling thread is one that this scheduler runs its jobs on. */
  boolean isCurrent();

  /** Returns the time. By default it is the system's. */
  default Instant now() {
    return Instant.now();
  }

  /**
   * Runs the task once the delay has passed on this scheduler's clock, on any thread. By default
   * that is one of Sinew's own.
   *
   * @return what cancels the task, if it has not started
   */
  default Runnable after(Duration delay, Runnable task) {
    return Background.after(required(delay, "after", "delay"), required(task, "after", "task"));
  }
}
