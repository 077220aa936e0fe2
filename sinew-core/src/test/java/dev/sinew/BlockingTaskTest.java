package dev.sinew;

import static dev.sinew.Option.named;
import static dev.sinew.Option.scheduler;
import static dev.sinew.Option.timeout;
import static dev.sinew.Option.workOn;
import static dev.sinew.Signals.asyncEffect;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.futureTask;
import static dev.sinew.Signals.inject;
import static dev.sinew.Signals.onCleanup;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.task;
import static dev.sinew.Signals.when;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.internal.graph.Invariants;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Blocking work, in tasks and in async effects. */
class BlockingTaskTest extends GraphFixture {
  private final State<Integer> id = graph.batch(() -> state(1));

  private static void awaitEnd(Task<?> task) {
    Threads.join(when(() -> !task.isLoading()));
  }

  @Test
  void workInheritsNoThreadLocalButHasTheClassLoaderOfTheApplication() {
    InheritableThreadLocal<String> user = new InheritableThreadLocal<>();
    user.set("Ada");
    Task<List<Object>> task =
        task(
            id,
            unused ->
                List.of("user " + user.get(), Thread.currentThread().getContextClassLoader()));

    awaitEnd(task);

    assertThat(task.value().orElseThrow())
        .containsExactly("user null", Thread.currentThread().getContextClassLoader());
  }

  @Test
  void workRunsOutsideTheGraphOnAVirtualOrDaemonThreadInItsMakersGraphAndOwner() {
    Key<String> key = Key.of("key");
    Task<Thread> task =
        scope()
            .provide(key, "provided")
            .call(
                () ->
                    task(
                        () -> id.get(),
                        value -> {
                          log.addAll(List.of(Graph.current(), inject(key), Threads.run(id::get)));
                          return Thread.currentThread();
                        }));

    awaitEnd(task);

    assertThat(log).containsExactly(graph, "provided", 1);
    assertThat(task.require().isDaemon()).isTrue();
    assertThat(task.require().getClass().getName().contains("Virtual"))
        .isEqualTo(Runtime.version().feature() >= 21);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRunThatEndsLastIsInterruptedAndNeitherItsValueNorItsErrorShows(boolean fails) {
    CountDownLatch started = new CountDownLatch(1);
    Semaphore mayEnd = new Semaphore(0);
    List<Future<?>> threads = new CopyOnWriteArrayList<>();
    Executor executor = job -> threads.add(Threads.start("work", Executors.callable(job)));
    Task<String> task =
        task(
            id,
            value -> {
              if (value == 1) {
                started.countDown();
                mayEnd.acquireUninterruptibly();
                log.add("interrupted " + Thread.interrupted());
                if (fails) {
                  throw new IOException();
                }
              }
              return "v" + value;
            },
            workOn(executor));
    logging(() -> task.value() + " " + task.error());
    Threads.await(started);

    id.set(2);
    Threads.join(threads.get(1));
    mayEnd.release();
    Threads.join(threads.get(0));

    assertThat(log)
        .containsExactly(
            "Optional.empty Optional.empty", "Optional[v2] Optional.empty", "interrupted true");
  }

  @Test
  void anInputThatRerunsToAnEqualValueLetsTheLoadGoOn() {
    Task<Integer> task = task(() -> id.get() / 10, value -> logged("work", value), workOn(manual));
    task.status();

    id.set(2);

    assertThat(manual.runAll()).isEqualTo(1);
    assertThat(task.value()).contains(0);
    assertThat(log).hasSize(1);
  }

  @Test
  void workIsUntrackedAndARunThatWasReplacedBeforeItBeganNeverRuns() {
    State<Integer> other = state(0);
    Task<Integer> task = task(id, value -> logged(value, value + other.get()), workOn(manual));
    task.status();

    id.set(2);
    manual.runAll();
    other.set(5);
    manual.runAll();

    assertThat(log).containsExactly(2);
  }

  @Test
  void aCheckedExceptionAnErrorAFailingInputAndARejectionAreAllFailures() {
    IOException checked = new IOException();
    LinkageError error = new LinkageError();
    RejectedExecutionException rejection = new RejectedExecutionException();
    List<Task<Object>> tasks =
        List.of(
            task(
                id,
                value -> {
                  throw checked;
                },
                workOn(manual)),
            task(
                id,
                value -> {
                  throw error;
                },
                workOn(manual)),
            task(() -> raise(checked), value -> value),
            task(id, value -> value, workOn(job -> raise(rejection))));
    tasks.forEach(Task::status);

    manual.runAll();

    assertThat(tasks)
        .map(task -> task.error().orElseThrow())
        .containsExactly(checked, error, checked, rejection);
  }

  @Test
  void workCanAskForTheLastGoodValue() {
    Task<String> pages =
        Signals.taskWithPrevious(
            id, (page, previous) -> previous.orElse("") + page, workOn(manual));
    pages.status();
    manual.runAll();

    id.set(2);
    manual.runAll();

    assertThat(pages.value()).contains("12");
  }

  @Test
  void aValueSetBeforeTheStartSparesTheFirstLoad() {
    Task<String> task = task(id, value -> "loaded", workOn(manual));

    task.set("cached");

    assertThat(manual.runAll()).isZero();
    assertThat(task.value()).contains("cached");
  }

  @Test
  void anEffectThatWorkMakesAfterItsScopeClosedIsNotLive() {
    Scope owner = scope();
    Task<Effect> task =
        owner.call(
            () ->
                task(
                    id,
                    value -> {
                      owner.close();
                      return logged("made", logging(id));
                    },
                    workOn(manual)));
    task.status();

    manual.runAll();
    id.set(2);

    assertThat(log).containsExactly("made");
    assertThat(task.value()).isEmpty();
    assertThat(Thread.interrupted()).as("the interrupt stays with the job").isFalse();
  }

  @Test
  void aRealTimeoutInterruptsTheWork() {
    CountDownLatch interrupted = new CountDownLatch(1);
    Task<Object> task =
        task(
            id,
            value -> {
              try {
                return new LinkedBlockingQueue<>().take();
              } finally {
                interrupted.countDown();
              }
            },
            timeout(Duration.ofMillis(500)));

    awaitEnd(task);

    assertThat(task.error().orElseThrow()).isInstanceOf(TimeoutException.class);
    Threads.await(interrupted);
  }

  @Test
  void anAsyncEffectStartsAtOnceAndItsCleanupsRunOnARerunAndOnClosing() {
    Effect saving =
        asyncEffect(
            id,
            value -> {
              log.add("save " + value);
              onCleanup(() -> log.add("cleanup " + value));
            },
            workOn(manual),
            named("save"));
    manual.runAll();
    assertThat(log).containsExactly("save 1");

    id.set(2);
    manual.runAll();
    id.set(3);
    saving.close();
    manual.runAll();

    assertThat(log).containsExactly("save 1", "cleanup 1", "save 2", "cleanup 2");
    assertThat(saving).hasToString("Effect 'save'");
  }

  @Test
  void anAsyncEffectsFailureIsReportedOnceForEachRun() {
    IOException failure = new IOException();
    scope()
        .onError(log::add)
        .run(
            () ->
                asyncEffect(
                    id,
                    value -> {
                      throw failure;
                    },
                    workOn(manual)));
    asyncEffect(
        () -> 0,
        value -> {
          throw failure;
        },
        workOn(manual));

    manual.runAll();
    id.set(2);
    manual.runAll();

    assertThat(log).containsExactly(failure, failure);
    assertThat(uncaught.poll()).isSameAs(failure);
  }

  @Test
  void tenThousandTasksStartedAndCancelledFromEightThreadsLeaveNothingBehind() {
    Scope owner = scope();
    Set<Thread> workers = ConcurrentHashMap.newKeySet();
    Queue<CompletableFuture<Object>> futures = new ConcurrentLinkedQueue<>();
    Queue<WeakReference<?>> tasks = new ConcurrentLinkedQueue<>();
    Supplier<Task<Object>> blocking =
        () ->
            task(
                id,
                value -> {
                  workers.add(Thread.currentThread());
                  return new LinkedBlockingQueue<>().take();
                },
                timeout(Duration.ofDays(1)));
    Supplier<Task<Object>> pending =
        () ->
            futureTask(
                () -> {
                  CompletableFuture<Object> future = new CompletableFuture<>();
                  futures.add(future);
                  return id.get() > 0 ? future : null;
                });

    Threads.race(
        8,
        thread -> {
          for (int i = 0; i < 1_250; i++) {
            Task<Object> task = owner.call(i % 2 == 0 ? blocking : pending);
            assertThat(task.isLoading()).isTrue();
            if (i % 3 == 0) {
              task.cancel();
            } else if (i % 5 == 0) {
              id.update(old -> old + 1);
            }
            task.close();
            tasks.add(new WeakReference<>(task));
          }
        });

    Threads.awaitThat(() -> futures.stream().allMatch(Future::isCancelled));
    Threads.awaitThat(() -> workers.stream().noneMatch(Thread::isAlive));
    assertThat(workers).isNotEmpty();
    assertThat(futures).hasSizeGreaterThanOrEqualTo(5_000);
    assertThat(Invariants.observerCount(id) + Invariants.ownedCount(owner.node)).isZero();
    tasks.forEach(CollectionTest::assertCollected);
  }

  @Test
  void anErrorInTheFirstInputDoesNotKillTheTask() {
    LinkageError error = new LinkageError();
    Task<Integer> task =
        scope()
            .onError(log::add)
            .call(
                () ->
                    task(
                        () -> id.get() == 1 ? GraphFixture.<Integer>raise(error) : id.get(),
                        value -> value,
                        workOn(manual)));
    assertThatThrownBy(task::status).isSameAs(error);

    id.set(2);
    manual.runAll();

    assertThat(task.value()).contains(2);
    assertThat(log).containsExactly(error);
  }

  @Test
  void aTimeoutDoesNotOverwriteAResultWhileTheTasksOwnerIsWaitingToRun() {
    ManualScheduler ui = new ManualScheduler();
    List<Task<Integer>> made = new ArrayList<>();
    Signal<Boolean> positive = id.map(value -> value > 0);
    effect(
        ui,
        () ->
            made.add(
                task(
                    List.of(positive.get())::size,
                    value -> 1,
                    workOn(manual),
                    scheduler(manual),
                    timeout(Duration.ofSeconds(1)))));
    ui.runAll();
    made.get(0).status();

    id.set(2);
    manual.advance(Duration.ofSeconds(2));

    assertThat(made.get(0).require()).isEqualTo(1);
  }

  @Test
  void theInterruptOfCancelledWorkReachesNeitherEffectsNorTheNextSubmission() {
    State<Integer> progress = state(0);
    logging(() -> progress.get() + " " + Thread.currentThread().isInterrupted());
    Executor executor =
        job -> manual.execute(logged("submit " + Thread.currentThread().isInterrupted(), job));
    task(
            id,
            value -> {
              id.set(2);
              progress.set(value);
              return log.add("work " + Thread.currentThread().isInterrupted());
            },
            workOn(executor))
        .status();

    manual.runNext();

    assertThat(log)
        .containsExactly("0 false", "submit false", "submit false", "1 false", "work true");
  }
}
