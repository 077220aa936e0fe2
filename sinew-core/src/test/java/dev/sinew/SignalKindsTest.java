package dev.sinew;

import static dev.sinew.Option.equality;
import static dev.sinew.Option.guard;
import static dev.sinew.Option.named;
import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.inject;
import static dev.sinew.Signals.onCleanup;
import static dev.sinew.Signals.reducer;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.transaction;
import static dev.sinew.Signals.untracked;
import static dev.sinew.Signals.writable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.internal.graph.Invariants;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** The kinds of signal that are built on states and computeds, and misuse of any of them. */
class SignalKindsTest extends GraphFixture {
  @Test
  void aChangeInPlaceRerunsReadersEvenIfItThrowsOrIsFollowedByAChangeBack() {
    List<String> list = new ArrayList<>();
    State<List<String>> names = state(list);
    logging(() -> names.get().size());

    names.mutate(value -> value.add("a"));
    assertThatThrownBy(
            () ->
                names.mutate(
                    value -> {
                      value.add("b");
                      throw new ArithmeticException();
                    }))
        .isInstanceOf(ArithmeticException.class);
    batch(
        () -> {
          names.mutate(value -> value.add("c"));
          names.set(List.of());
          names.set(list);
        });

    assertThat(log).containsExactly(0, 1, 2, 3);
  }

  @Test
  void aWriteTracksNothing() {
    State<Integer> step = state(1);
    State<Integer> n = state(0);
    State<Integer> alias = writable(() -> n.get(), value -> n.set(value + step.get()));
    effect(
        () -> {
          n.update(old -> old + step.get());
          n.mutate(old -> step.get());
          alias.update(old -> old);
        });

    step.set(5);

    assertThat(n.get()).isEqualTo(2);
    assertThat(Invariants.observerCount(n)).isZero();
  }

  @Test
  void aReadOnlyViewFollowsItsStateAndCannotBeCastBack() {
    State<Integer> n = state(1);
    Signal<Integer> view = n.readOnly();
    logging(view);

    n.set(2);

    assertThat(log).containsExactly(1, 2);
    assertThat(view).isNotInstanceOf(State.class);
  }

  @Test
  void mapIsACachedComputedInItsSourcesGraph() {
    State<String> word = Graph.create("other").batch(() -> state("a"));
    Computed<Integer> length = word.readOnly().map(text -> logged(text, text.length()));

    word.set("abc");

    assertThat(length.get() + length.get()).isEqualTo(6);
    assertThat(log).containsExactly("abc");
  }

  @Test
  void aLambdaIsASignal() {
    State<Integer> n = state(1);
    Signal<Integer> twice = () -> n.get() * 2;
    logging(twice.map(value -> value + 1));
    logging(twice::peek);

    n.set(2);

    assertThat(log).containsExactly(3, 2, 5);
  }

  @Test
  void aWritableComputedHandsWritesToItsSetterInOneBatch() {
    State<String> first = state("Ada");
    State<String> last = state("Lovelace");
    State<String> full =
        writable(
            () -> first.get() + " " + last.get(),
            name -> {
              first.set(name.split(" ", 2)[0]);
              last.set(name.split(" ", 2)[1]);
            },
            guard(name -> name.contains(" "), "it must have two words"));
    logging(full);

    full.set("Grace Hopper");
    full.update(name -> name.toUpperCase(Locale.ROOT));
    assertThatThrownBy(() -> full.set("Cher")).hasMessageContaining("two words");

    assertThat(log).containsExactly("Ada Lovelace", "Grace Hopper", "GRACE HOPPER");
  }

  @Test
  void aWritableComputedRefusesAChangeInPlace() {
    State<List<String>> backing = state(new ArrayList<>());
    State<List<String>> alias = writable(backing, backing::set);

    assertThatThrownBy(() -> alias.mutate(list -> list.add("a")))
        .hasMessageContaining("the state behind it");

    assertThat(backing.get()).isEmpty();
  }

  @Test
  void aComputedReceivesItsLastGoodValueAndIsLazy() {
    State<Integer> n = state(1);
    Computed<Integer> sum = computed(100, before -> before + 12 / n.get());

    assertThat(sum.get()).isEqualTo(112);
    n.set(2);
    n.set(0);
    assertThatThrownBy(sum::get).isInstanceOf(ArithmeticException.class);
    n.set(3);
    assertThat(sum.get()).isEqualTo(116);
  }

  @Test
  void aReducerSeesEveryAction() {
    Reducer<Integer, String> count =
        reducer(0, (n, action) -> action.equals("increment") ? n + 1 : n);
    logging(count);

    batch(
        () -> {
          count.dispatch("increment");
          count.dispatch("increment");
        });
    count.dispatch("nothing");

    assertThat(log).containsExactly(0, 2);
    assertThat(count.readOnly()).isNotInstanceOfAny(State.class, Reducer.class);
  }

  @Test
  void aCleanupWithNoOwnerSaysWhereItBelongs() {
    assertThatThrownBy(() -> onCleanup(() -> {}))
        .hasMessageContainingAll("no owner", "inside an effect");
    assertThatThrownBy(() -> batch(() -> onCleanup(() -> {}))).hasMessageContaining("no owner");
  }

  @Test
  void aNullFunctionFailsAtOnce() {
    State<Integer> n = state(0);
    Runnable none = null;
    List<ThrowingCallable> calls =
        List.of(
            () -> computed(null),
            () -> effect(none),
            () -> scope(none),
            () -> batch(none),
            () -> transaction(none),
            () -> untracked(none),
            () -> onCleanup(none),
            () -> n.update(null),
            () -> n.mutate(null),
            () -> n.map(null),
            () -> writable(n, null),
            () -> reducer(0, null),
            () -> equality(null),
            () -> guard(null, ""),
            () -> named(null),
            () -> graph.post(none),
            () -> scope().run(none),
            () -> scope().own(null),
            () -> scope().onError(null),
            () -> inject(null));

    for (ThrowingCallable call : calls) {
      assertThatThrownBy(call)
          .isInstanceOf(NullPointerException.class)
          .hasMessageContaining("() was given null");
    }
  }
}
