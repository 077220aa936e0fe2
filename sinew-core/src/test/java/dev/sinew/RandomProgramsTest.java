package dev.sinew;

import static dev.sinew.NaiveTwin.FAILS;
import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.NaiveTwin.Formula;
import dev.sinew.internal.graph.Ambient;
import dev.sinew.internal.graph.Invariants;
import dev.sinew.internal.scheduling.Engines;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RandomProgramsTest {
  @Property(tries = 1500, seed = "1")
  void theEngineAgreesWithItsNaiveTwin(@ForAll long seed) {
    Ambient.call(
        Engines.create("random"),
        null,
        () -> {
          new RandomProgram(seed).run(40);
          return null;
        });
  }

  /** Only a graph whose edges stand still for a while is marked through caches. */
  @Property(tries = 80, seed = "4")
  void soItDoesWhenCalmStretchesEndInAChangeOfShape(@ForAll long seed) {
    Ambient.call(
        Engines.create("calm"),
        null,
        () -> {
          new RandomProgram(seed, true).runCalmly(6);
          return null;
        });
  }

  @Example
  void theCalmProgramsDoReachTheCaches() {
    long cachedWrites =
        LongStream.range(0, 20)
            .map(
                seed ->
                    Ambient.call(
                        Engines.create("calm"),
                        null,
                        () -> new RandomProgram(seed, true).runCalmly(6)))
            .sum();

    assertThat(cachedWrites).isGreaterThan(200);
  }

  /** The trace begins with the graph, so it has seen whatever makes an effect rerun. */
  @Property(tries = 300, seed = "3")
  void aTraceChangesNothingAndFindsAWriteBehindEveryRerun(@ForAll long seed) {
    Graph graph = Graph.create("traced");
    List<Trace.Event> events = new ArrayList<>();
    graph.trace(events::add);
    graph.scope().run(() -> new RandomProgram(seed).run(40));

    Set<String> haveRun = new HashSet<>();
    for (Trace.Event event : events) {
      if (event.kind() == Trace.Kind.EFFECT_RUN && !haveRun.add(event.name())) {
        assertThat(event.toString()).contains("was written").doesNotContain("not traced");
      }
    }
  }

  @Property(tries = 1500, seed = "2")
  void cyclesFailAndHealAsTheTwinSays(@ForAll long seed) {
    Graph.create("cycles").scope().run(() -> runWithCycles(new Random(seed)));
  }

  /** Each computed branches on a state, and may read any node at all. */
  private static void runWithCycles(Random random) {
    NaiveTwin twin = new NaiveTwin();
    List<Signal<Integer>> nodes = new ArrayList<>();
    int states = 4;
    int size = states + 2 + random.nextInt(8);
    for (int node = 0; node < size; node++) {
      if (node < states) {
        twin.states.put(node, 0);
        nodes.add(state(0));
      } else {
        Supplier<List<Integer>> reads =
            () -> random.ints(random.nextInt(3), 0, size).boxed().toList();
        Formula formula = new Formula(random.nextInt(states), reads.get(), reads.get(), 5, 5);
        twin.formulas.put(node, formula);
        nodes.add(computed(() -> formula.evaluate(source -> nodes.get(source).get())));
      }
    }
    Map<Integer, Effect> effects = new HashMap<>();
    Map<Integer, Integer> seen = new HashMap<>();

    for (int step = 0; step < 60; step++) {
      int node = random.nextInt(size);
      int value = random.nextInt(3);
      Runnable write =
          () -> {
            twin.states.put(node % states, value);
            ((State<Integer>) nodes.get(node % states)).set(value);
          };
      switch (random.nextInt(5)) {
        case 0 -> write.run();
        case 1 -> assertThat(valueOf(nodes.get(node))).isEqualTo(twin.value(node));
        case 2 ->
            batch(
                () -> {
                  write.run();
                  assertThat(RandomProgram.nested(210, () -> valueOf(nodes.get(node))))
                      .isEqualTo(twin.value(node));
                });
        case 3 ->
            effects.computeIfAbsent(
                node, unused -> effect(() -> seen.put(node, valueOf(nodes.get(node)))));
        default -> Optional.ofNullable(effects.remove(node)).ifPresent(Effect::close);
      }
      effects.keySet().forEach(shown -> assertThat(seen.get(shown)).isEqualTo(twin.value(shown)));
      Invariants.check(nodes);
    }
  }

  private static int valueOf(Signal<Integer> signal) {
    try {
      return signal.get();
    } catch (CycleException cycle) {
      assertThat(cycle).hasMessageContaining("cycle");
      return FAILS;
    }
  }
}
