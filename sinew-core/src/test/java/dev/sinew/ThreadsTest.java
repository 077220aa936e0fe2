package dev.sinew;

import static dev.sinew.Option.named;
import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.onCleanup;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.transaction;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sinew.internal.graph.Invariants;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Rules 17 to 19: many threads on one graph. */
class ThreadsTest extends GraphFixture {
  private final State<Integer> n = graph.batch(() -> state(0, named("n")));

  @Test
  void updateIsAtomicAndTheEffectSeesEachValueOnce() {
    logging(n);

    Threads.race(
        8,
        thread -> {
          for (int i = 0; i < 5_000; i++) {
            n.update(old -> old + 1);
          }
        });

    assertThat(log).isEqualTo(IntStream.rangeClosed(0, 40_000).boxed().toList());
  }

  @Test
  void noThreadSeesHalfOfABatchOrAnyOfARollback() {
    State<Integer> other = state(0);
    Computed<Integer> sum = computed(() -> n.get() + other.get());
    RuntimeException undo = new RuntimeException();

    Threads.race(
        4,
        thread -> {
          for (int i = 0; i < 20_000; i++) {
            switch (thread) {
              case 0 ->
                  graph.batch(
                      () -> {
                        n.update(old -> old + 2);
                        other.update(old -> old - 2);
                      });
              case 1 ->
                  log.add(
                      catchThrowable(
                          () ->
                              graph.batch(
                                  () ->
                                      transaction(
                                          () -> {
                                            n.set(1);
                                            sum.get();
                                            throw undo;
                                          }))));
              default -> assertThat(sum.get() + n.get() % 2).isZero();
            }
          }
        });

    assertThat(n.get()).isEqualTo(40_000);
    assertThat(log).containsOnly(undo);
  }

  @Test
  void oneThreadWritesWhileAnotherMakesAndClosesEffects() {
    AtomicInteger open = new AtomicInteger();

    Threads.race(
        2,
        thread -> {
          for (int i = 0; i < 20_000; i++) {
            if (thread == 0) {
              n.set(i);
            } else {
              graph
                  .batch(
                      () ->
                          effect(
                              () -> {
                                n.get();
                                open.incrementAndGet();
                                onCleanup(open::decrementAndGet);
                              }))
                  .close();
              assertThat(open).hasValue(0);
            }
          }
        });

    assertThat(Invariants.observerCount(n)).isZero();
  }

  @Test
  void aWaitingThreadParksKeepsItsInterruptAndSeesTheWholeBatch() {
    Threads.Hold hold = Threads.hold(graph, () -> n.set(1));
    CompletableFuture<Thread> waiting = new CompletableFuture<>();
    Future<String> read =
        Threads.start(
            "reader",
            () -> {
              waiting.complete(Thread.currentThread());
              Thread.currentThread().interrupt();
              return n.get() + " " + Thread.interrupted();
            });

    Threads.awaitThat(() -> waiting.join().getState() == Thread.State.TIMED_WAITING);
    assertThat(read).isNotDone();
    hold.release();

    assertThat(Threads.join(read)).isEqualTo("1 true");
  }

  @Test
  void aCallThatWaitsTooLongFailsHavingChangedNothingAndNamesTheHolder() {
    assertThat(graph.waitLimit()).isEqualTo(Duration.ofSeconds(10));
    graph.setWaitLimit(Duration.ofMillis(50));

    effect(
        () ->
            log.add(
                catchThrowable(
                    () ->
                        Threads.run(
                            () -> {
                              n.set(1);
                              return null;
                            }))),
        named("painter"));

    assertThat((Throwable) log.get(0))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll(
            "State 'n'",
            "Graph 'test'",
            "thread '" + Thread.currentThread().getName() + "'",
            "Effect 'painter'",
            "Threads.join",
            "invokeAndWait");
    assertThat(n.get()).isZero();
  }

  @Test
  void aComputedThatReadsInAParallelStreamGivesAResultOrAClearError() {
    graph.setWaitLimit(Duration.ofMillis(50));
    Computed<Integer> sum =
        computed(
            () -> IntStream.range(0, 100_000).parallel().map(i -> n.get() + 1).sum(), named("sum"));

    Throwable failure = catchThrowable(() -> log.add(sum.get()));

    if (failure == null) {
      assertThat(log).containsExactly(100_000);
    } else {
      assertThat(failure).hasMessageContainingAll("parallel stream", "Computed 'sum'");
    }
  }

  @Test
  void aThreadThatNeverLetsGoForLongStarvesNobodyAndFailsNobody() {
    AtomicBoolean done = new AtomicBoolean();

    Threads.race(
        3,
        thread -> {
          if (thread == 0) {
            for (int i = 0; i < 200; i++) {
              n.update(old -> old + 1);
            }
            done.set(true);
          }
          while (!done.get()) {
            graph.batch(() -> IntStream.range(0, 10_000).map(i -> n.get()).sum());
          }
        });

    assertThat(n.get()).isEqualTo(200);
  }

  @Test
  void aCloseThatCannotGetInIsQueuedAndTheEffectDoesNotRunAgain() {
    Scope scope =
        scope(
            () ->
                effect(
                    () -> {
                      log.add(n.get());
                      onCleanup(() -> log.add("cleanup"));
                    }));
    graph.setWaitLimit(Duration.ofMillis(20));
    Threads.Hold hold = Threads.hold(graph, () -> n.set(1));

    scope.close();
    assertThat(log).containsExactly(0);
    hold.release();

    assertThat(log).containsExactly(0, "cleanup");
    assertThat(scope.isClosed()).isTrue();
  }

  @Test
  void postingNeverWaitsAndTheHolderRunsThePostsInOrder() {
    logging(n);
    Threads.Hold hold = Threads.hold(graph, () -> n.set(1));

    graph.post(() -> n.set(2));
    graph.post(
        () -> {
          n.set(3);
          log.add(Thread.currentThread().getName());
        });
    hold.release();

    assertThat(log).containsExactly(0, 1, 2, "holder", 3);
  }

  @Test
  void noPostIsLostInARace() {
    CountDownLatch all = new CountDownLatch(40_000);

    Threads.race(
        4,
        thread -> {
          for (int i = 0; i < 10_000; i++) {
            graph.post(
                () -> {
                  n.update(old -> old + 1);
                  all.countDown();
                });
          }
        });

    Threads.await(all);
    assertThat(n.get()).isEqualTo(40_000);
  }

  @Test
  void postsThatNeverStopComingDoNotKeepTheCaller() {
    AtomicBoolean stop = new AtomicBoolean();
    CountDownLatch stopped = new CountDownLatch(1);

    graph.post(
        new Runnable() {
          @Override
          public void run() {
            if (stop.get()) {
              stopped.countDown();
            } else {
              graph.post(this);
            }
          }
        });

    stop.set(true);
    Threads.await(stopped);
  }

  @Test
  void aPostHasNoOwnerAndItsFailureIsNotTheHolders() {
    RuntimeException boom = new RuntimeException();

    scope(
            () ->
                batch(
                    () ->
                        graph.post(
                            () -> {
                              logging(n);
                              throw boom;
                            })))
        .close();
    n.set(1);

    assertThat(log).containsExactly(0, 1);
    assertThat(uncaught.poll()).isSameAs(boom);
  }

  @Test
  void theWaitLimitMustBePositiveAndMayBeHuge() {
    assertThatThrownBy(() -> graph.setWaitLimit(Duration.ZERO)).hasMessageContaining("positive");

    graph.setWaitLimit(Duration.ofSeconds(Long.MAX_VALUE));

    assertThat(graph.waitLimit()).isGreaterThan(Duration.ofDays(100_000));
  }
}
