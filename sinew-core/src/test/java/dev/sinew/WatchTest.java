package dev.sinew;

import static dev.sinew.Option.equality;
import static dev.sinew.Option.immediately;
import static dev.sinew.Option.neverEqual;
import static dev.sinew.Option.once;
import static dev.sinew.Option.scheduler;
import static dev.sinew.Signals.onCleanup;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.watch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.internal.graph.Invariants;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WatchTest extends GraphFixture {
  private final RuntimeException boom = new RuntimeException("boom");
  private final State<Integer> n = graph.batch(() -> state(0));

  private void note(Integer now, Integer before) {
    log.add(before + ">" + now);
    onCleanup(() -> log.add("cleanup " + now));
  }

  @Test
  void itCallsBackWithNewAndOldOnARealChangeAndCleansUpOnlyThen() {
    Effect watch = watch(() -> n.get() / 10, this::note);

    n.set(1);
    n.set(10);
    n.set(11);
    n.set(20);
    watch.close();
    n.set(30);

    assertThat(log).containsExactly("0>1", "cleanup 1", "1>2", "cleanup 2");
  }

  @Test
  void theCallbackIsUntracked() {
    State<Integer> other = state(0);
    watch(n, (now, before) -> log.add(now + other.get()));

    n.set(1);
    other.set(10);

    assertThat(log).containsExactly(1);
  }

  @Test
  void itCanCallAtOnceAndOnlyOnce() {
    watch(n, this::note, immediately(), once());
    Effect later = watch(n, this::note, once());
    watch(n, (now, before) -> log.add("all " + now), immediately());

    n.set(1);
    n.set(2);

    assertThat(log)
        .containsExactly("null>0", "cleanup 0", "all 0", "0>1", "cleanup 1", "all 1", "all 2");
    assertThat(later.isClosed()).isTrue();
  }

  @Test
  void aScheduledWatchNotesTheFirstValueAtOnceAndSeesOnlyTheNetChange() {
    watch(n, (now, before) -> log.add(before + ">" + now), scheduler(manual));

    n.set(1);
    n.set(2);
    manual.runAll();
    n.set(3);
    n.set(2);
    manual.runAll();

    assertThat(log).containsExactly("0>2");
  }

  @Test
  void itTakesAnEquality() {
    State<List<String>> names = state(new ArrayList<>());
    watch(names, (now, before) -> log.add(now.size()), neverEqual());
    watch(n, this::note, equality((before, now) -> now - before < 5));

    names.mutate(list -> list.add("a"));
    n.set(3);
    n.set(6);

    assertThat(log).containsExactly(1, "0>6");
  }

  @Test
  void aFailingSourceIsReportedAndItsRecoveryToTheSameValueIsNoChange() {
    watch(() -> n.get() == 2 ? GraphFixture.<Integer>raise(boom) : n.get(), this::note);
    n.set(1);

    assertThatThrownBy(() -> n.set(2)).isSameAs(boom);
    n.set(1);
    n.set(3);

    assertThat(log).containsExactly("0>1", "cleanup 1", "1>3");
  }

  @Test
  void aSourceThatFailsAtFirstFailsTheCall() {
    assertThatThrownBy(() -> watch(() -> 1 / n.get(), this::note))
        .isInstanceOf(ArithmeticException.class);

    assertThat(Invariants.observerCount(n)).isZero();
  }

  @Test
  void aCallbackMayWriteItsSourceAndMayThrow() {
    watch(
        n,
        (now, before) -> {
          log.add(before + ">" + now);
          n.set(now < 0 ? raise(boom) : Math.min(now, 5));
        });

    n.set(9);
    assertThatThrownBy(() -> n.set(-1)).isSameAs(boom);
    n.set(1);

    assertThat(log).containsExactly("0>9", "9>5", "5>-1", "-1>1");
  }
}
