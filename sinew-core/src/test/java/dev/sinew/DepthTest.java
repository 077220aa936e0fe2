package dev.sinew;

import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.onCleanup;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.transaction;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.internal.graph.Invariants;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rule 16: depth is no limit. */
class DepthTest extends GraphFixture {
  private static final int DEEP = 100_000;

  private final State<Integer> head = graph.batch(() -> state(0));
  private int runs;

  /** Reads each link as it is made, since only a very deep first read may overflow. */
  private Signal<Integer> chain(int length, Function<Signal<Integer>, Integer> link) {
    Signal<Integer> last = head;
    for (int i = 0; i < length; i++) {
      Signal<Integer> previous = last;
      last =
          computed(
              () -> {
                runs++;
                return link.apply(previous);
              });
      last.get();
    }
    runs = 0;
    return last;
  }

  private void updatesAndIsReleased(Signal<Integer> last, IntUnaryOperator expected) {
    Threads.run(
        () -> {
          head.set(1);
          assertThat(last.get()).isEqualTo(expected.applyAsInt(1));
          Effect effect = graph.batch(() -> logging(last));
          head.set(2);
          effect.close();
          return null;
        });

    assertThat(log).containsExactly(expected.applyAsInt(1), expected.applyAsInt(2));
    assertThat(Invariants.observerCount(head)).isZero();
    Invariants.check(last);
  }

  @ParameterizedTest
  @ValueSource(ints = {5_000, DEEP})
  void aChainUpdatesAndIsReleased(int length) {
    updatesAndIsReleased(chain(length, previous -> previous.get() + 1), n -> n + length);

    assertThat(runs).isEqualTo(2 * length);
  }

  @Test
  void aRunningTotalUpdatesAndIsReleased() {
    updatesAndIsReleased(chain(DEEP, previous -> head.get() + previous.get()), n -> n * (DEEP + 1));

    assertThat(runs).isEqualTo(2 * DEEP);
  }

  @Test
  void aChainOfComputedsThatOwnSomethingIsReleased() {
    AtomicInteger open = new AtomicInteger();
    Signal<Integer> last =
        chain(
            DEEP,
            previous -> {
              open.incrementAndGet();
              onCleanup(open::decrementAndGet);
              return previous.get();
            });

    updatesAndIsReleased(last, n -> n);

    assertThat(open).hasValue(0);
    assertThat(last.get()).isEqualTo(2);
  }

  @Test
  void aDeepChainIsRolledBack() {
    Signal<Integer> last = chain(DEEP, previous -> head.get() + previous.get());
    logging(last);

    assertThatThrownBy(
            () ->
                transaction(
                    () -> {
                      head.set(1);
                      throw new ArithmeticException("" + last.get());
                    }))
        .hasMessage("" + (DEEP + 1));

    assertThat(last.get()).isZero();
    assertThat(runs).isEqualTo(DEEP);
    assertThat(log).containsExactly(0);
  }

  @Test
  void aDeepTreeOfOwnersUpdatesAndCloses() {
    Scope root = scope();
    Scope last = root;
    for (int i = 0; i < DEEP; i++) {
      last = last.call(() -> scope(() -> effect(() -> runs += head.get())));
    }

    head.set(1);
    root.close();

    assertThat(runs).isEqualTo(DEEP);
    assertThat(last.isClosed()).isTrue();
    assertThat(Invariants.observerCount(head)).isZero();
  }

  /** There are 3 to the 40th paths, so a walk that took each would never end. */
  @Test
  void fortyCrossLinkedLayersTakeLinearWork() {
    List<Signal<Integer>> layer = List.of(head, head, head);
    for (int i = 0; i < 40; i++) {
      List<Signal<Integer>> above = layer;
      layer =
          Stream.<Signal<Integer>>generate(
                  () ->
                      computed(
                          () -> {
                            runs++;
                            return above.stream().mapToInt(Signal::get).max().orElseThrow() + 1;
                          }))
              .limit(3)
              .toList();
    }
    Signal<Integer> last = layer.get(0);
    last.get();
    state(0).set(1);
    last.get();

    updatesAndIsReleased(last, n -> n + 40);

    assertThat(runs).isEqualTo(3 * (39 * 3 + 1));
  }

  @Test
  void anObserverWithManySourcesCanReadThemInAnyOrder() {
    List<State<Integer>> states =
        new ArrayList<>(Stream.generate(() -> state(1)).limit(300_000).toList());
    logging(() -> states.stream().mapToInt(state -> state.get() + head.get()).sum());

    Collections.reverse(states);
    head.set(1);

    assertThat(log).containsExactly(300_000, 600_000);
    assertThat(Invariants.observerCount(states.get(7))).isEqualTo(1);
  }

  @Test
  void aFirstReadThatOverflowsIsNotCached() {
    List<Signal<Integer>> links = new ArrayList<>(List.of(head));
    for (int i = 0; i < DEEP; i++) {
      links.add(links.get(i).map(value -> value + 1));
    }

    assertThatThrownBy(links.get(DEEP)::get).isInstanceOf(StackOverflowError.class);

    Invariants.check(links);
    links.forEach(Signal::get);
    assertThat(links.get(DEEP).get()).isEqualTo(DEEP);
  }
}
