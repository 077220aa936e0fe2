package dev.sinew;

import static dev.sinew.Option.named;
import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.onCleanup;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.sensor;
import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sinew.internal.graph.Invariants;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SensorTest extends GraphFixture {
  private final RuntimeException boom = new RuntimeException("boom");
  private final List<Consumer<Integer>> emitters = new CopyOnWriteArrayList<>();

  private Signal<Integer> meter() {
    return sensor(
        0,
        emit -> {
          emitters.add(logged("start", emit));
          return () -> log.add("stop");
        });
  }

  @Test
  void itStartsWithItsFirstObserverAlsoThroughComputedsStopsWithItsLastAndStartsAgain() {
    Signal<Integer> meter = meter();
    Computed<Integer> twice = meter.map(value -> value * 2);
    assertThat(twice.get()).isZero();

    Effect first = logging(twice);
    Effect second = logging(meter);
    first.close();
    emitters.get(0).accept(1);
    second.close();
    emitters.get(0).accept(2);
    logging(twice);
    emitters.get(0).accept(3);
    emitters.get(1).accept(4);

    assertThat(log).containsExactly("start", 0, 0, 1, "stop", "start", 2, 8);
  }

  @Test
  void whatTheStartEmitsIsWhatTheFirstRunSees() {
    State<Integer> read = state(5);
    Signal<Integer> meter =
        sensor(
            0,
            emit -> {
              emit.accept(read.get());
              return () -> emit.accept(-1);
            });
    Computed<Integer> cached = meter.map(value -> value);
    cached.get();

    logging(cached).close();

    assertThat(log).containsExactly(5);
    assertThat(meter.get()).isEqualTo(5);
    assertThat(Invariants.observerCount(read)).isZero();
  }

  @Test
  void itKeepsRunningWhenOneObserverTakesOverFromAnother() {
    Signal<Integer> meter = meter();
    State<Integer> n = state(0);
    effect(
        () -> {
          n.get();
          logging(meter);
        });

    n.set(1);

    assertThat(log).containsExactly("start", 0, 0);
  }

  @Test
  void itDoesNotStartForABranchThatIsNoLongerTaken() {
    Signal<Integer> meter = meter();
    State<Boolean> on = state(true);
    Computed<Integer> shown = computed(() -> on.get() ? meter.get() : -1);
    shown.get();
    on.set(false);

    logging(shown);

    assertThat(log).containsExactly(-1);
  }

  @Test
  void aStartThatThrowsBecomesItsErrorUntilTheNextStart() {
    AtomicBoolean broken = new AtomicBoolean(true);
    Signal<Integer> meter =
        sensor(
            7,
            emit -> {
              onCleanup(() -> log.add("cleanup"));
              return broken.getAndSet(false) ? raise(boom) : () -> {};
            });

    logging(() -> catchThrowable(meter::get)).close();
    assertThatThrownBy(meter::get).isSameAs(boom);
    logging(meter);

    assertThat(log).containsExactly("cleanup", boom, 7);
  }

  @Test
  void aStopThatThrowsGoesToTheMakersHandlerElseToTheCloser() {
    Supplier<Signal<Integer>> make = () -> sensor(0, emit -> () -> raise(boom));

    effect(scope().onError(log::add).call(make)::get).close();

    assertThat(log).containsExactly(boom);
    assertThatThrownBy(effect(make.get()::get)::close).isSameAs(boom);
  }

  @Test
  void emittingNeverWaitsAndTheLatestValueIsNotLost() {
    logging(meter());
    Threads.Hold hold = Threads.hold(graph, () -> {});

    IntStream.rangeClosed(1, 100_000).forEach(emitters.get(0)::accept);
    hold.release();

    assertThat(log).containsExactly("start", 0, 100_000);
  }

  @Test
  void aThreadAlwaysReadsWhatItHasEmitted() {
    Signal<Integer> meter = meter();
    effect(meter::get);
    State<Integer> noise = state(0);

    Threads.race(
        2,
        thread -> {
          for (int i = 0; i < 50_000; i++) {
            if (thread == 0) {
              noise.set(i);
            } else {
              emitters.get(0).accept(i);
              assertThat(meter.get()).isEqualTo(i);
            }
          }
        });
  }

  @Test
  void aRollbackDoesNotUndoAnEmitAndLeavesNoSensorRunningOrDead() {
    Signal<Integer> meter = meter();
    rolledBack(() -> effect(meter::get));
    assertThat(log).containsExactly("start", "stop");

    batch(
        () -> {
          rolledBack(() -> effect(meter::get));
          logging(meter);
        });
    rolledBack(
        () -> {
          emitters.get(2).accept(5);
          meter.get();
        });

    assertThat(log).containsExactly("start", "stop", "start", "stop", "start", 0, 5);
  }

  @Test
  void aTriggerMakesACustomSignal() {
    AtomicInteger outside = new AtomicInteger();
    Trigger changed = Signals.trigger(named("changed"));
    Computed<Integer> custom =
        computed(
            () -> {
              changed.track();
              return outside.get();
            });
    logging(custom);

    outside.set(1);
    assertThat(custom.get()).isZero();
    Graph.create("other").batch(changed::fire);

    assertThat(log).containsExactly(0, 1);
    assertThat(changed).hasToString("Trigger 'changed'");
  }

  @Test
  void aListeningTriggerCachesOnlyWhileItListens() {
    AtomicInteger outside = new AtomicInteger();
    AtomicReference<Runnable> listener = new AtomicReference<>();
    Trigger changed =
        Signals.trigger(
            fire -> {
              listener.set(fire);
              return () -> listener.set(null);
            });
    Computed<Integer> custom =
        computed(
                () -> {
                  changed.track();
                  return outside.get();
                })
            .map(value -> value);
    assertThat(custom.get()).isZero();
    outside.set(1);
    assertThat(custom.get()).isEqualTo(1);

    outside.set(2);
    Effect effect = logging(custom);
    outside.set(3);
    listener.get().run();
    effect.close();
    outside.set(4);

    assertThat(log).containsExactly(2, 3);
    assertThat(custom.get()).isEqualTo(4);
    assertThat(listener).hasNullValue();
  }
}
