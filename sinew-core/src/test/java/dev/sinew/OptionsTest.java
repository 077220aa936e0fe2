package dev.sinew;

import static dev.sinew.Option.deepEquality;
import static dev.sinew.Option.equality;
import static dev.sinew.Option.guard;
import static dev.sinew.Option.identityEquality;
import static dev.sinew.Option.named;
import static dev.sinew.Option.neverEqual;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.internal.graph.Invariants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class OptionsTest extends GraphFixture {
  record Image(String name, List<int[]> rows) {}

  @Test
  void namesShowInToStringWhichNeitherTracksNorComputes() {
    State<Integer> n = state(1, named("n"));
    Computed<Integer> lazy = computed(() -> logged("run", n.get()), named("lazy"));
    Effect printing =
        effect(() -> log.add(n + ", " + lazy + ", " + n.readOnly()), named("printing"));

    n.set(2);

    assertThat(log).containsExactly("State 'n', Computed 'lazy', State 'n'");
    assertThat(printing).hasToString("Effect 'printing'");
    assertThat(scope(named("screen"))).hasToString("Scope 'screen'");
  }

  @Test
  void anOptionInThePlaceOfTheFirstValueIsRefusedWithTheFix() {
    Object option = named("x");
    Map<String, Runnable> factories =
        Map.of(
            "state", () -> state(named("x")),
            "computed", () -> computed(option, previous -> previous),
            "reducer", () -> Signals.reducer(option, (value, action) -> value),
            "sensor", () -> Signals.sensor(option, emit -> () -> {}),
            "fromPublisher", () -> Bridges.fromPublisher(option, subscriber -> {}),
            "mirror", () -> graph.mirror(option, state(new Object())));

    factories.forEach(
        (name, factory) ->
            assertThatThrownBy(factory::run)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll(
                    name + "() was given the name option", "state(0, named(\"count\"))"));
  }

  @Test
  void anUnnamedNodeHasAStableLabelThatErrorsUse() {
    State<Integer> n = state(1, guard(value -> value > 0, "it must be positive"));
    String label = n.toString();

    n.set(2);

    assertThat(n.toString())
        .isEqualTo(label)
        .startsWith("State#")
        .isNotEqualTo(state(2).toString());
    assertThatThrownBy(() -> n.set(0)).hasMessageStartingWith(label);
  }

  @Test
  void identityAndTheUsersOwnEquality() {
    State<List<Integer>> list = state(new ArrayList<>(), identityEquality());
    State<String> word = state("a", equality(String::equalsIgnoreCase));
    logging(() -> list.get() + word.get());

    list.set(list.get());
    word.set("A");
    list.set(new ArrayList<>());
    word.set("b");

    assertThat(log).containsExactly("[]a", "[]a", "[]b");
  }

  @Test
  void aComputedsEqualityGetsOldThenNewAndIsNotAskedAboutTheFirstResult() {
    State<Integer> n = state(5);
    logging(
        computed(
            () -> n.get(), equality((before, now) -> logged(before + ">" + now, now < before))));

    n.set(3);
    n.set(6);

    assertThat(log).containsExactly(5, "5>3", "5>6", 6);
  }

  @Test
  void deepEqualityLooksIntoArraysWhereverTheyAre() {
    Function<Integer, Object> make =
        x ->
            new Object[] {
              new int[][] {{1}, {2}},
              Map.of("k", Optional.of(new Image("a", List.of(new int[] {3}))), new byte[] {1}, "v"),
              Set.of("s", new long[] {4}, new long[] {x})
            };
    State<Object> value = state(make.apply(1), deepEquality());
    logging(() -> value.get() != null);

    value.set(make.apply(1));
    value.set(make.apply(2));
    value.set(null);

    assertThat(log).containsExactly(true, true, false);
  }

  @Test
  void deepEqualityTellsApartWhatDiffers() {
    List<Object> values =
        Arrays.asList(
            null,
            1,
            new int[] {1},
            new int[] {2},
            new long[] {1},
            new Object[] {1},
            List.of(1),
            List.of(1, 2),
            Set.of(1),
            new TreeSet<>(Set.of("a")),
            Map.of(1, 1),
            Map.of(1, 2),
            Map.of(2, 1),
            Collections.singletonMap(1, null),
            Collections.singletonMap(null, 1),
            Optional.of(1),
            Optional.empty(),
            new Image("a", List.of()),
            new Image("b", List.of()));

    for (int i = 0; i < values.size(); i++) {
      for (int j = 0; j < values.size(); j++) {
        assertThat(DeepEquality.test(values.get(i), values.get(j)))
            .as("%d, %d", i, j)
            .isEqualTo(i == j);
      }
    }
  }

  @Test
  void deepEqualitySurvivesDepthAndCycles() {
    Supplier<Object> make =
        () -> {
          Object[] first = new Object[1];
          Object last = first;
          for (int i = 0; i < 100_000; i++) {
            last = new Object[] {last};
          }
          first[0] = last;
          return last;
        };

    assertThat(DeepEquality.test(make.get(), make.get())).isTrue();
  }

  @Test
  void whatAnEqualityOrAGuardReadsIsNotTracked() {
    State<Integer> tolerance = state(0);
    Option<Integer> near = equality((a, b) -> Math.abs(a - b) <= tolerance.get());
    Option<Integer> high = guard(value -> value >= tolerance.get(), "it must be high");
    State<Integer> source = state(1);
    Computed<Integer> copy = computed(() -> source.get(), near);
    effect(() -> state(1, near, high).set(copy.get() + 1));

    source.set(2);

    assertThat(Invariants.observerCount(tolerance)).isZero();
  }

  @Test
  void anEqualityThatThrowsFailsAWriteAndBecomesAComputedsError() {
    RuntimeException boom = new RuntimeException();
    State<Integer> fussy = state(0, equality((a, b) -> raise(boom)));
    State<Integer> n = state(0);
    Computed<Integer> copy =
        computed(() -> logged("run", n.get()), equality((a, b) -> raise(boom)));
    copy.get();
    n.set(1);

    assertThatThrownBy(() -> fussy.set(1)).isSameAs(boom);
    assertThatThrownBy(copy::get).isSameAs(boom);
    assertThatThrownBy(copy::get).isSameAs(boom);

    assertThat(fussy.get()).isZero();
    assertThat(log).hasSize(2);
  }

  @Test
  void aGuardRefusesBadValuesTheFirstIncludedAndLeavesTheStateAsItWas() {
    State<Integer> age = state(1, named("age"), guard(n -> n >= 0, "it must not be negative"));
    logging(age);

    assertThatThrownBy(() -> age.set(-1))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("State 'age' refused a value: it must not be negative");
    assertThatThrownBy(() -> age.update(n -> n - 2)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> age.mutate(n -> {})).hasMessageContainingAll("'age'", "update()");
    assertThatThrownBy(() -> state("", guard(text -> !text.isEmpty(), "no text")))
        .hasMessageContaining("no text");

    assertThat(age.get()).isEqualTo(1);
    assertThat(log).containsExactly(1);
  }

  @Test
  void anOptionThatDoesNotApplyOrIsGivenTwiceIsRefused() {
    assertThatThrownBy(() -> computed(() -> 1, guard(n -> true, ""), named("one")))
        .hasMessageContainingAll("computed() for 'one'", "no guard option");
    assertThatThrownBy(() -> effect(() -> log.add("run"), neverEqual()))
        .hasMessageContaining("no equality option");
    assertThatThrownBy(() -> state(1, neverEqual(), deepEquality())).hasMessageContaining("twice");
    assertThat(log).isEmpty();
  }

  @Test
  void mapTakesANameAndAnEquality() {
    State<String> text = state("a");
    Computed<String> mapped =
        text.map(String::strip, named("stripped"), Option.equality(String::equalsIgnoreCase));
    logging(mapped);

    List.of(" A", "b").forEach(text::set);

    assertThat(log).containsExactly("a", "b");
    assertThat(text.map(String::length, named("length")).toString()).contains("length");
    assertThat(mapped.toString()).contains("stripped");
  }
}
