package dev.sinew;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.when;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.internal.graph.Invariants;
import org.junit.jupiter.api.Test;

class MirrorTest extends GraphFixture {
  private final Graph other = Graph.create("other");
  private final State<Integer> theirs = other.batch(() -> state(1));

  @Test
  void aMirrorFollowsValuesAndFailuresUntilItsOwnerCloses() {
    Scope owner = scope().onError(failure -> log.add("failed"));
    Signal<Integer> mirror = owner.call(() -> graph.mirror(theirs.map(value -> 6 / value)));
    owner.run(() -> logging(mirror));

    theirs.set(0);
    theirs.set(2);
    owner.close();
    theirs.set(3);

    assertThat(log).containsExactly(6, "failed", 3);
    assertThat(mirror.get()).isEqualTo(3);
    assertThat(Invariants.observerCount(theirs)).isZero();
  }

  @Test
  void fromInsideItsOwnGraphAMirrorNeedsAnInitialValue() {
    assertThatThrownBy(() -> batch(() -> graph.mirror(theirs)))
        .hasMessageContaining("mirror(initial, source)");

    batch(() -> logging(graph.mirror(-1, theirs)));

    assertThat(log).containsExactly(-1, 1);
  }

  @Test
  void aBusyTargetDoesNotHoldUpTheSource() {
    logging(graph.mirror(theirs));
    Threads.Hold hold = Threads.hold(graph, () -> {});

    theirs.set(2);
    theirs.set(3);
    hold.release();

    assertThat(log).containsExactly(1, 3);
  }

  @Test
  void mirrorsInBothDirectionsBetweenBusyGraphsNeverDeadlock() {
    State<Integer> ours = state(1);
    Signal<Integer> theirsHere = graph.mirror(theirs);
    Signal<Integer> oursThere = other.mirror(ours);
    Signal<Integer> echo = graph.mirror(oursThere);
    logging(() -> theirsHere.get() + echo.get());
    other.batch(() -> effect(oursThere::get));

    Threads.race(
        4,
        thread -> {
          for (int i = 0; i < 20_000; i++) {
            (thread % 2 == 0 ? ours : theirs).update(old -> old + 1);
          }
        });

    Threads.join(when(() -> theirsHere.get() == 40_001 && echo.get() == 40_001));
    assertThat(log).endsWith(80_002);
  }
}
