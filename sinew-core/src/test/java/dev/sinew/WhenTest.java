package dev.sinew;

import static dev.sinew.Option.named;
import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.when;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.internal.graph.Invariants;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class WhenTest extends GraphFixture {
  private final State<Integer> n = graph.batch(() -> state(0));

  @Test
  void itCompletesOutsideTheGraphWhenTheConditionHoldsAndThenLetsGo() {
    CompletableFuture<Void> done = when(() -> n.get() > 1);
    var unused = done.thenRun(() -> log.add(Threads.run(n::get)));

    n.set(1);
    assertThat(done).isNotDone();
    n.set(2);

    assertThat(log).containsExactly(2);
    assertThat(Invariants.observerCount(n)).isZero();
    assertThat(when(() -> true)).isCompleted();
  }

  @Test
  void itFailsWithWhatTheConditionThrows() {
    CompletableFuture<Void> done = when(() -> 1 / (1 - n.get()) == 0);

    n.set(1);

    assertThatThrownBy(done::join).hasCauseInstanceOf(ArithmeticException.class);
  }

  @Test
  void cancellingItAndClosingItsOwnerBothEndIt() {
    Scope owner = scope();
    CompletableFuture<Void> owned = owner.call(() -> when(() -> n.get() > 1));

    when(() -> n.get() > 1).cancel(true);
    owner.close();

    assertThat(owned).isCancelled();
    assertThat(Invariants.observerCount(n)).isZero();
  }

  @Test
  void itIgnoresTheMiddleOfABatchAndRefusesToBeWaitedForThere() {
    CompletableFuture<Void> done =
        batch(
            () -> {
              n.set(1);
              CompletableFuture<Void> made = when(() -> n.get() == 1, named("one"));
              assertThatThrownBy(made::join).hasMessageContainingAll("'one'", "inside a graph");
              assertThatThrownBy(made::get).hasMessageContaining("inside a graph");
              n.set(2);
              return made;
            });

    assertThat(done).isNotDone();
  }

  @Test
  void aContinuationMayWaitForAFutureThatTheSameWriteDecided() {
    CompletableFuture<Void> first = when(() -> n.get() > 0);
    CompletableFuture<Void> second = when(() -> n.get() > 0);
    CompletableFuture<Void> both = first.thenRun(second::join);

    Threads.run(
        () -> {
          n.set(1);
          return null;
        });

    assertThat(both).isCompleted();
  }

  @Test
  void whatAContinuationMakesDoesNotBelongToTheWritersOwner() {
    var unused = when(() -> n.get() > 0).thenRun(() -> logging(n));

    scope(() -> n.set(1)).close();
    n.set(2);

    assertThat(log).containsExactly(1, 2);
  }
}
