package dev.sinew;

import dev.sinew.Task.Failed;
import dev.sinew.Task.Idle;
import dev.sinew.Task.Loading;
import dev.sinew.Task.Ready;
import dev.sinew.Task.Status;
import dev.sinew.internal.graph.Closing;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.ScopeNode;
import dev.sinew.internal.graph.StateNode;
import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.inspection.WriteOrigin;
import dev.sinew.internal.scheduling.Engines;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at a task's value. Each has a state of its own for its outcome, and only the current
 * run's is read, which is why a stale result can never show. It is used from inside the graph.
 */
final class TaskRun<T> {
  private final Engine engine = Engines.current();
  private final Outcome<T> outcome;

  /** The blocking work, until it is launched. */
  private @Nullable Callable<Status<T>> work;

  /** What to cancel: the user's future, or the launched work. */
  private @Nullable Object inFlight;

  private @Nullable ScopeNode scope;
  private @Nullable Alarm alarm;
  private @Nullable WriteOrigin origin;
  private boolean launched;
  private boolean completed;

  private TaskRun(Status<T> first) {
    outcome = new Outcome<>(engine, first);
  }

  /** A run with nothing to do, because its input threw or is waiting for another task. */
  static <T> TaskRun<T> settled(Status<T> status) {
    return new TaskRun<>(status);
  }

  static <T> TaskRun<T> ofWork(Callable<Status<T>> work) {
    TaskRun<T> run = new TaskRun<>(new Loading<>(Optional.empty()));
    run.work = work;
    return run;
  }

  static <T> TaskRun<T> ofFuture(@Nullable CompletionStage<? extends T> future) {
    if (future == null) {
      throw new NullPointerException(
          "The function of a futureTask() gave null. Give a completed future instead.");
    }
    CompletableFuture<Status<T>> result = new CompletableFuture<>();
    var unused = future.whenComplete((value, failure) -> result.complete(statusOf(value, failure)));
    // A future that is complete already gives its result now, with no moment of loading.
    Status<T> known = result.getNow(new Loading<>(Optional.empty()));
    TaskRun<T> run = new TaskRun<>(known);
    if (known instanceof Loading) {
      run.inFlight = future;
      var unusedToo = result.thenAccept(run::deliver);
    }
    return run;
  }

  static <T> Status<T> withValue(Status<?> status, Optional<T> value) {
    if (status instanceof Failed<?> failed) {
      return new Failed<>(failed.error(), value);
    }
    return status instanceof Loading ? new Loading<>(value) : new Idle<>(value);
  }

  private static <T> Status<T> statusOf(@Nullable T value, @Nullable Throwable failure) {
    if (failure == null) {
      return new Ready<>(Optional.ofNullable(value));
    }
    Throwable cause = failure instanceof CompletionException ? failure.getCause() : null;
    return new Failed<>(cause != null ? cause : failure, Optional.empty());
  }

  /** Tracked. */
  Status<T> outcome() {
    return outcome.get();
  }

  void settle(Status<T> status) {
    outcome.set(status);
  }

  /** The effect that stops the alarm may be waiting for its owner, long after the run has ended. */
  private void settleIfLoading(Status<T> status) {
    if (outcome.peek() instanceof Loading) {
      WriteOrigin.run(engine, origin, () -> settle(status));
    }
  }

  boolean hasStarted() {
    return inFlight != null;
  }

  void launch(ScopeNode task, Executor executor, Scheduler time, @Nullable Duration timeout) {
    if (launched || (work == null && inFlight == null)) {
      return;
    }
    launched = true;
    origin = WriteOrigin.here(engine);
    outcome.task = task;
    if (timeout != null) {
      alarm = new Alarm(engine, time);
      alarm.set(
          timeout,
          () ->
              settleIfLoading(
                  statusOf(
                      null,
                      new TimeoutException(
                          task + " took longer than its timeout, " + timeout + "."))));
    }
    if (work != null) {
      Callable<Status<T>> code = work;
      ScopeNode owner = ScopeNode.open(engine, task);
      FutureTask<Status<T>> job = new FutureTask<>(() -> owner.call(() -> attempt(code)));
      work = null;
      scope = owner;
      inFlight = job;
      Engine.outside(() -> submit(executor, job));
    }
  }

  private static <T> Status<T> attempt(Callable<Status<T>> code) {
    try {
      return code.call();
    } catch (Throwable failure) {
      return statusOf(null, failure);
    }
  }

  /** Outside the graph. */
  private void submit(Executor executor, FutureTask<Status<T>> job) {
    try {
      executor.execute(() -> Engine.outside(() -> runJob(job)));
    } catch (Throwable refusal) {
      deliver(statusOf(null, refusal));
    }
  }

  /** Outside the graph. The result goes in once the job is over, and so cannot be interrupted. */
  private void runJob(FutureTask<Status<T>> job) {
    boolean wasInterrupted = Thread.currentThread().isInterrupted();
    job.run();
    try {
      deliver(job.get());
    } catch (CancellationException cancelled) {
      if (!wasInterrupted) {
        Thread.interrupted(); // The interrupt was for this job, not for the thread's next.
      }
    } catch (ExecutionException | InterruptedException failure) {
      deliver(statusOf(null, failure));
    }
  }

  /** From any thread. */
  private void deliver(Status<T> status) {
    engine.post(
        () -> {
          if (inFlight != null && outcome.peek() instanceof Loading) {
            completed = true;
            settleIfLoading(status);
          }
        });
  }

  /** The run is still current but no longer loading. If it completed, what its work made stays. */
  void finish() {
    if (completed) {
      inFlight = null;
      stopAlarm();
    } else {
      drop(null);
    }
  }

  /**
   * Cancels the run and closes what it made. A future that the successor shares is left running.
   */
  void drop(@Nullable TaskRun<T> successor) {
    Object cancelled = inFlight;
    inFlight = null;
    work = null;
    stopAlarm();
    if (cancelled != null && (successor == null || successor.inFlight != cancelled)) {
      Engine.outside(() -> cancel(cancelled));
    }
    if (scope != null) {
      Closing.close(scope);
    }
  }

  private void stopAlarm() {
    if (alarm != null) {
      alarm.close();
    }
  }

  private static void cancel(Object inFlight) {
    try {
      (inFlight instanceof Future<?> future
              ? future
              : ((CompletionStage<?>) inFlight).toCompletableFuture())
          .cancel(true);
    } catch (UnsupportedOperationException cannotBeCancelled) {
      // A stage need not allow it. Its result is ignored all the same.
    }
  }

  /** A trace calls it by its task's name. */
  private static final class Outcome<T> extends StateNode<Status<T>> {
    volatile @Nullable ScopeNode task;

    Outcome(Engine engine, Status<T> first) {
      super(engine, Traits.NONE.byIdentity(), first);
    }

    @Override
    public String name() {
      ScopeNode known = task;
      return "result of " + (known == null ? "a task" : known.label());
    }
  }
}
