package dev.sinew;

import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.transaction;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RollbackCachesTest {
  private static void rollBack(Runnable code) {
    assertThatThrownBy(
            () ->
                transaction(
                    () -> {
                      code.run();
                      throw new ArithmeticException();
                    }))
        .isInstanceOf(ArithmeticException.class);
  }

  @Test
  void aChangeInPlaceOutlivesARollbackAndItsReadersHearOfIt() {
    State<List<Integer>> list = state(new ArrayList<>());
    List<Integer> sizes = new ArrayList<>();
    effect(() -> sizes.add(list.get().size()));

    rollBack(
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

    rollBack(
        () -> {
          n.set(5);
          assertThat(twice.get()).isEqualTo(10);
        });

    assertThat(twice.get()).isEqualTo(2);
  }
}
