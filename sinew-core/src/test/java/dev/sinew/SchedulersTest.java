package dev.sinew;

import static dev.sinew.Option.named;
import static dev.sinew.Option.scheduler;
import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.WeakReference;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SchedulersTest extends GraphFixture {
  private final RuntimeException boom = new RuntimeException("boom");
  private final State<Integer> n = graph.batch(() -> state(0));

  @Test
  void manyWritesArePostedOnceAndTheRunSeesTheLatest() {
    effect(manual, () -> log.add(n.get()));
    assertThat(log).isEmpty();
    manual.runAll();

    n.set(1);
    n.set(2);
    n.set(3);

    assertThat(manual.runAll()).isEqualTo(1);
    assertThat(log).containsExactly(0, 3);
  }

  @Test
  void aPostedEffectDoesNotRunIfNothingReallyChanged() {
    Computed<Boolean> even = n.map(value -> value % 2 == 0);
    effect(manual, () -> log.add(even.get()));
    manual.runAll();

    n.set(1);
    n.set(2);
    manual.runAll();

    assertThat(log).containsExactly(true);
  }

  @Test
  void effectsThatShareASchedulerRunInOneJobOwnersFirst() {
    effect(
        manual,
        () -> {
          logging(() -> "inner " + n.get());
          log.add("outer " + n.get());
        });
    effect(manual, () -> log.add("other " + n.get()));
    assertThat(manual.runAll()).isEqualTo(1);
    log.clear();

    n.set(1);

    assertThat(manual.runAll()).isEqualTo(1);
    assertThat(log).containsExactly("inner 1", "outer 1", "other 1");
  }

  @Test
  void noEffectRunsAfterItClosed() {
    Effect first = effect(manual, () -> log.add(n.get()));
    manual.runAll();
    n.set(1);
    first.close();
    effect(manual, () -> log.add("never")).close();

    manual.runAll();

    assertThat(log).containsExactly(0);
  }

  @Test
  void anEffectThatInheritsItsSchedulerRunsAtOnceOnlyIfMadeOnIt() {
    Scope view = scope(scheduler(manual)).call(() -> scope());
    view.run(() -> logging(() -> "off " + n.get()));
    assertThat(log).isEmpty();

    manual.execute(
        () -> {
          view.run(() -> logging(() -> "on " + n.get()));
          log.add("made");
        });
    manual.runAll();
    n.set(1);
    log.add("written");
    manual.runAll();

    assertThat(log).containsExactly("off 0", "on 0", "made", "written", "off 1", "on 1");
  }

  @Test
  void aGraphsSchedulerIsForTheEffectsThatGetNoOther() {
    ManualScheduler other = new ManualScheduler();
    graph.setScheduler(manual);
    logging(() -> "graph");
    scope(() -> logging(() -> "scope"), scheduler(other));
    graph.setScheduler(null);
    logging(() -> "none");

    other.runAll();
    manual.runAll();

    assertThat(log).containsExactly("none", "scope", "graph");
  }

  @Test
  void anEffectWaitsForAStaleOwnerOnAnotherScheduler() {
    State<String> user = state("Ada");
    Computed<Boolean> present = user.map(name -> name != null);
    effect(
        manual,
        () -> {
          if (present.get()) {
            effect(Runnable::run, () -> log.add(user.get()));
          }
        });
    manual.runAll();

    user.set("Grace");
    assertThat(log).containsExactly("Ada");
    manual.runAll();
    user.set(null);
    manual.runAll();

    assertThat(log).containsExactly("Ada", "Grace");
  }

  @Test
  void anExecutorIsCalledOutsideTheGraph() {
    effect(
        job -> {
          log.add(Threads.run(n::get));
          job.run();
        },
        () -> log.add("run " + n.get()));

    n.set(1);

    assertThat(log).containsExactly(0, "run 0", 1, "run 1");
  }

  @Test
  void aJobThatIsPumpedFromInsideTheGraphWaitsForTheBatchToEnd() {
    effect(manual, () -> log.add(n.get()));

    batch(
        () -> {
          n.set(1);
          manual.runAll();
          n.set(2);
        });

    assertThat(log).containsExactly(2);
  }

  @Test
  void aRejectionIsReportedOnceForEachEffectAndLosesNoUpdate() {
    AtomicBoolean full = new AtomicBoolean();
    RejectedExecutionException rejection = new RejectedExecutionException();
    Executor executor = job -> manual.execute(full.get() ? raise(rejection) : job);
    State<Integer> other = state(0);
    effect(executor, () -> log.add("n " + n.get()));
    effect(executor, () -> log.add("other " + other.get()));
    manual.runAll();
    log.clear();

    full.set(true);
    n.set(1);
    other.set(1);
    effect(executor, () -> log.add("new"));
    other.set(3);
    full.set(false);
    other.set(2);
    manual.runAll();

    assertThat(uncaught).containsExactly(rejection, rejection, rejection);
    uncaught.clear();
    assertThat(log).containsExactly("n 1", "other 2", "new");
  }

  @Test
  void aRejectionGoesToTheHandlerWhichMayWrite() {
    ExecutorService closed = Executors.newSingleThreadExecutor();
    closed.shutdown();

    scope()
        .onError(failure -> n.update(old -> old + 1))
        .run(() -> effect(closed, () -> log.add("run")));

    assertThat(n.get()).isEqualTo(1);
    assertThat(log).isEmpty();
  }

  @Test
  void errorsGoToTheHandlerElseToTheThreadsUncaughtHandler() {
    Runnable failing = () -> log.add(n.get() == 1 ? raise(boom) : n.get());
    scope().onError(failure -> log.add("handled")).run(() -> effect(manual, failing));
    effect(manual, failing);
    manual.runAll();

    n.set(1);
    manual.runAll();
    n.set(2);
    manual.runAll();

    assertThat(uncaught.poll()).isSameAs(boom);
    assertThat(log).containsExactly(0, 0, "handled", 2, 2);
  }

  @Test
  void aPostedFirstRunThatFailsClosesTheEffect() {
    Effect effect = effect(manual, () -> raise(logged(n.get(), boom)));

    manual.runAll();
    n.set(1);

    assertThat(uncaught.poll()).isSameAs(boom);
    assertThat(effect.isClosed()).isTrue();
    assertThat(manual.runAll()).isZero();
  }

  @Test
  void aScheduledLoopIsStoppedAndReported() {
    scope()
        .onError(failure -> log.add(failure.getMessage()))
        .run(() -> effect(manual, () -> n.set(n.get() + 1), named("spin")));

    manual.runAll();

    assertThat(n.get()).isEqualTo(100);
    assertThat(log).singleElement().asString().contains("'spin'");
  }

  @Test
  void aJobThatCannotGetIntoTheGraphIsPostedAgainAndNotRunByTheHolder() {
    effect(manual, () -> log.add(n.get() + " " + manual.isCurrent()));
    graph.setWaitLimit(Duration.ofMillis(20));
    Threads.Hold hold = Threads.hold(graph, () -> n.set(1));

    manual.runAll();
    hold.release();
    assertThat(log).isEmpty();
    manual.runAll();

    assertThat(log).containsExactly("1 true");
  }

  @Test
  void manyWritersEndOnTheLastValueWithNoLoopReportedAndNeverTwoRunsAtOnce() {
    ExecutorService pool = Executors.newFixedThreadPool(4);
    AtomicInteger running = new AtomicInteger();
    CountDownLatch last = new CountDownLatch(3);
    for (int i = 0; i < 3; i++) {
      State<Integer> copy = state(0);
      effect(
          pool,
          () -> {
            assertThat(running.incrementAndGet()).isEqualTo(1);
            copy.set(n.get());
            running.decrementAndGet();
            if (n.get() == 80_000) {
              last.countDown();
            }
          });
    }

    Threads.race(
        8,
        thread -> {
          for (int i = 0; i < 10_000; i++) {
            n.update(old -> old + 1);
          }
        });

    Threads.await(last);
    pool.shutdown();
  }

  @Test
  void aGraphKeepsNoExecutorThatNoEffectUses() {
    ManualScheduler used = new ManualScheduler();
    Effect effect = effect(used, n::get);
    used.runAll();
    effect.close();
    WeakReference<?> reference = new WeakReference<>(used);
    used = null;

    CollectionTest.assertCollected(reference);
    assertThat(effect.isClosed()).isTrue();
  }

  @Test
  void theManualClockStopsAtEachTimerInOrder() {
    manual.after(Duration.ofSeconds(2), () -> log.add("late " + manual.now().getEpochSecond()));
    manual.after(
        Duration.ofSeconds(1),
        () -> manual.execute(() -> log.add("job " + manual.now().getEpochSecond())));
    manual.after(Duration.ofSeconds(1), () -> log.add("cancelled")).run();
    manual.after(Duration.ofSeconds(Long.MAX_VALUE), () -> log.add("never"));

    manual.advance(Duration.ofSeconds(5));

    assertThat(log).containsExactly("job 1", "late 2");
    assertThat(manual.now()).isEqualTo(Instant.ofEpochSecond(5));
    assertThat(manual.pendingTimers()).isEqualTo(1);
    assertThatThrownBy(() -> manual.advance(Duration.ofSeconds(-1)))
        .hasMessageContaining("back in time");
  }

  @Test
  void aManualSchedulerDoesNotRunForEver() {
    manual.execute(
        new Runnable() {
          @Override
          public void run() {
            manual.execute(this);
          }
        });

    assertThatThrownBy(manual::runAll).hasMessageContaining("million");
  }

  @Test
  void aLongChainAcrossExecutorsThatRunOnTheSpotNeedsNoStack() {
    List<Executor> direct = List.of(Runnable::run, Runnable::run);
    State<Integer> last = n;
    for (int i = 0; i < 5_000; i++) {
      State<Integer> from = last;
      State<Integer> to = state(0);
      effect(direct.get(i % 2), () -> to.set(from.get()));
      last = to;
    }

    n.set(1);

    assertThat(last.get()).isEqualTo(1);
  }

  @Test
  void aLoopAcrossExecutorsThatRunOnTheSpotIsStopped() {
    State<Integer> other = state(0);
    effect(Runnable::run, () -> other.set(n.get() + 1));

    effect(Runnable::run, () -> n.set(other.get() + 1));

    assertThat(uncaught.poll()).hasMessageContaining("100 times");
  }
}
