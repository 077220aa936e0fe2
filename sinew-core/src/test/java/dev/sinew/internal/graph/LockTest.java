package dev.sinew.internal.graph;

import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.Computed;
import dev.sinew.Graph;
import dev.sinew.State;
import java.util.List;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.StressOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Lincheck runs these operations from several threads, and requires every outcome to be one that
 * running them singly could give. {@code -Dlincheck.scale=20} makes it look harder.
 */
public class LockTest {
  private static final int SCALE = Integer.getInteger("lincheck.scale", 1);

  /** Two states that a batch always moves together, by way of a value that nobody may see. */
  public static class Account {
    private final Graph graph = Graph.create("lincheck");
    private final State<Integer> a = graph.batch(() -> state(0));
    private final State<Integer> b = graph.batch(() -> state(0));
    private final Computed<Integer> observed = graph.batch(() -> computed(() -> a.get() + b.get()));
    private final Computed<Integer> unobserved =
        graph.batch(() -> computed(() -> a.get() * b.get()));
    private int seen;

    public Account() {
      graph.batch(() -> effect(() -> seen = observed.get()));
    }

    @Operation
    public int move() {
      return graph.batch(
          () -> {
            int old = a.get();
            a.set(-1);
            b.set(old + 1);
            a.set(old + 1);
            return seen;
          });
    }

    @Operation
    public void increment() {
      a.update(old -> old + 1);
    }

    @Operation
    public int readState() {
      return a.get();
    }

    @Operation
    public int readObserved() {
      return observed.get();
    }

    @Operation
    public int readUnobserved() {
      return unobserved.get();
    }
  }

  /** One write against one other call is small enough for the search to reach every race. */
  @ParameterizedTest
  @ValueSource(strings = {"readState", "readUnobserved", "increment"})
  @Tag("long")
  void aCallThatRacesWithABatchIsLinearizable(String operation) throws NoSuchMethodException {
    var race = List.of(List.of(actor("move")), List.of(actor(operation)));
    var after = List.of(actor("readObserved"));

    new ModelCheckingOptions()
        .addCustomScenario(
            new ExecutionScenario(List.of(actor("readUnobserved")), race, after, null))
        .iterations(0)
        .invocationsPerIteration(1_500 * SCALE)
        .check(Account.class);
  }

  private static Actor actor(String operation) throws NoSuchMethodException {
    return new Actor(Account.class.getMethod(operation), List.of());
  }

  @Test
  void realThreadsGiveLinearizableResults() {
    new StressOptions()
        .threads(3)
        .actorsPerThread(3)
        .iterations(10 * SCALE)
        .invocationsPerIteration(500 * SCALE)
        .check(Account.class);
  }

  @Test
  void readingCurrentValuesOfAnIdleGraphTakesNoLock() {
    Account account = new Account();
    Engine engine = ((Node) account.a).engine;
    account.move();
    account.readUnobserved();
    long before = engine.sequence;

    int sum = account.readState() + account.readObserved() + account.readUnobserved();

    assertThat(sum).isEqualTo(4);
    assertThat(engine.sequence).isEqualTo(before);
  }
}
