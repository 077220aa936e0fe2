package dev.sinew;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.internal.graph.Invariants;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MarkCacheTest extends GraphFixture {
  private static Signal<Integer> chain(Signal<Integer> head, int length) {
    Signal<Integer> last = head;
    for (int i = 0; i < length; i++) {
      last = last.map(value -> value + 1);
    }
    return last;
  }

  private static void writeOften(State<Integer> state) {
    IntStream.range(0, 10).forEach(i -> state.update(value -> value + 1));
  }

  @Test
  void inABatchOfCachedWritesTheEffectsOfEachSourceRunInTheOrderTheySubscribed() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      List<State<Integer>> states = List.of(state(0), state(0), state(0));
      List<Signal<Integer>> sources = new ArrayList<>(states);
      Supplier<Signal<Integer>> any = () -> sources.get(random.nextInt(sources.size()));
      for (int i = 0; i < 5; i++) {
        Signal<Integer> a = any.get();
        Signal<Integer> b = any.get();
        sources.add(computed(() -> a.get() + b.get()));
      }
      Map<Signal<Integer>, List<Object>> subscribers = new HashMap<>();
      for (int i = 0; i < 10; i++) {
        Integer id = i;
        List<Signal<Integer>> read =
            Stream.generate(any)
                .limit(seed % 2 == 0 ? 1 : 1 + random.nextInt(2))
                .distinct()
                .toList();
        read.forEach(each -> subscribers.computeIfAbsent(each, key -> new ArrayList<>()).add(id));
        effect(() -> logged(id, read).forEach(Signal::get));
      }
      states.forEach(MarkCacheTest::writeOften);
      log.clear();

      batch(() -> states.forEach(each -> each.update(old -> old + 1)));

      for (List<Object> inOrder : subscribers.values()) {
        assertThat(log).as("seed %d", seed).containsSubsequence(inOrder);
      }
    }
  }

  @Test
  void aNewObserverHearsOfTheNextWriteAndSpoilsNoCacheElsewhere() {
    State<Integer> left = state(0);
    State<Integer> right = state(0);
    Signal<Integer> middle = chain(left, 3);
    Signal<Integer> other = chain(right, 5);
    Signal<Integer> end = chain(middle, 3);
    effect(() -> assertThat(end.get() + other.get()).isPositive());
    List.of(left, right).forEach(MarkCacheTest::writeOften);
    assertThat(Stream.of(left, right).map(Invariants::cachedBelow)).containsExactly(7, 6);

    logging(middle);
    assertThat(Stream.of(left, right).map(Invariants::cachedBelow)).containsExactly(0, 6);
    left.set(100);

    assertThat(log).containsExactly(13, 103);
  }

  @Test
  void aCacheKeepsNoClosedEffectAlive() {
    State<Integer> head = state(0);
    Signal<Integer> end = chain(head, 5);
    logging(end);
    WeakReference<Effect> closing = new WeakReference<>(logging(end));
    writeOften(head);
    assertThat(Invariants.cachedBelow(head)).isEqualTo(7);

    closing.get().close();

    CollectionTest.assertCollected(closing);
    Invariants.check(head);
  }

  @Test
  void manyStatesAboveOneChainTakeRoomInProportionToTheGraph() {
    List<State<Integer>> states = Stream.generate(() -> state(0)).limit(100).toList();
    logging(chain(computed(() -> states.stream().mapToInt(State::get).sum()), 98));

    states.forEach(MarkCacheTest::writeOften);

    assertThat(states.stream().mapToInt(Invariants::cachedBelow).sum()).isEqualTo(700);
    assertThat(log).hasSize(1_001).endsWith(1_098);
  }
}
