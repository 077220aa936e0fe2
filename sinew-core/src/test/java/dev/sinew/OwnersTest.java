package dev.sinew;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.onCleanup;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.internal.graph.Invariants;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** Rule 10: what an owner closes, and closing from anywhere. */
class OwnersTest extends GraphFixture {
  private void logOnCleanup(Object entry) {
    onCleanup(() -> log.add(entry));
  }

  @Test
  void aCheckFindsItsWayBackAfterAComputedHasClosedTheEffectBelowIt() {
    State<Integer> n = state(0);
    List<Effect> effects = new ArrayList<>();
    Computed<Integer> closing =
        computed(
            () -> {
              effects.forEach(Effect::close);
              return n.get();
            });
    Computed<Integer> last = closing.map(value -> value + 1).map(value -> value * 10);
    effects.add(logging(last));

    int read =
        batch(
            () -> {
              n.set(1);
              return last.get();
            });

    assertThat(read).isEqualTo(20);
    assertThat(log).containsExactly(10);
    Invariants.check(n, last);
  }

  @Test
  void whatAnOwnerOwnsIsClosedLastFirstBeforeItRerunsAndWhenItCloses() {
    State<Integer> n = state(0);
    Effect outer =
        effect(
            () -> {
              log.add("run " + n.get());
              logOnCleanup("a");
              effect(
                  () -> {
                    logOnCleanup("b");
                    logOnCleanup("c");
                  });
              scope(() -> logOnCleanup("d"));
              logOnCleanup("e");
            });

    n.set(1);
    outer.close();
    outer.close();
    n.set(2);

    assertThat(log)
        .containsExactly("run 0", "e", "d", "c", "b", "a", "run 1", "e", "d", "c", "b", "a");
    assertThat(outer.isClosed()).isTrue();
  }

  @Test
  void aCleanupIsUntracked() {
    State<Integer> n = state(0);
    State<Integer> read = state(0);
    Effect other = effect(() -> onCleanup(read::get));
    effect(
        () -> {
          log.add(n.get());
          onCleanup(read::get);
          other.close();
        });

    n.set(1);
    read.set(1);

    assertThat(log).containsExactly(0, 1);
  }

  @Test
  void anEffectCanCloseItselfInItsBody() {
    State<Integer> n = state(0);
    State<Integer> later = state(0);
    AtomicReference<Effect> self = new AtomicReference<>();
    self.set(
        effect(
            () -> {
              if (n.get() == 1) {
                logOnCleanup("before");
                self.get().close();
                later.get();
                logOnCleanup("after");
                logging(() -> "inner");
              }
            }));

    n.set(1);

    assertThat(log).containsExactly("before", "after");
    assertThat(Invariants.observerCount(n) + Invariants.observerCount(later)).isZero();
  }

  @Test
  void anEffectThatItsOwnCleanupClosesDoesNotRunAgain() {
    State<Integer> n = state(0);
    AtomicReference<Effect> self = new AtomicReference<>();
    self.set(
        effect(
            () -> {
              log.add(n.get());
              logOnCleanup("first");
              onCleanup(() -> self.get().close());
            }));

    n.set(1);

    assertThat(log).containsExactly(0, "first");
    Invariants.check(n);
  }

  @Test
  void aCleanupCanCloseAnAncestor() {
    Scope root = scope(() -> logOnCleanup("root"));
    Scope leaf =
        root.call(
            () ->
                scope(
                    () ->
                        scope(
                            () -> {
                              logOnCleanup("first");
                              onCleanup(root::close);
                            })));

    leaf.close();

    assertThat(log).containsExactly("first", "root");
  }

  @Test
  void anEffectThatAComputedClosesWhileItIsCheckedDoesNotRunButOthersDo() {
    State<Integer> n = state(0);
    AtomicReference<Effect> victim = new AtomicReference<>();
    Computed<Integer> closing =
        computed(
            () -> {
              if (n.get() == 1) {
                victim.get().close();
              }
              return n.get();
            });
    victim.set(logging(() -> "victim " + closing.get()));
    logging(() -> "other " + closing.get());

    n.set(1);
    n.set(2);

    assertThat(log).containsExactly("victim 0", "other 0", "other 1", "other 2");
    Invariants.check(n);
  }

  @Test
  void anEffectThatIsClosedInABatchDoesNotRunAtItsEnd() {
    State<Integer> n = state(0);
    Effect effect = logging(n);

    batch(
        () -> {
          n.set(1);
          effect.close();
        });

    assertThat(log).containsExactly(0);
  }

  @Test
  void whatIsMadeInAClosedOwnerIsClosedAtOnce() {
    Scope closed = scope();
    closed.close();

    Effect effect = closed.call(() -> logging(() -> "effect"));
    Scope scope = closed.call(() -> scope(() -> logOnCleanup("cleanup")));
    closed.own(() -> log.add("resource"));

    assertThat(log).containsExactly("cleanup", "resource");
    assertThat(effect.isClosed() && scope.isClosed()).isTrue();
  }

  @Test
  void whatACleanupMakesBeforeARerunBelongsToTheOwnersOwner() {
    State<Integer> n = state(0);
    Scope root =
        scope(
            () ->
                effect(
                    () -> {
                      int run = n.get();
                      onCleanup(
                          () ->
                              effect(
                                  () -> {
                                    log.add("made " + run);
                                    logOnCleanup("closed " + run);
                                  }));
                    }));

    n.set(1);
    root.close();

    assertThat(log).containsExactly("made 0", "closed 0");
  }

  @Test
  void noEdgeIsLeftAfterAnEffectDropsAComputedReadsItAgainAndCloses() {
    State<Boolean> on = state(true);
    State<Integer> n = state(0);
    Computed<Integer> copy = computed(() -> n.get());
    Effect effect = logging(() -> on.get() ? copy.get() : -1);

    on.set(false);
    n.set(1);
    on.set(true);
    effect.close();

    assertThat(log).containsExactly(0, -1, 1);
    assertThat(List.of(on, n, copy)).allMatch(signal -> Invariants.observerCount(signal) == 0);
  }

  @Test
  void aComputedClosesWhatItOwnsOnLosingItsLastObserverAndIsThenStale() {
    Computed<Object> connection =
        computed(
            () -> {
              logOnCleanup("close");
              return logged("open", new Object());
            });
    Computed<Object> user = computed(() -> connection.get());
    Effect first = effect(user::get);
    Effect second = effect(user::get);
    Object before = user.get();

    first.close();
    assertThat(log).containsExactly("open");
    second.close();
    assertThat(log).containsExactly("open", "close");

    assertThat(user.get()).isNotSameAs(before);
    assertThat(log).containsExactly("open", "close", "open");
  }

  @Test
  void aComputedThatOwnsNothingKeepsItsValueOnLosingItsLastObserver() {
    State<Integer> n = state(1);
    Computed<Integer> copy = computed(() -> logged("run", n.get()));

    effect(copy::get).close();
    effect(copy::get).close();

    assertThat(copy.get()).isEqualTo(1);
    assertThat(log).hasSize(1);
  }

  @Test
  void statesAndComputedsOutliveTheirScope() {
    Scope scope = scope();
    State<Integer> n = scope.call(() -> state(1));
    Computed<Integer> twice = scope.call(() -> computed(() -> n.get() * 2));
    logging(twice);

    scope.close();
    n.set(2);

    assertThat(log).containsExactly(2, 4);
  }

  @Test
  void whatANeverObservedComputedOwnsEndsWithTheScopeThatMadeIt() {
    State<Integer> n = state(0);

    scope(() -> computed(() -> logging(n)).get()).close();
    n.set(1);

    assertThat(log).containsExactly(0);
  }

  @Test
  void whatAnObservedComputedOwnsOutlivesTheScopeThatMadeIt() {
    Scope scope = scope();
    Computed<Integer> owner =
        scope.call(
            () ->
                computed(
                    () -> {
                      logOnCleanup("close");
                      return 1;
                    }));
    Effect reader = logging(owner);

    scope.close();
    assertThat(log).containsExactly(1);
    reader.close();

    assertThat(log).containsExactly(1, "close");
  }
}
