package dev.sinew;

import static dev.sinew.Option.neverEqual;
import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.detachedScope;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.onCleanup;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.transaction;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.internal.graph.Invariants;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Rule 14. */
class TransactionTest extends GraphFixture {
  private final RuntimeException boom = new RuntimeException("boom");
  private final State<Integer> n = graph.batch(() -> state(0));

  @Test
  void aBatchThatThrowsKeepsItsWritesAndFlushesThem() {
    RuntimeException later = new RuntimeException();
    logging(n);
    effect(
        () -> {
          if (n.get() == 1) {
            throw later;
          }
        });

    assertThatThrownBy(
            () ->
                batch(
                    () -> {
                      n.set(1);
                      throw boom;
                    }))
        .isSameAs(boom);

    assertThat(log).containsExactly(0, 1);
    assertThat(boom.getSuppressed()).containsExactly(later);
  }

  @Test
  void aTransactionThatReturnsIsABatch() {
    logging(n);

    int result =
        transaction(
            () -> {
              n.set(1);
              n.set(2);
              return n.get();
            });

    assertThat(result).isEqualTo(2);
    assertThat(log).containsExactly(0, 2);
  }

  @Test
  void noEffectRunsForARollbackEvenIfComputedsThatAreNeverEqualWereRead() {
    State<Integer> loud = state(0, neverEqual());
    Computed<int[]> boxed = computed(() -> logged("run", new int[] {n.get() + loud.get()}));
    Computed<int[]> again = computed(() -> boxed.get().clone());
    logging(() -> again.get()[0]);
    int[] before = again.get();

    rolledBack(
        () -> {
          n.set(1);
          loud.set(2);
          assertThat(again.get()).containsExactly(3);
          n.set(5);
        });

    assertThat(again.get()).isSameAs(before);
    assertThat(log).containsExactly("run", 0, "run");
    Invariants.check(n);
  }

  @Test
  void aComputedGetsItsSourcesAndItsPreviousValueBack() {
    State<Integer> a = state(1);
    State<Integer> b = state(100);
    Computed<Integer> sum = computed(0, before -> before + (n.get() == 0 ? a.get() : b.get()));
    logging(sum);

    rolledBack(
        () -> {
          n.set(1);
          assertThat(sum.get()).isEqualTo(101);
        });
    b.set(200);
    a.set(2);

    assertThat(log).containsExactly(1, 3);
  }

  @Test
  void whatItMadeIsClosedAndWhatCleanupsWriteIsUndoneToo() {
    Scope outer = scope();
    outer.run(
        () ->
            rolledBack(
                () -> {
                  onCleanup(() -> log.add("cleanup"));
                  effect(
                      () -> {
                        n.update(old -> old + 1);
                        onCleanup(() -> n.update(old -> old - 1));
                      });
                  detachedScope().run(() -> logging(n));
                }));

    assertThat(n.get()).isZero();
    n.set(7);
    outer.close();

    assertThat(log).containsExactly(1, "cleanup");
  }

  @Test
  void anInnerRollbackKeepsTheOuterWritesAndAnOuterOneUndoesTheInner() {
    logging(n);

    transaction(
        () -> {
          n.set(1);
          rolledBack(() -> n.set(2));
        });
    rolledBack(() -> transaction(() -> n.set(3)));

    assertThat(n.get()).isEqualTo(1);
    assertThat(log).containsExactly(0, 1);
  }

  @Test
  void anEffectThatRollsBackItsOwnTransactionDoesNotRerunForIt() {
    Computed<Integer> twice = computed(() -> n.get() * 2);
    effect(
        () ->
            rolledBack(
                () -> {
                  n.set(50);
                  log.add(n.get() + twice.get());
                }));

    assertThat(log).containsExactly(150);
    n.set(1);
    assertThat(log).containsExactly(150, 150);
  }

  @Test
  void aComputedThatLostWhatItOwnedMakesItAgain() {
    Computed<Integer> owner =
        computed(
            () -> {
              int value = logged("open " + n.get(), n.get());
              onCleanup(() -> log.add("close " + value));
              return value;
            });
    logging(owner);

    rolledBack(
        () -> {
          n.set(1);
          owner.get();
        });

    assertThat(log).containsExactly("open 0", 0, "close 0", "open 1", "close 1", "open 0");
  }

  @Test
  void aChangeInPlaceCannotBeUndoneSoReadersHearOfIt() {
    State<List<String>> names = state(new ArrayList<>());
    logging(() -> names.get().size());

    rolledBack(
        () ->
            rolledBack(
                () -> {
                  names.mutate(list -> list.add("a"));
                  names.set(List.of());
                }));

    assertThat(log).containsExactly(0, 1);
  }

  @Test
  void aRollbackInAnEffectDoesNotReviveWhatAComputedMadeInIt() {
    effect(() -> rolledBack(() -> computed(() -> logging(n)).get()));

    n.set(1);

    assertThat(log).containsExactly(0);
  }

  @Test
  void aStateThatAComputedAndItsCleanupKeepInStepSurvivesRollbacks() {
    State<Integer> open = state(0);
    Computed<Integer> owner =
        computed(
            () -> {
              open.update(old -> old + 1);
              onCleanup(() -> open.update(old -> old - 1));
              return n.get();
            });
    Effect reader = effect(owner::get);
    logging(open);

    rolledBack(
        () -> {
          n.set(1);
          owner.get();
        });
    rolledBack(
        () -> {
          n.set(2);
          owner.get();
          n.set(3);
          owner.get();
        });
    assertThat(open.get()).isEqualTo(1);
    reader.close();

    assertThat(open.get()).isZero();
  }
}
