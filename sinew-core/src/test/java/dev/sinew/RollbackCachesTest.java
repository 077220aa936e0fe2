package dev.sinew;

import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RollbackCachesTest extends GraphFixture {
  @Test
  void aChangeInPlaceOutlivesARollbackAndItsReadersHearOfIt() {
    State<List<Integer>> list = state(new ArrayList<>());
    List<Integer> sizes = new ArrayList<>();
    effect(() -> sizes.add(list.get().size()));

    rolledBack(
        () -> {
          List<Integer> first = list.get();
          list.set(new ArrayList<>(List.of(7, 8)));
          list.set(first);
          list.mutate(items -> items.add(1));
        });

    assertThat(sizes).containsExactly(0, 1);
  }

  @Test
  void anUnobservedComputedSeesAChangeInPlace() {
    State<List<Integer>> list = state(new ArrayList<>());
    Signal<Integer> size = list.map(List::size);
    assertThat(size.get()).isZero();

    list.mutate(items -> items.add(1));

    assertThat(size.get()).isEqualTo(1);
  }

  @Test
  void aComputedFirstReadInARollbackForgetsWhatItSaw() {
    State<Integer> n = state(1);
    Signal<Integer> twice = n.map(value -> 2 * value);

    rolledBack(
        () -> {
          n.set(5);
          assertThat(twice.get()).isEqualTo(10);
        });

    assertThat(twice.get()).isEqualTo(2);
  }
}
