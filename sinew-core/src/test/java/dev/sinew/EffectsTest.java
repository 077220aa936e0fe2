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

import dev.sinew.internal.graph.Invariants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rules 7 to 9: when effects run, in what order, and how a loop ends. */
class EffectsTest extends GraphFixture {
  @Test
  void anEffectRunsAtOnceAlsoInABatchAndRerunsWhenTheOutermostOneEnds() {
    State<Integer> n = state(0);

    batch(
        () -> {
          logging(n);
          batch(() -> n.set(1));
          n.set(2);
          log.add("end");
        });

    assertThat(log).containsExactly(0, "end", 2);
  }

  @Test
  void aRerunIsOnTheWritersThread() {
    State<Integer> n = state(0);
    logging(() -> n.get() == 0 ? null : Thread.currentThread());

    Thread writer =
        Threads.run(
            () -> {
              n.set(1);
              return Thread.currentThread();
            });

    assertThat(log).containsExactly(null, writer);
  }

  @Test
  void writesInAnEffectAndInACleanupAreBatched() {
    State<Integer> a = state(0);
    State<Integer> b = state(0);
    logging(() -> a.get() + "/" + b.get());

    effect(
            () -> {
              a.set(1);
              b.set(1);
              onCleanup(
                  () -> {
                    a.set(2);
                    b.set(2);
                  });
            })
        .close();

    assertThat(log).containsExactly("0/0", "1/1", "2/2");
  }

  @Test
  void effectsRunInTheOrderTheySubscribed() {
    State<Boolean> late = state(false);
    State<Integer> n = state(0);
    logging(() -> late.get() ? "late " + n.get() : "");
    logging(() -> "first " + n.get());
    logging(() -> "second " + n.get());
    late.set(true);
    log.clear();

    n.set(1);

    assertThat(log).containsExactly("first 1", "second 1", "late 1");
  }

  @Test
  void anEffectKeepsItsPlaceWhenItsOtherReadsChange() {
    State<Boolean> both = state(true);
    State<Integer> extra = state(0);
    State<Integer> n = state(0);
    logging(() -> "first " + (both.get() ? extra.get() + n.get() : n.get()));
    logging(() -> "second " + n.get());
    both.set(false);
    log.clear();

    n.set(1);

    assertThat(log).containsExactly("first 1", "second 1");
  }

  @Test
  void anInnerEffectThatIsGuardedByItsOwnerNeverSeesNull() {
    State<String> user = state("Ada");
    effect(
        () -> {
          if (user.peek() != null) {
            logging(user); // Subscribes before its owner does.
          }
          user.get();
        });

    user.set(null);

    assertThat(log).containsExactly("Ada");
  }

  @Test
  void anEffectWaitsForAStaleOwnerThroughScopesAndComputeds() {
    State<Boolean> shown = state(true);
    State<String> user = state("Ada");
    effect(
        () -> {
          if (shown.get()) {
            Computed<Effect> part = computed(() -> scope().call(() -> logging(user)));
            effect(part::get);
          }
        });

    batch(
        () -> {
          user.set(null);
          shown.set(false);
        });

    assertThat(log).containsExactly("Ada");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anEffectWaitsForAStaleComputedThatOwnsIt(boolean observed) {
    State<String> user = state("Ada");
    Computed<Boolean> owner =
        computed(
            () -> {
              if (user.peek() != null) {
                logging(user);
              }
              return user.get() != null;
            });
    if (observed) {
      effect(owner::get);
    } else {
      owner.get();
    }

    user.set(null);

    assertThat(log).containsExactly("Ada");
  }

  @Test
  void anEffectStillRunsWhenItsStaleOwnerTurnsOutUnchanged() {
    State<Integer> n = state(1);
    Computed<Boolean> positive = computed(() -> n.get() > 0);
    effect(
        () -> {
          logging(n);
          log.add(positive.get());
        });

    n.set(2);

    assertThat(log).containsExactly(1, true, 2);
  }

  @Test
  void innerAndOuterEffectsEachRerunForTheirOwnSource() {
    State<Integer> outer = state(0);
    State<Integer> inner = state(0);
    effect(
        () -> {
          logging(() -> "inner " + inner.get());
          log.add("outer " + outer.get());
        });
    log.clear();

    inner.set(1);
    outer.set(1);

    assertThat(log).containsExactly("inner 1", "inner 1", "outer 1");
  }

  @Test
  void anEffectThatChangesWhatItReadRunsUntilItSettles() {
    State<Integer> n = state(0);

    effect(() -> n.set(Math.min(logged("run", n.get()) + 1, 5)));

    assertThat(n.get()).isEqualTo(5);
    assertThat(log).hasSize(6);
  }

  @Test
  void anEffectThatWritesBeforeItReadsRunsOnce() {
    State<Integer> source = state(0);
    State<Integer> copy = state(0);
    effect(
        () -> {
          copy.set(source.get());
          log.add(copy.get());
        });

    source.set(1);

    assertThat(log).containsExactly(0, 1);
  }

  @Test
  void aLoopFailsAfterAHundredRunsNamingTheEffectAndTheStateAndTheGraphStaysUsable() {
    State<Boolean> looping = state(false);
    State<Integer> draft = state(0, named("draft"));
    State<Integer> unread = state(0, named("unread"));
    Computed<Integer> current = computed(() -> draft.get());
    effect(
        () -> {
          int seen = logged("run", current.get());
          if (looping.get()) {
            draft.set(seen + 1);
            unread.set(seen + 1);
          }
        },
        named("autosave"));
    log.clear();

    assertThatThrownBy(() -> looping.set(true))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll("Effect 'autosave'", "100 times", "'draft'", "peek()");
    assertThat(log).hasSize(100);
    Invariants.check(draft);

    looping.set(false);
    draft.set(-1);
    assertThat(log).hasSize(102);
  }

  @Test
  void anEffectThatLoopsFromTheStartIsClosedBecauseItsMakerGetsNoHandle() {
    State<Integer> n = state(0, named("n"));

    assertThatThrownBy(() -> effect(() -> n.set(n.get() + 1))).hasMessageContaining("'n'");

    assertThat(n.get()).isEqualTo(100);
    assertThat(Invariants.observerCount(n)).isZero();
  }

  @Test
  void twoEffectsThatFeedEachOtherAreStopped() {
    State<Integer> a = state(0, named("a"));
    State<Integer> b = state(0, named("b"));
    effect(() -> b.set(a.get() == 0 ? 0 : a.get() + 1), named("ping"));
    effect(() -> a.set(b.get()), named("pong"));

    assertThatThrownBy(() -> a.set(1)).hasMessageContainingAll("'ping'", "'a'");

    assertThat(a.get()).isEqualTo(101);
  }

  @Test
  void aComputedThatNeverSettlesIsStoppedEvenIfItsEffectNeverReruns() {
    State<Integer> n = state(0, named("n"));
    Computed<String> restless =
        computed(
            () -> {
              if (n.get() > 0) {
                n.set(n.get() + 1);
              }
              return "same";
            });
    effect(() -> log.add(restless.get()), named("reader"));

    assertThatThrownBy(() -> n.set(1)).hasMessageContainingAll("'reader'", "'n'");

    assertThat(log).containsExactly("same");
    n.set(0);
    Invariants.check(n);
  }

  @Test
  void runsThatChangeNothingAndRunsInOtherFlushesAreNoLoop() {
    State<Integer> latest = state(0);
    State<Integer> head = state(0);
    logging(latest);
    State<Integer> previous = head;
    for (int i = 0; i < 150; i++) {
      State<Integer> from = previous;
      State<Integer> to = state(0);
      int step = i + 1;
      effect(
          () -> {
            latest.set(from.get() * step);
            to.set(from.get());
          });
      previous = to;
    }

    head.set(1);
    assertThat(log).hasSize(151);
    for (int i = 2; i < 150; i++) {
      head.set(i);
    }

    assertThat(previous.get()).isEqualTo(149);
  }

  @Test
  void anEffectThatIsReachedTwiceStillRunsAfterEarlierSubscribers() {
    State<Integer> n = state(0);
    State<Integer> other = state(0);
    Computed<Integer> copy = n.map(value -> value);
    effect(() -> logged("a", copy.get()));
    effect(() -> logged("b", n.get()));
    effect(() -> logged("c", other.get() + n.get() + copy.get()));
    effect(() -> logged("d", n.get()));
    log.clear();

    n.set(1);
    batch(
        () -> {
          other.set(1);
          n.set(2);
        });

    assertThat(log.subList(0, 4)).containsExactly("a", "b", "c", "d");
    assertThat(log.subList(4, 8)).containsSubsequence("b", "c", "d").containsSubsequence("a", "c");
  }

  @Test
  void aLoopThroughTheCleanupOfADroppedComputedIsStopped() {
    State<Integer> n = state(0, named("n"));
    effect(
        () -> {
          n.get();
          computed(
                  () -> {
                    onCleanup(() -> n.update(old -> old + 1));
                    return 1;
                  })
              .get();
        });

    assertThatThrownBy(() -> n.set(1)).hasMessageContainingAll("100 times", "'n'");
  }

  @Test
  void anEffectNeverMakesTheComputedThatOwnsItRun() {
    State<Integer> n = state(0);

    computed(
            () -> {
              log.add(n.get());
              return effect(() -> n.set(n.get() + 1));
            })
        .get();

    assertThat(log).containsExactly(0);
    assertThat(Invariants.observerCount(n)).isZero();
  }

  @Test
  void aComputedOnABranchThatAWaitingEffectDropsDoesNotRunForItsInnerEffect() {
    State<String> user = state("Ada");
    State<Boolean> shown = state(true);
    State<Integer> tick = state(0);
    Computed<Integer> same = tick.map(value -> 0);
    Computed<String> view =
        computed(
            () -> {
              logging(user);
              return user.get();
            });
    effect(
        () -> {
          same.get();
          effect(
              () -> {
                if (shown.get()) {
                  view.get();
                }
              });
        });

    batch(
        () -> {
          user.set(null);
          shown.set(false);
          tick.set(1);
        });

    assertThat(log).containsExactly("Ada");
  }

  @Test
  void whenMakingAnEffectThrowsForAnyReasonNoEffectIsLeft() {
    State<Integer> n = state(0);
    State<Integer> read = state(0);
    effect(() -> log.add(1 / (1 - n.get())));

    assertThatThrownBy(() -> effect(() -> n.set(read.get() + 1)))
        .isInstanceOf(ArithmeticException.class);

    assertThat(Invariants.observerCount(read)).isZero();
    assertThat(Invariants.observerCount(n)).isEqualTo(1);
  }
}
