package dev.sinew;

import dev.sinew.Task.Failed;
import dev.sinew.Task.Idle;
import dev.sinew.Task.Loading;
import dev.sinew.Task.Ready;
import dev.sinew.Task.Status;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.ScopeNode;
import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.graph.TriggerNode;
import dev.sinew.internal.scheduling.Engines;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The nodes behind a task. Which run is current, and so the status, is derived by computeds: it is
 * right inside a batch and after a rollback. Starting and cancelling are left to one effect, which
 * sees only updates that stand. Apart from {@link #start}, methods are called inside the graph.
 */
final class TaskDriver<T> {
  final Engine engine = Engines.current();
  final Traits traits;
  final ScopeNode scope;
  final ComputedSignal<Status<T>> status;

  private final Executor workExecutor;
  private final Scheduler time;
  private final @Nullable Duration timeout;
  private final boolean isEffect;
  private final State<Long> refreshes;
  private final ComputedSignal<TaskRun<T>> current;

  /** Fired on closing. A state would not do, since a rollback does not open the scope again. */
  private final TriggerNode closing;

  /** Runs that may have something to cancel: the current one, and those that it has replaced. */
  private final List<TaskRun<T>> runs = new ArrayList<>();

  /** Whether an Error has cut the effect short, so that it may not hear of the next run. */
  private boolean steeringCutShort;

  private final AtomicBoolean started = new AtomicBoolean();

  /** {@code plan} is tracked, and gets the last good value. */
  private TaskDriver(Function<Optional<T>, TaskRun<T>> plan, Settings settings, boolean isEffect) {
    this.isEffect = isEffect;
    traits = settings.traits();
    workExecutor = settings.workExecutor();
    time = settings.time(engine);
    timeout = settings.timeout();
    scope =
        ScopeNode.open(
            engine,
            traits.nameOnly(),
            isEffect ? "Effect" : "Task",
            engine.owner(),
            settings.queue(engine));
    closing = new TriggerNode(engine, traits.nameOnly());
    refreshes = new StateSignal<>(engine, traits.nameOnly(), 0L);
    current = ComputedSignal.of(engine, traits.nameOnly(), () -> nextRun(plan));
    status =
        ComputedSignal.withPrevious(
            engine,
            traits.<Status<T>>comparing(TaskDriver::same),
            new Idle<>(Optional.empty()),
            this::nextStatus);
    scope.own(this::end);
  }

  static <I extends @Nullable Object, T> TaskDriver<T> ofWork(
      Supplier<? extends I> input,
      Task.WorkWithPrevious<? super I, T> work,
      Settings settings,
      boolean isEffect) {
    Signal<I> distinct =
        new SnapshotSignal<I>(Engines.current(), settings.traits().nameOnly(), input);
    return new TaskDriver<>(
        previous -> {
          I value = distinct.get();
          return TaskRun.<T>ofWork(
              () -> new Ready<>(Optional.ofNullable(work.run(value, previous))));
        },
        settings,
        isEffect);
  }

  static <T> TaskDriver<T> ofFuture(
      Function<Optional<T>, ? extends CompletionStage<? extends T>> function, Settings settings) {
    return new TaskDriver<>(
        previous -> TaskRun.ofFuture(function.apply(previous)), settings, false);
  }

  /** Posted, since a first read may be in a transaction, whose rollback would close the effect. */
  void start() {
    if (!started.getAndSet(true)) {
      engine.post(() -> scope.follow(this::steer));
    }
  }

  private TaskRun<T> nextRun(Function<Optional<T>, TaskRun<T>> plan) {
    start();
    refreshes.get();
    TaskRun<T> run;
    try {
      run = plan.apply(status.previous().value());
    } catch (Exception thrown) {
      run = TaskRun.settled(NotReady.statusAfter(thrown));
    }
    if (steeringCutShort) {
      engine.post(
          () -> {
            if (steeringCutShort) {
              closing.fire(); // The status tracks this, and so wakes the effect.
            }
          });
    }

    runs.add(run);
    if (run.hasStarted()) {
      engine.post(
          this::dropReplacedRuns); // If this one is rolled back, the effect never hears of it.
    }
    return run;
  }

  private Status<T> nextStatus(Status<T> before) {
    closing.track();
    Optional<T> lastGood = before.value();
    if (scope.isClosed()) {
      return before instanceof Loading ? new Idle<>(lastGood) : before;
    }
    Status<T> outcome = current.get().outcome();
    if (!(outcome instanceof Ready)) {
      return TaskRun.withValue(outcome, lastGood);
    }
    Optional<T> result = outcome.value();
    try {
      boolean same =
          lastGood.isPresent()
              && result.isPresent()
              && Engine.untracked(() -> traits.equal(lastGood.get(), result.get()));
      return new Ready<>(same ? lastGood : result);
    } catch (RuntimeException failure) {
      return new Failed<>(failure, lastGood);
    }
  }

  @SuppressWarnings({"OptionalEquality", "ReferenceEquality"}) // An equal value keeps its Optional.
  private static <T> boolean same(Status<T> a, Status<T> b) {
    return a.getClass() == b.getClass()
        && a.value() == b.value()
        && (!(a instanceof Failed<T> failed) || failed.error() == ((Failed<T>) b).error());
  }

  /** The effect. Reading the status makes sure that no good value passes unseen. */
  private void steer() {
    steeringCutShort = true;
    status.get();
    TaskRun<T> run = current.get();
    steeringCutShort = false;
    Status<T> outcome = run.outcome();
    dropReplacedRuns();
    if (scope.isClosed()) {
      return; // A cleanup of a replaced run has closed the task.
    }
    if (outcome instanceof Loading) {
      run.launch(scope, workExecutor, time, timeout);
    } else {
      run.finish();
      if (isEffect && outcome instanceof Failed<T> failed) {
        engine.report(scope.context(), failed.error());
      }
    }
  }

  private void dropReplacedRuns() {
    TaskRun<T> keep = scope.isClosed() ? null : current.peek();
    List<TaskRun<T>> replaced = new ArrayList<>(runs);
    replaced.remove(keep);
    runs.retainAll(Collections.singleton(keep));
    for (TaskRun<T> run : replaced) {
      run.drop(keep);
    }
  }

  private void end() {
    closing.fire();
    dropReplacedRuns();
  }

  void refresh() {
    refreshes.update(count -> count + 1);
    start();
  }

  void cancel() {
    if (started.get() && status.get() instanceof Loading) {
      current.get().settle(new Idle<>(Optional.empty()));
    }
  }

  void set(@Nullable T value) {
    if (scope.isClosed()) {
      throw new IllegalStateException(
          scope
              + " is closed, so it cannot be set. Check isClosed(), or make it in an owner that lives longer.");
    }
    current.get().settle(new Ready<>(Optional.ofNullable(value)));
    status.get(); // It is the last good value even if the input changes next, in the same batch.
  }
}
