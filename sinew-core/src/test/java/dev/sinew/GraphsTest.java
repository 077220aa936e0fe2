package dev.sinew;

import static dev.sinew.Option.named;
import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.onCleanup;
import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

/** Rules 17 and 20: which graph a node is in, and how graphs are kept apart. */
class GraphsTest extends GraphFixture {
  private final Graph other = Graph.create("other");
  private final State<Integer> theirs = other.batch(() -> state(0, named("theirs")));

  @Test
  void aNodeBelongsToTheGraphWhoseCodeMadeItElseToTheSharedOne() {
    other.batch(() -> logging(() -> theirs.get() + " " + Graph.current()));

    theirs.set(1);

    assertThat(log).containsExactly("0 Graph 'other'", "1 Graph 'other'");
    assertThat(other.scope().call(Graph::current)).isEqualTo(other).hasSameHashCodeAs(other);
    assertThat(Graph.current()).isEqualTo(graph);
    assertThat(Threads.run(Graph::current)).isEqualTo(Graph.shared());
  }

  @Test
  void touchingAnotherGraphFromInsideThrowsAndPointsToTheWays() {
    Computed<Integer> derived = theirs.map(value -> value);
    derived.get();
    Scope scope = other.scope();
    List<Runnable> touches =
        List.of(
            theirs::get,
            theirs::peek,
            derived::get,
            () -> theirs.set(1),
            () -> theirs.update(n -> 1),
            () -> other.batch(() -> {}),
            () -> scope.run(() -> {}));

    for (Runnable touch : touches) {
      assertThatThrownBy(() -> effect(touch, named("intruder")))
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContainingAll(
              "Graph 'other'", "Graph 'test'", "'intruder'", "batch()", "post()", "mirror");
    }
    assertThatThrownBy(() -> batch(() -> theirs.get())).hasMessageContaining("State 'theirs'");
    assertThat(theirs.get()).isZero();
  }

  @Test
  void separateGraphsRunInParallel() {
    State<Integer> ours = state(0);
    logging(ours);
    Threads.Hold hold = Threads.hold(other, () -> theirs.set(1));

    ours.set(1);

    assertThat(log).containsExactly(0, 1);
    hold.release();
  }

  @Test
  void postingToAndClosingInAnotherGraphHappenOnLeavingThisOne() {
    Effect effect =
        other.batch(
            () ->
                effect(
                    () -> {
                      log.add(theirs.get());
                      onCleanup(() -> log.add("cleanup"));
                    }));

    batch(
        () -> {
          effect.close();
          other.post(() -> theirs.set(logged("post", 1)));
          log.add("leaving");
        });

    assertThat(log).containsExactly(0, "leaving", "cleanup", "post");
  }

  @Test
  void twoGraphsCanPostToEachOtherAnyNumberOfTimes() {
    State<Integer> ours = state(0);
    CountDownLatch done = new CountDownLatch(1);
    other.batch(
        () ->
            effect(
                () -> {
                  int seen = theirs.get();
                  graph.post(() -> ours.set(seen));
                }));
    effect(
        () -> {
          int seen = ours.get();
          if (seen < 50_000) {
            other.post(() -> theirs.set(seen + 1));
          } else {
            done.countDown();
          }
        });

    Threads.await(done);

    assertThat(theirs.get()).isEqualTo(50_000);
  }
}
