package dev.sinew.store;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sinew.Option;
import dev.sinew.Signal;
import dev.sinew.State;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SelectorTest extends ListFixture {
  private final State<Integer> selected = state(0);
  private final Selector<Integer> selector = Selector.of(selected);

  private void observe(int rows) {
    IntStream.range(0, rows).forEach(row -> logging(() -> row + " " + selector.isSelected(row)));
    log.clear();
  }

  @Test
  void movingASelectionAmongTenThousandRowsRerunsTwo() {
    observe(10_000);

    selected.set(7_000);
    selected.set(null);

    assertThat(log).containsExactly("0 false", "7000 true", "7000 false");
  }

  @Test
  void itIsCurrentInABatchAlsoThroughAComputed() {
    observe(3);
    Signal<Boolean> isSecond = computed(() -> selector.isSelected(1));
    effect(isSecond::get);

    batch(
        () -> {
          selected.set(1);
          assertThat(isSecond.get()).isTrue();
          selected.set(2);
        });

    // The answer for 1 was read while it was true, so it counts as changed, as a state would.
    assertThat(log).containsExactly("0 false", "1 false", "2 true");
  }

  @Test
  void anEffectNeverSeesItDisagreeWithItsSource() {
    Signal<Boolean> isSecond = computed(() -> selector.isSelected(1));
    logging(() -> selected.get() + " " + isSecond.get());

    selected.set(1);

    assertThat(log).containsExactly("0 false", "1 true");
  }

  @Test
  void aRollbackRerunsNothing() {
    observe(3);

    rolledBack(
        () -> {
          selected.set(1);
          assertThat(selector.isSelected(1)).isTrue();
        });

    assertThat(log).isEmpty();
    assertThat(selector.isSelected(0)).isTrue();
  }

  @Test
  void anUnobservedReaderIsCurrent() {
    Signal<Boolean> isSecond = computed(() -> selector.isSelected(1));
    assertThat(isSecond.get()).isFalse();

    selected.set(1);

    assertThat(isSecond.get()).isTrue();
  }

  @Test
  void everyReaderHearsOfAFailureAndOfTheRecovery() {
    Selector<Integer> halves = Selector.of(() -> selected.get() / 2);
    logging(() -> catchThrowable(() -> halves.isSelected(9)) == null);

    selected.set(null);
    selected.set(0);

    assertThat(log).containsExactly(true, false, true);
  }

  @Test
  void aSelectorMayFollowOneThatIsMadeAfterIt() {
    List<Selector<Integer>> inner = new ArrayList<>();
    Selector<Boolean> outer = Selector.of(() -> inner.get(0).isSelected(1));
    inner.add(Selector.of(selected));
    logging(() -> outer.isSelected(true));

    selected.set(1);
    selected.set(2);

    assertThat(log).containsExactly(false, true, false);
  }

  @Test
  void itWaitsForAListThatWasMadeAfterItAndSeesNoMixOfValues() {
    State<Integer> length = state(2);
    Signal<KeyedList<Integer, Integer>> ids =
        computed(
            () ->
                KeyedList.following(
                    () -> IntStream.range(0, length.get()).boxed().toList(), id -> id),
            Option.identityEquality());
    Signal<List<Integer>> copy = computed(() -> List.copyOf(ids.get()));
    Selector<Integer> last =
        Selector.of(
            () -> {
              int index = length.get() - 1;
              return copy.get().get(index);
            });
    IntStream.range(0, 100).forEach(id -> effect(() -> log.add(id + " " + last.isSelected(id))));
    log.clear();

    length.set(3);

    assertThat(log).containsExactlyInAnyOrder("1 false", "2 true");
  }
}
