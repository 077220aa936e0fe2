package dev.sinew.inspecting;

import static dev.sinew.Option.named;
import static dev.sinew.Signals.asyncEffect;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.reducer;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.sensor;
import static dev.sinew.Signals.slot;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.task;
import static dev.sinew.Signals.trigger;
import static dev.sinew.Signals.watch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.Computed;
import dev.sinew.Effect;
import dev.sinew.Graph;
import dev.sinew.ManualScheduler;
import dev.sinew.Picture;
import dev.sinew.Picture.Node;
import dev.sinew.Picture.Status;
import dev.sinew.Scope;
import dev.sinew.Signal;
import dev.sinew.State;
import dev.sinew.Trace;
import dev.sinew.Trace.Event;
import dev.sinew.Trace.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PictureTest {
  private final State<Integer> price = state(2, named("price"));
  private final Computed<Integer> total = computed(() -> price.get() * 3, named("total"));

  private static Node first(Object thing) {
    return Picture.of(thing).nodes().get(0);
  }

  @Test
  void itHasNamesKindsValuesEdgesOwnersAndRuns() {
    Scope screen = scope(() -> effect(total::get, named("paint")), named("screen"));
    price.set(4);

    for (Object start : List.of(price, total, screen, price.readOnly())) {
      Picture picture = Picture.of(start);
      assertThat(picture.nodes())
          .map(Node::toString)
          .containsExactlyInAnyOrder(
              "price = 4, state",
              "total = 12, computed, 2 runs",
              "paint, effect, 2 runs",
              "screen, scope");
      Node middle = picture.find("total").orElseThrow();
      assertThat(middle.sources()).map(Node::name).containsExactly("price");
      assertThat(middle.observers().get(0).owner().orElseThrow().name()).isEqualTo("screen");
      assertThat(middle.id()).isEqualTo(first(total).id());
    }
  }

  @Test
  void itComputesNothingAndTracksNothing() {
    assertThat(first(total)).hasToString("total, computed, never ran");
    total.get();
    Effect looking = effect(() -> Picture.of(total));
    price.set(5);

    assertThat(first(total)).hasToString("total = 6, computed, 1 run, stale");
    assertThat(first(looking).runs()).isEqualTo(1);
  }

  @Test
  void norDoesAValuesToString() {
    record Nosy(Signal<Integer> signal) {
      @Override
      public String toString() {
        return "sees " + signal.get();
      }
    }
    State<Nosy> ofComputed = state(new Nosy(total));
    State<Nosy> ofState = state(new Nosy(price));
    Effect looking = effect(() -> assertThat(first(ofState).value()).hasValue("sees 2"));

    assertThat(first(ofComputed).value()).hasValue("(not computed)");
    assertThat(first(state(new Nosy(null))).value())
        .hasValue("(toString threw NullPointerException)");
    assertThat(first(total).runs()).isZero();
    assertThat(first(looking).sources()).isEmpty();
    assertThat(total.get()).isEqualTo(6);
  }

  @Test
  void itSaysWhereEachNodeStands() {
    Effect waiting = effect(new ManualScheduler(), price::get);
    Signal<Integer> failing = price.map(n -> 1 / (n - 2));
    assertThatThrownBy(failing::get).isInstanceOf(ArithmeticException.class);

    assertThat(first(failing).status()).isEqualTo(Status.FAILED);
    assertThat(first(failing).value().orElseThrow()).contains("ArithmeticException");
    assertThat(first(waiting).status()).isEqualTo(Status.WAITING);
    waiting.close();
    assertThat(first(waiting).status()).isEqualTo(Status.CLOSED);
  }

  @Test
  void valuesAreCutShort() {
    List<Object> ring = new ArrayList<>();
    ring.add(ring);

    assertThat(first(state(Collections.nCopies(1_000_000_000, 0))).value())
        .hasValue("[0, 0, 0, 0, 0, 0, 0, 0, ...]");
    assertThat(first(state(ring)).value()).hasValue("[[[...]]]");
    assertThat(first(state(Map.of("a", new int[] {1}))).value()).hasValue("{a=[1]}");
    assertThat(first(state("x".repeat(500))).value().orElseThrow()).hasSize(123);
    assertThat(first(state(null)).value()).hasValue("null");
  }

  @Test
  void everyKindOfHandleCanBePictured() {
    try (Scope scope = scope()) {
      List<Object> things =
          scope.call(
              () ->
                  List.of(
                      slot(price, named("x")),
                      reducer(0, Integer::sum, named("x")),
                      trigger(named("x")),
                      sensor(0, emit -> () -> {}, named("x")),
                      task(price, n -> n, named("x")),
                      watch(price, (now, before) -> {}, named("x")),
                      asyncEffect(price, n -> {}, named("x"))));
      assertThat(things).map(thing -> first(thing).name()).containsOnly("x");
    }
  }

  @Test
  void aNeighbourhoodHasTheNearestNodesAndCountsTheRest() {
    scope(() -> IntStream.range(0, 10_000).forEach(i -> effect(total::get)));

    Picture near = Picture.around(price, 5);
    assertThat(near.nodes()).hasSize(5);
    assertThat(near.find("total").orElseThrow().edgesLeftOut()).isEqualTo(9_997);
    assertThat(Picture.of(price).nodes()).hasSize(10_003);
  }

  @Test
  void underATraceEachNodeHasItsLatestEvents() {
    Effect paint = effect(price.map(n -> n > 2)::get);
    Trace trace = Graph.current().trace(event -> {});
    price.set(3);
    price.set(4);

    assertThat(first(paint).events())
        .map(Event::kind)
        .containsExactly(Kind.EFFECT_RUN, Kind.EFFECT_SKIP);
    trace.close();
    assertThat(first(paint).events()).isEmpty();
  }

  @Test
  void diagramsEscapeWhatTheirLanguagesWouldRead() {
    Picture picture =
        Graph.create("drawn")
            .batch(
                () -> {
                  State<String> text = state("<b>\n", named("a\\&"));
                  return Picture.of(text, scope(() -> effect(text::get, named("e")), named("s")));
                });

    assertThat(picture.toGraphviz())
        .isEqualTo(
            """
        digraph {
          rankdir=LR
          n1 [shape=box, label="a\\\\&amp; = \\"<b> \\"\\nstate"]
          n2 [shape=folder, label="s\\nscope"]
          n3 [shape=hexagon, label="e\\neffect, 1 run"]
          n1 -> n3
          n2 -> n3 [style=dotted]
        }
        """);
    assertThat(picture.toMermaid())
        .isEqualTo(
            """
        flowchart LR
          n1["a#92;#38; = #34;#60;b#62; #34;<br>state"]
          n2[["s<br>scope"]]
          n3{{"e<br>effect, 1 run"}}
          n1 --> n3
          n2 -.-> n3
        """);
  }

  @Test
  void misuseSaysHowToMendIt() {
    Signal<Integer> foreign = Graph.create("other").batch(() -> state(0));

    assertThatThrownBy(() -> Picture.of("text")).hasMessageContaining("no node of a graph");
    assertThatThrownBy(() -> Picture.of(price, foreign)).hasMessageContaining("Take one of each");
    assertThatThrownBy(() -> Picture.around(price, 0)).hasMessageContaining("positive limit");
  }
}
