package dev.sinew;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.onCleanup;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.transaction;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.internal.graph.Invariants;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Rule 16: an operation that runs out of stack, at whichever call, leaves the graph sound. */
class OverflowTest extends GraphFixture {
  private final RuntimeException undo = new RuntimeException();

  private final State<Integer> n = graph.batch(() -> state(0));
  private final List<Object> nodes = new ArrayList<>(List.of(n));
  private Signal<Integer> last;
  private int seen;
  private int seenByInner;
  private int next;
  private int overflows;
  private int successes;
  private boolean expectsUncaught;

  /** Branches, wide reads, an owning computed and a nested effect, so that every walk is used. */
  private void build() {
    List<Computed<Integer>> wide = IntStream.range(0, 12).mapToObj(i -> n.map(v -> v + i)).toList();
    Computed<Integer> odd = computed(() -> wide.stream().mapToInt(Signal::get).min().orElseThrow());
    Computed<Integer> even =
        computed(
            () -> {
              onCleanup(() -> {});
              return wide.get(0).get();
            });
    last = computed(() -> n.get() % 2 == 0 ? even.get() : odd.get()).map(v -> v).map(v -> v);
    nodes.addAll(List.of(odd, even, last));
    effect(() -> seen = last.get());
    effect(
        () -> {
          effect(() -> seenByInner = n.get());
          last.get();
        });
  }

  private void descend(int frames, Runnable operation) {
    if (frames > 0) {
      descend(frames - 1, operation);
    } else {
      operation.run();
    }
  }

  private void tryAtEveryDepth(Runnable operation) throws InterruptedException {
    tryAtEveryDepth(operation, () -> {});
  }

  private void tryAtEveryDepth(Runnable operation, Runnable check) throws InterruptedException {
    build();
    operation.run(); // Loading a class with no stack left would be the JVM's failure, not ours.
    FutureTask<Void> sweep =
        new FutureTask<>(() -> graph.scope().run(() -> sweep(operation, check)), null);
    Thread thread = new Thread(null, sweep, "small stack", 256 * 1024);
    thread.start();
    thread.join();
    Threads.join(sweep);

    assertThat(overflows).isGreaterThan(10);
    assertThat(successes).isPositive();
  }

  /**
   * Frames change size as the code is compiled, so each pass finds the end of the stack anew. One
   * that was upset half way meets too few cases, and more follow.
   */
  private void sweep(Runnable operation, Runnable check) {
    for (int pass = 0; pass < 2 || (pass < 40 && !hasMetEnough()); pass++) {
      int frames = 0;
      while (fits(frames + 200, operation)) {
        frames += 200;
      }
      while (fits(frames, () -> {})) {
        if (fits(frames++, operation)) {
          successes++;
        } else {
          overflows++;
        }
        check.run();
        assertThat(last.get()).isEqualTo(n.get());
        n.set(++next);
        assertThat(List.of(last.get(), seen, seenByInner)).containsOnly(next);
        Invariants.check(nodes);
      }
    }
  }

  private boolean hasMetEnough() {
    return overflows > 10 && successes > 0 && !(expectsUncaught && uncaught.isEmpty());
  }

  private boolean fits(int frames, Runnable operation) {
    try {
      descend(frames, operation);
      return true;
    } catch (StackOverflowError overflow) {
      return false;
    } catch (InternalError whileLinkingALambda) {
      assertThat(whileLinkingALambda).hasRootCauseInstanceOf(StackOverflowError.class);
      return false;
    }
  }

  @Test
  void aWrite() throws InterruptedException {
    tryAtEveryDepth(() -> n.set(++next));
  }

  @Test
  void aBatchThatReads() throws InterruptedException {
    tryAtEveryDepth(
        () ->
            batch(
                () -> {
                  n.set(++next);
                  last.get();
                  n.set(next += 2);
                }));
  }

  @Test
  void aRollback() throws InterruptedException {
    tryAtEveryDepth(
        () -> {
          try {
            transaction(
                () -> {
                  n.set(-1);
                  last.get();
                  throw undo;
                });
          } catch (RuntimeException expected) {
            // The sweep checks the outcome.
          }
        });

    assertThat(n.get()).isNotEqualTo(-1);
  }

  @Test
  void makingAndClosingAnEffect() throws InterruptedException {
    tryAtEveryDepth(
        () ->
            effect(
                    () -> {
                      last.get();
                      onCleanup(() -> {});
                    })
                .close());
  }

  @Test
  void anEffectThatOverflowsByItselfFailsOnlyTheWriteThatRanIt() {
    effect(() -> descend(n.get() == 1 ? Integer.MAX_VALUE : 0, () -> log.add("deep " + n.get())));
    logging(n);

    assertThatThrownBy(() -> n.set(1)).isInstanceOf(StackOverflowError.class);
    state(0).set(1);
    n.set(2);

    assertThat(log).containsExactly("deep 0", 0, 1, "deep 2", 2);
  }

  @Test
  void anEffectIsRetriedIfTheOverflowCameInDisguise() throws InterruptedException {
    int[] seenHere = {0};
    Error disguised = new InternalError(new StackOverflowError());
    effect(
        () -> {
          try {
            descend(10, () -> {});
            seenHere[0] = n.get();
          } catch (StackOverflowError overflow) {
            throw disguised;
          }
        });
    State<Integer> other = state(0);

    tryAtEveryDepth(
        () -> n.set(++next),
        () -> {
          other.set(next); // Any flush takes up what the last one left.
          assertThat(seenHere[0]).isEqualTo(n.get());
        });
  }

  @Test
  void anExceptionThatAnOverflowKeptFromItsWriterIsStillReported() throws InterruptedException {
    expectsUncaught = true;
    boolean[] armed = {false};
    int[] thrown = new int[2];
    effect(
        () -> {
          n.get();
          if (armed[0]) {
            thrown[0]++;
            throw undo;
          }
        });

    tryAtEveryDepth(
        () -> {
          try {
            descend(
                20, () -> {}); // Leaves the room to note an exception, but not to run the others.
            armed[0] = true;
            n.set(++next);
          } catch (RuntimeException reported) {
            thrown[1]++;
          } finally {
            armed[0] = false;
          }
        });

    assertThat(uncaught)
        .isNotEmpty()
        .containsOnly(undo)
        .hasSizeLessThanOrEqualTo(thrown[0] - thrown[1]);
    uncaught.clear();
  }
}
