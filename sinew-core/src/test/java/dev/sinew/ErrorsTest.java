package dev.sinew;

import static dev.sinew.Option.named;
import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.onCleanup;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sinew.internal.graph.Invariants;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** Rules 12, 13 and 15: where exceptions go. */
class ErrorsTest extends GraphFixture {
  private final RuntimeException boom = new RuntimeException("boom");
  private final RuntimeException bang = new RuntimeException("bang");
  private final State<Integer> n = graph.batch(() -> state(0));

  private int failingAtOne(Throwable failure) {
    return n.get() == 1 ? raise(failure) : n.get();
  }

  @Test
  void aComputedKeepsItsExceptionUntilASourceChanges() {
    Computed<Integer> quotient = computed(() -> 6 / logged("run", n.get()));

    Throwable first = catchThrowable(quotient::get);
    state(0).set(1);
    assertThatThrownBy(quotient::peek).isInstanceOf(ArithmeticException.class).isSameAs(first);
    assertThat(log).hasSize(1);

    n.set(2);
    assertThat(quotient.get()).isEqualTo(3);
  }

  @Test
  void aReaderHearsOfARecoveryToTheSameValue() {
    Computed<String> flaky = computed(() -> n.get() == 1 ? raise(boom) : "fine");
    logging(() -> catchThrowable(flaky::get));

    n.set(1);
    n.set(2);

    assertThat(log).containsExactly(null, boom, null);
  }

  @Test
  void aCheckedExceptionThrownByStealthIsKeptAsItIs() {
    IOException checked = new IOException();
    Computed<Object> failing = computed(() -> raise(logged("run", checked)));

    assertThatThrownBy(failing::get).isSameAs(checked);
    assertThatThrownBy(failing::get).isSameAs(checked);
    assertThat(log).hasSize(1);
  }

  @Test
  void anEffectThatThrowsStopsNoOtherAndStaysSubscribed() {
    logging(() -> "first " + n.get());
    logging(() -> "second " + failingAtOne(boom));
    logging(() -> "third " + n.get());
    log.clear();

    assertThatThrownBy(() -> n.set(1)).isSameAs(boom);
    n.set(2);

    assertThat(log).containsExactly("first 1", "third 1", "first 2", "second 2", "third 2");
  }

  @Test
  void anEffectThatThrowsBeforeReadingAnythingStaysSubscribed() {
    AtomicBoolean broken = new AtomicBoolean();
    Computed<Integer> copy = computed(() -> n.get());
    State<Integer> trigger = state(0);
    logging(() -> broken.getAndSet(false) ? raise(boom) : trigger.get() + copy.get());
    broken.set(true);

    assertThatThrownBy(
            () ->
                batch(
                    () -> {
                      trigger.set(10);
                      n.set(1);
                    }))
        .isSameAs(boom);
    n.set(2);

    assertThat(log).containsExactly(0, 12);
  }

  @Test
  void furtherExceptionsAreSuppressedOntoTheFirst() {
    effect(() -> failingAtOne(boom));
    effect(() -> failingAtOne(bang));
    effect(() -> failingAtOne(boom));

    assertThatThrownBy(() -> n.set(1)).isSameAs(boom);

    assertThat(boom.getSuppressed()).containsExactly(bang);
  }

  @Test
  void anExceptionThatAComputedKeepsIsNeverAltered() {
    Computed<Integer> failing = computed(() -> failingAtOne(boom));
    effect(failing::get);
    effect(failing::get);
    assertThatThrownBy(() -> n.set(1)).isSameAs(boom);
    n.set(0);
    effect(() -> failingAtOne(bang));

    Throwable thrown = catchThrowable(() -> n.set(1));

    assertThat(thrown.getCause()).isSameAs(boom);
    assertThat(thrown.getSuppressed()).containsExactly(bang);
    assertThat(boom.getSuppressed()).isEmpty();
  }

  @Test
  @SuppressWarnings("serial")
  void nothingIsLostWhenTheFirstExceptionTakesNoSuppressedOnes() {
    RuntimeException closed = new RuntimeException("closed", null, false, false) {};
    effect(() -> failingAtOne(closed));
    effect(() -> failingAtOne(bang));

    assertThatThrownBy(() -> n.set(1)).hasSuppressedException(bang).cause().isSameAs(closed);
  }

  @Test
  void aFailedFirstRunGoesToTheCallerAndClosesTheEffect() {
    batch(
        () -> {
          assertThatThrownBy(
                  () ->
                      effect(
                          () -> {
                            log.add(n.get());
                            onCleanup(() -> log.add("cleanup"));
                            n.set(5);
                            throw boom;
                          }))
              .isSameAs(boom);
        });

    n.set(1);

    assertThat(log).containsExactly(0, "cleanup");
    assertThat(Invariants.observerCount(n)).isZero();
  }

  @Test
  void aCleanupThatThrowsIsNotCalledAgainAndStopsNothing() {
    effect(
        () -> {
          log.add(n.get());
          if (n.get() == 0) {
            onCleanup(() -> log.add("first"));
            onCleanup(() -> raise(logged("throwing", boom)));
            onCleanup(() -> log.add("last"));
          }
        });

    assertThatThrownBy(() -> n.set(1)).isSameAs(boom);
    n.set(2);
    n.set(3);

    assertThat(log).containsExactly(0, "last", "throwing", "first", 1, 2, 3);
  }

  @Test
  void closeThrowsWhatTheCleanupsThrewAlsoInABatch() {
    Scope scope =
        scope(
            () -> {
              onCleanup(() -> raise(bang));
              onCleanup(() -> raise(boom));
            });

    batch(
        () -> {
          assertThatThrownBy(scope::close).isSameAs(boom).hasSuppressedException(bang);
        });
  }

  @Test
  void theNearestHandlerTakesFailedFirstRunsRerunsAndCleanups() {
    RuntimeException early = new RuntimeException();
    Scope outer = scope().onError(failure -> log.add("outer"));
    Scope inner = outer.call(() -> scope().onError(log::add));
    Effect failed = inner.call(() -> effect(() -> raise(early)));
    inner.run(() -> effect(() -> effect(() -> failingAtOne(boom))));
    inner.own(() -> raise(bang));

    n.set(1);
    outer.close();

    assertThat(failed.isClosed()).isTrue();
    assertThat(log).containsExactly(early, boom, bang);
  }

  @Test
  void whatAHandlerThrowsGoesOutwardsWithTheOriginal() {
    scope()
        .onError(log::add)
        .run(
            () ->
                scope()
                    .onError(failure -> raise(bang))
                    .run(() -> effect(() -> failingAtOne(boom))));

    n.set(1);

    assertThat(log).containsExactly(bang);
    assertThat(bang.getSuppressed()).containsExactly(boom);
  }

  @Test
  void aHandlerIsUntrackedAndIsNotGivenItsOwnFailures() {
    Scope scope =
        scope()
            .onError(
                failure -> {
                  log.add(n.get());
                  effect(() -> raise(bang));
                });

    effect(() -> log.add(catchThrowable(() -> scope.run(() -> effect(() -> raise(boom))))));
    n.set(1);

    assertThat(log).containsExactly(0, bang);
  }

  @Test
  void anErrorIsNeverCachedAndTheEffectAboveItHearsOfLaterWrites() {
    State<Integer> other = state(0);
    LinkageError error = new LinkageError();
    AtomicBoolean broken = new AtomicBoolean();
    Computed<Integer> fragile = computed(() -> broken.get() ? raise(error) : n.get());
    Computed<Integer> unchecked = computed(() -> other.get());
    logging(computed(() -> fragile.get() + unchecked.get()));
    broken.set(true);

    assertThatThrownBy(
            () ->
                batch(
                    () -> {
                      n.set(1);
                      other.set(10);
                    }))
        .isSameAs(error);
    Invariants.check(n, other);
    broken.set(false);
    assertThat(fragile.get()).isEqualTo(1);
    other.set(20);

    assertThat(log).containsExactly(0, 21);
  }

  @Test
  void aCycleNamesItsPathHealsWhenItOpensAndLeavesNoEdge() {
    AtomicReference<Computed<Integer>> tax = new AtomicReference<>();
    Computed<Integer> total = computed(() -> n.get() == 1 ? tax.get().get() : 100, named("total"));
    tax.set(computed(() -> total.get() / 10, named("tax")));
    Scope readers = scope().onError(failure -> log.add(failure.getMessage()));
    readers.run(
        () -> {
          logging(total);
          logging(tax.get());
        });

    n.set(1);
    n.set(2);
    assertThat(log).hasSize(6).startsWith(100, 10).endsWith(100, 10);
    assertThat(log.get(2)).asString().contains("total -> tax -> total");

    n.set(1);
    readers.close();
    assertThat(Invariants.observerCount(n)).isZero();
  }

  @Test
  void aCycleNamesTheComputedsThatWereOnlyBeingChecked() {
    State<Boolean> closed = state(false);
    List<Computed<Integer>> last = new ArrayList<>();
    Computed<Integer> a = computed(() -> closed.get() ? last.get(0).get() : 0, named("a"));
    Computed<Integer> b = computed(() -> a.get() + 1, named("b"));
    last.add(computed(() -> b.get() + 1, named("c")));
    logging(last.get(0));

    assertThatThrownBy(() -> closed.set(true))
        .isInstanceOf(CycleException.class)
        .hasMessageContaining("c -> b -> a -> c");
    closed.set(false);

    assertThat(log).containsExactly(2, 2);
    Invariants.check(closed);
  }

  @Test
  void aCycleThroughPeekIsNamedToo() {
    AtomicReference<Computed<Integer>> a = new AtomicReference<>();
    Computed<Integer> c = computed(() -> a.get().peek(), named("c"));
    Computed<Integer> b = computed(c::peek, named("b"));
    a.set(computed(b::peek, named("a")));

    assertThatThrownBy(a.get()::get).hasMessageContaining("a -> b -> c -> a");
  }

  @Test
  void twoComputedsThatSwapWhichReadsWhichAreNoCycle() {
    AtomicReference<Computed<Integer>> b = new AtomicReference<>();
    Computed<Integer> a = computed(() -> n.get() == 0 ? 1 : b.get().get() + 1);
    b.set(computed(() -> n.get() == 0 ? a.get() + 1 : 10));
    logging(() -> a.get() + "/" + b.get().get());

    n.set(1);
    n.set(0);

    assertThat(log).containsExactly("1/2", "11/10", "1/2");
  }
}
