package dev.sinew.inspecting;

import static dev.sinew.Option.named;
import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.transaction;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.Graph;
import dev.sinew.Picture;
import dev.sinew.Signal;
import dev.sinew.State;
import dev.sinew.Trace;
import dev.sinew.Trace.Event;
import dev.sinew.Trace.Kind;
import dev.sinew.store.DerivedList;
import dev.sinew.store.KeyedList;
import dev.sinew.store.Selector;
import dev.sinew.store.Store;
import dev.sinew.store.Stores;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class StoreInspectionTest {
  public interface Todo {
    boolean done();

    void setDone(boolean done);
  }

  public interface Todos {
    List<Todo> items();

    default long left() {
      return items().stream().filter(todo -> !todo.done()).count();
    }
  }

  private final Store<Todos> store =
      Store.of(
          Todos.class,
          todos ->
              todos.items().addAll(List.of(Store.create(Todo.class), Store.create(Todo.class))));
  private final Todo second = store.state().items().get(1);
  private final List<Event> events = new ArrayList<>();
  private final Trace trace = Graph.current().trace(events::add);

  @AfterEach
  void stop() {
    trace.close();
  }

  private List<String> told(Kind kind) {
    return events.stream()
        .filter(event -> event.kind() == kind)
        .map(event -> event.toString().replaceAll("StoreInspectionTest.java:\\d+", "HERE"))
        .toList();
  }

  private String lastRun() {
    return told(Kind.EFFECT_RUN).get(told(Kind.EFFECT_RUN).size() - 1);
  }

  @Test
  void aRunLeadsBackToAPathAndItsLine() {
    effect(store.state()::left, named("badge"));
    second.setDone(true);

    assertThat(lastRun())
        .isEqualTo(
            """
        Effect 'badge' (made at HERE) ran
          because Computed 'store.left' changed
            because 'store.items.1.done' was written at HERE""");
  }

  @Test
  void readsAreToldTrackedOrNot() {
    second.done();
    effect(second::done, named("box"));
    trace.setStoreReads(false);
    second.done();

    assertThat(told(Kind.READ))
        .containsExactly(
            "'store.items.1.done' was read at HERE, untracked",
            "'store.items.1.done' was read at HERE by Effect 'box'");
  }

  @Test
  void aWriteThatNothingObservesIsToldToo() {
    Store.permissive(Map.of()).state().put("key", 1);

    assertThat(told(Kind.WRITE)).containsExactly("'store.key' was written at HERE");
  }

  @Test
  void aChainGoesThroughDerivedLists() {
    DerivedList<Todo> open = DerivedList.of(store.state().items()).filter(todo -> !todo.done());
    List<String> rows = open.map(String::valueOf);
    effect(() -> assertThat(rows).isNotEmpty());
    second.setDone(true);

    assertThat(lastRun())
        .containsSubsequence(
            "List 'store.items.filter.map'",
            "List 'store.items.filter'",
            "'store.items.1.done' was written at HERE");
  }

  @Test
  void aChainGoesThroughAGroupAndHasEachEditOfABatch() {
    KeyedList<Integer, Integer> numbers = KeyedList.of(n -> n, List.of(0));
    List<Integer> even = DerivedList.of(numbers).groupBy(n -> n % 2).get(0).items();
    effect(() -> assertThat(even).isNotEmpty());
    batch(
        () -> {
          numbers.put(2);
          numbers.put(3);
        });

    assertThat(lastRun()).contains("'keyed list.2' was written at HERE");
  }

  @Test
  void theMembersOfSetsAndListsStayOutOfEvents() {
    Set<String> tokens =
        Stores.<Set<String>>signal(Store.permissive(Map.of("tokens", Set.of())), "tokens").get();
    tokens.add("secret");
    assertThat(tokens.contains("secret")).isTrue();
    KeyedList.byIdentity().add("secret");

    assertThat(told(Kind.WRITE)).contains("'store.tokens.(member)' was written at HERE");
    assertThat(events.toString()).doesNotContain("secret");
  }

  @Test
  void aKeysToStringComputesNothing() {
    Signal<String> name = computed(() -> "Ada");
    Object key =
        new Object() {
          @Override
          public String toString() {
            return name.get();
          }
        };
    KeyedList<Object, Object> list = KeyedList.of(item -> item, List.of(key));
    Picture.of(effect(() -> list.containsKey(key)));

    assertThat(Picture.of(name).nodes().get(0).runs()).isZero();
  }

  @Test
  void aChainGoesThroughASelector() {
    State<Integer> chosen = state(1, named("chosen"));
    Selector<Integer> selector = Selector.of(chosen);
    effect(() -> selector.isSelected(2));
    chosen.set(2);

    assertThat(lastRun()).endsWith("State 'chosen' was written at HERE");
    assertThat(Picture.of(selector).find("selector.2").orElseThrow().value()).hasValue("true");
  }

  @Test
  void aKeyedListsEditIsOneWriteAndItsRollbackIsNone() {
    KeyedList<String, String> names = KeyedList.of(name -> name);
    effect(() -> assertThat(names).hasSizeLessThan(2));
    names.add("Ada");
    assertThat(lastRun()).endsWith(".Ada' was written at HERE");

    assertThatThrownBy(
            () ->
                transaction(
                    () -> {
                      names.add("Bo");
                      throw new IllegalStateException();
                    }))
        .isInstanceOf(IllegalStateException.class);
    assertThat(told(Kind.WRITE)).hasSize(2);
    assertThat(told(Kind.ROLLBACK)).hasSize(1);
    assertThat(Picture.of(names).nodes()).anyMatch(node -> node.kind() == Picture.Kind.EFFECT);
  }

  @Test
  void aPictureOfAStoreHasWhatIsObservedAndReadsNothing() {
    effect(store.state()::left, named("badge"));
    events.clear();

    assertThat(Picture.of(store).nodes())
        .map(Picture.Node::toString)
        .contains(
            "store.items.1.done = false, state",
            "store.left = 2, computed, 1 run",
            "badge, effect, 1 run");
    assertThat(Picture.of(second).nodes().get(0).name()).isEqualTo("store.items.1.done");
    assertThat(events).isEmpty();
  }

  @Test
  void aDerivedListInAValueIsNotComputed() {
    AtomicInteger looks = new AtomicInteger();
    DerivedList<Todo> list =
        DerivedList.of(store.state().items()).filter(todo -> looks.incrementAndGet() > 0);

    assertThat(Picture.of(state(list), list).nodes().get(0).value()).hasValue("(not computed)");
    assertThat(looks).hasValue(0);
    assertThat(list).hasSize(2);
  }
}
