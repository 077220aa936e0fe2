package dev.sinew;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.onCleanup;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.transaction;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Rules 5, 10 and 11: what the garbage collector may take, and what it may not. */
class CollectionTest extends GraphFixture {
  private final State<Integer> n = graph.batch(() -> state(0));

  static void assertCollected(WeakReference<?> reference) {
    for (int i = 0; i < 20 && reference.get() != null; i++) {
      System.gc();
    }
    assertThat(reference.get()).isNull();
  }

  private WeakReference<?> afterUsing(Consumer<Computed<Integer>> use) {
    Computed<Integer> inner = computed(() -> n.get());
    use.accept(computed(() -> inner.get()));
    return new WeakReference<>(inner);
  }

  @Test
  void aComputedThatWasOnlyReadIsCollected() {
    assertCollected(afterUsing(Computed::get));
  }

  @Test
  void aComputedIsCollectedOnceItsEffectIsClosedThoughTheHandleIsKept() {
    assertCollected(
        afterUsing(
            computed -> {
              Effect effect = effect(computed::get);
              n.set(1);
              effect.close();
              log.add(effect);
            }));
  }

  @Test
  void aComputedThatItsEffectStoppedReadingIsCollected() {
    State<Signal<Integer>> current = state(n);
    logging(() -> current.get().get());

    assertCollected(
        afterUsing(
            computed -> {
              current.set(computed);
              current.set(n);
            }));
    assertThat(log).hasSize(3);
  }

  @Test
  void anOpenScopeKeepsNeitherAComputedNorAClosedEffect() {
    Scope scope = scope();

    assertCollected(scope.call(() -> afterUsing(computed -> effect(computed::get).close())));

    assertThat(scope.isClosed()).isFalse();
  }

  @Test
  void aComputedIsCollectedThoughOneThatItMadeIsObserved() {
    Computed<Computed<Integer>> maker = computed(() -> computed(() -> n.get()));
    logging(maker.get());
    WeakReference<?> reference = new WeakReference<>(maker);
    maker = null;

    assertCollected(reference);
  }

  @Test
  void anOpenEffectLivesAsLongAsItsSources() {
    logging(computed(() -> n.get()));

    assertCollected(new WeakReference<>(new Object()));
    n.set(1);

    assertThat(log).containsExactly(0, 1);
  }

  @Test
  void anOpenEffectIsCollectedWithItsSources() {
    State<Integer> source = state(0);
    logging(source);
    source.set(1);
    WeakReference<?> reference = new WeakReference<>(source);
    source = null;

    assertCollected(reference);
  }

  @Test
  void aReplacedValueIsLetGoWhenTheFlushEnds() {
    State<Object> value = state(new Object());
    WeakReference<?> first = new WeakReference<>(value.get());
    batch(() -> value.set(new Object()));
    assertCollected(first);

    WeakReference<?> second = new WeakReference<>(value.get());
    transaction(() -> value.set("last"));
    assertCollected(second);
    assertThat(value.get()).isEqualTo("last");
  }

  @Test
  void aThreadKeepsNoGraphAlive() {
    Graph used = Graph.create("used");
    used.batch(() -> state(0)).set(1);
    WeakReference<?> reference = new WeakReference<>(used.engine);
    used = null;

    assertCollected(reference);
  }

  @Test
  void anOpenScopeKeepsNoComputedThatHasLetGoOfWhatItOwned() {
    Scope scope = scope();

    assertCollected(
        scope.call(
            () -> {
              Computed<Integer> owner =
                  computed(
                      () -> {
                        onCleanup(() -> log.add("close"));
                        return n.get();
                      });
              effect(owner::get).close();
              return new WeakReference<>(owner);
            }));

    assertThat(log).containsExactly("close");
    assertThat(scope.isClosed()).isFalse();
  }
}
