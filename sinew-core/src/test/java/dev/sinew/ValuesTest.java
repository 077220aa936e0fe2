package dev.sinew;

import static dev.sinew.Option.neverEqual;
import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.untracked;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.internal.graph.Invariants;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rules 1 to 6: what is tracked, and when a computed runs. */
class ValuesTest extends GraphFixture {
  @Test
  void anObserverDependsOnExactlyWhatItsLastRunRead() {
    State<Boolean> left = state(true);
    State<String> a = state("a1");
    State<String> b = state("b1");
    logging(() -> left.get() ? a.get() : b.get());

    b.set("b2");
    left.set(false);
    a.set("a2");
    b.set("b3");

    assertThat(log).containsExactly("a1", "b2", "b3");
    assertThat(Invariants.observerCount(a)).isZero();
  }

  @Test
  void aSourceReadThreeTimesCountsOnce() {
    State<Integer> n = state(1);
    Computed<Integer> same = computed(() -> n.get());
    logging(() -> n.get() + n.get() + same.get() + n.get());

    n.set(2);

    assertThat(log).containsExactly(4, 8);
    assertThat(Invariants.observerCount(n)).isEqualTo(2);
  }

  @Test
  void wideRunsNestedMoreDeeplyThanThereAreReadBitsStillCountEachSourceOnce() {
    List<State<Integer>> states = IntStream.range(0, 30).mapToObj(i -> state(1)).toList();
    IntSupplier sum = () -> states.stream().mapToInt(State::get).sum();
    Signal<Integer> last = state(0);
    for (int i = 0; i < 20; i++) {
      Signal<Integer> inner = last;
      last = computed(() -> sum.getAsInt() + inner.get() + sum.getAsInt());
    }
    logging(last);

    states.get(29).set(2);

    assertThat(log).containsExactly(1200, 1240);
    assertThat(states).allMatch(state -> Invariants.observerCount(state) == 20);
    Invariants.check(last);
  }

  @Test
  void peekAndUntrackedMakeNoSource() {
    State<Integer> n = state(1);
    Computed<Integer> twice = computed(() -> n.get() * 2);
    logging(() -> n.peek() + twice.peek() + untracked(() -> n.get() + twice.get()));

    n.set(2);

    assertThat(log).containsExactly(6);
    assertThat(twice.peek()).isEqualTo(4);
  }

  @Test
  void aComputedIsLazyAndCached() {
    State<Integer> n = state(1);
    State<Integer> other = state(0);
    Computed<Integer> twice = computed(() -> logged("run", n.get() * 2));
    assertThat(log).isEmpty();

    assertThat(twice.get()).isEqualTo(2);
    other.set(1);
    assertThat(twice.get()).isEqualTo(2);
    n.set(2);
    n.set(3);
    assertThat(log).hasSize(1);

    assertThat(twice.get()).isEqualTo(6);
    assertThat(log).hasSize(2);
  }

  @Test
  void aBranchThatIsNoLongerTakenIsNeverEvaluated() {
    State<String> user = state("Ada");
    Computed<Boolean> present = computed(() -> user.get() != null);
    Computed<Integer> length = computed(() -> logged("length", user).get().length());
    logging(computed(() -> present.get() ? length.get() : -1));

    user.set(null);

    assertThat(log).containsExactly("length", 3, -1);
  }

  @Test
  void aDiamondRunsOnceAndNeverMixesOldAndNew() {
    State<Integer> n = state(1);
    Computed<Integer> left = computed(() -> n.get() + 1);
    Computed<Integer> right = computed(() -> n.get() * 10);
    logging(computed(() -> logged("run", left.get() + "/" + right.get())));

    n.set(2);

    assertThat(log).containsExactly("run", "2/10", "run", "3/20");
  }

  @Test
  void aReadInABatchOrStraightAfterAWriteIsCurrent() {
    State<Integer> n = state(1);
    Computed<Integer> twice = computed(() -> n.get() * 2);
    logging(twice);

    int inBatch =
        batch(
            () -> {
              n.set(2);
              return twice.get();
            });
    effect(
        () -> {
          n.set(3);
          log.add("read " + twice.get());
        });

    assertThat(inBatch).isEqualTo(4);
    assertThat(log).containsExactly(2, 4, "read 6", 6);
  }

  @Test
  void anEqualValueStopsPropagationAtAStateAndAtAComputed() {
    State<Integer> n = state(2000);
    logging(computed(() -> logged("run", n.get() % 2 == 0)));

    n.set(2000);
    n.set(4000);
    n.set(5);

    assertThat(log).containsExactly("run", true, "run", "run", false);
  }

  @Test
  void nullIsAValueLikeAnyOther() {
    State<String> text = state(null);
    logging(computed(() -> logged("run", text.get())));

    text.set(null);
    text.set("a");
    text.set(null);

    assertThat(log).containsExactly("run", null, "run", "a", "run", null);
  }

  @Test
  void aStateChangedAndChangedBackInABatchHasNotChanged() {
    State<Integer> n = state(0);
    Computed<Integer> unobserved = computed(() -> logged("unobserved", n.get()));
    unobserved.get();
    logging(computed(() -> logged("observed", n.get())));
    log.clear();

    batch(
        () -> {
          n.set(1);
          n.update(old -> old + 1);
          n.set(0);
        });

    assertThat(unobserved.get()).isZero();
    assertThat(log).isEmpty();
  }

  @Test
  void changingBackToTheValueThatWasLastReadIsNoChangeEither() {
    State<Integer> n = state(0);

    batch(
        () -> {
          n.set(1);
          logging(n);
          n.set(2);
          n.set(1);
        });

    assertThat(log).containsExactly(1);
  }

  @Test
  void aComputedThatReadTheValueInBetweenIsCorrectAfterwards() {
    State<Integer> n = state(0);
    Computed<Integer> copy = computed(() -> n.get());

    batch(
        () -> {
          n.set(1);
          log.add(copy.get());
          n.set(0);
        });

    assertThat(log).containsExactly(1);
    assertThat(copy.get()).isZero();
  }

  @Test
  void aNeverEqualStateNotifiesOnEveryWrite() {
    State<Integer> n = state(0, neverEqual());
    logging(n);

    n.set(0);
    batch(
        () -> {
          n.set(1);
          n.set(0);
        });

    assertThat(log).containsExactly(0, 0, 0);
  }

  @Test
  void whatAComputedWritesIsVisibleAtOnceAndEffectsWaitForTheOutermostRead() {
    State<Integer> side = state(0);
    logging(side);
    Computed<String> inner =
        computed(
            () -> {
              side.set(1);
              return logged("saw " + side.peek(), "x");
            });
    Computed<String> outer = computed(() -> logged("outer ends", inner.get()));

    outer.get();

    assertThat(log).containsExactly(0, "saw 1", "outer ends", 1);
  }

  @Test
  void aComputedThatWritesItsOwnSourceIsStaleAgainOnTheNextRead() {
    State<Integer> n = state(0);
    Computed<Integer> counting =
        computed(
            () -> {
              int seen = n.get();
              n.set(Math.min(seen + 1, 2));
              return logged("run", seen);
            });

    assertThat(Stream.generate(counting).limit(5)).containsExactly(0, 1, 2, 2, 2);
    assertThat(log).hasSize(3);
  }

  @Test
  void anEffectFollowsAComputedThatWritesItsOwnSourceUntilItSettles() {
    State<Integer> n = state(0);
    logging(
        computed(
            () -> {
              int seen = n.get();
              n.set(Math.min(seen, 10));
              return seen;
            }));

    n.set(50);
    n.set(3);

    assertThat(log).containsExactly(0, 10, 3);
    Invariants.check(n);
  }

  @Test
  void aComputedMayCreateNodes() {
    State<Integer> factor = state(2);
    State<Integer> n = state(1);
    Computed<Computed<Integer>> maker =
        computed(
            () -> {
              int by = factor.get();
              return computed(() -> n.get() * by);
            });
    logging(() -> maker.get().get());

    n.set(2);
    factor.set(3);

    assertThat(log).containsExactly(2, 4, 6);
    assertThat(Invariants.observerCount(n)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(longs = {Integer.MAX_VALUE - 9L, (1L << 32) - 9, 1L << 62})
  void theCountersGoOnWhereAnIntWouldWrap(long steps) {
    State<Integer> n = state(0);
    Computed<Integer> unobserved = computed(() -> n.get());
    logging(computed(() -> n.get()));
    Invariants.age(n, steps);

    for (int i = 1; i < 20; i++) {
      n.set(i);
      assertThat(unobserved.get()).isEqualTo(i);
    }

    assertThat(log).isEqualTo(IntStream.range(0, 20).boxed().toList());
  }
}
