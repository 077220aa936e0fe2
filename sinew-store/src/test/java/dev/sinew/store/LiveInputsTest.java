package dev.sinew.store;

import static dev.sinew.Option.identityEquality;
import static dev.sinew.Option.scheduler;
import static dev.sinew.Option.workOn;
import static dev.sinew.Signals.asyncEffect;
import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.debounce;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.slot;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.task;
import static dev.sinew.Signals.watch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.Bridges;
import dev.sinew.Graph;
import dev.sinew.ManualScheduler;
import dev.sinew.Signal;
import dev.sinew.Slot;
import dev.sinew.State;
import dev.sinew.Task;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Flow;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** What compares an old value with a new one must see the edits of a live collection. */
class LiveInputsTest extends StoreFixture {
  private record Query(String text, Optional<Set<String>> tags) {}

  private final ManualScheduler manual = new ManualScheduler();
  private final Set<String> tags = items.get(0).tags();
  private final Map<String, Integer> counts = todos.counts();

  /** Starts a task, and says what its work was given, as that looks once the edit is over. */
  private <I> String inputsAround(Supplier<I> input, Runnable edit) {
    List<I> given = new ArrayList<>();
    try (Task<Boolean> task = task(input, given::add, workOn(manual))) {
      effect(task::status);
      manual.runAll();
      edit.run();
      manual.runAll();
      return given.toString();
    }
  }

  @Test
  void aTaskFollowsEachKindOfLiveCollectionAndItsWorkGetsACopy() {
    assertThat(inputsAround(() -> tags, () -> tags.add("x"))).isEqualTo("[[], [x]]");
    assertThat(inputsAround(() -> counts, () -> counts.put("k", 1))).isEqualTo("[{}, {k=1}]");
    assertThat(inputsAround(counts::values, () -> counts.put("k", 2))).isEqualTo("[[1], [2]]");
    assertThat(inputsAround(counts::entrySet, () -> counts.put("k", 3)))
        .isEqualTo("[[k=2], [k=3]]");
    assertThat(inputsAround(counts::keySet, counts::clear)).isEqualTo("[[k], []]");
    List<Object> ns = list(Store.permissive(Map.of("ns", List.of(1, 2))).state().get("ns"));
    assertThat(inputsAround(() -> ns, () -> ns.add(3))).isEqualTo("[[1, 2], [1, 2, 3]]");
    assertThat(inputsAround(() -> ns.subList(0, 1), () -> ns.set(0, 7))).isEqualTo("[[1], [7]]");
  }

  @Test
  void theCopyOfAKeyedOrDerivedListIsOneTooAndIsReadOnly() {
    KeyedList<Integer, String> words = KeyedList.of(String::length, List.of("a"));
    DerivedList<DerivedList.Group<Boolean, String>> groups =
        DerivedList.of(words).groupBy(String::isEmpty);
    List<KeyedList<Integer, String>> given = new ArrayList<>();
    asyncEffect(() -> words, given::add, workOn(manual));
    manual.runAll();

    assertThat(inputsAround(() -> groups, () -> words.put("bb")))
        .isEqualTo("[[false=[a]], [false=[a, bb]]]");
    assertThat(given.stream().map(copy -> copy.find(2)))
        .containsExactly(Optional.empty(), Optional.of("bb"));
    assertThatThrownBy(() -> given.get(0).put("ccc")).hasMessageContaining("read-only");
  }

  @Test
  void aLiveCollectionIsFoundInRecordsOptionalsListsMapsAndUnmodifiableViews() {
    assertThat(inputsAround(() -> new Query("q", Optional.of(tags)), () -> tags.add("x")))
        .isEqualTo("[Query[text=q, tags=Optional[[]]], Query[text=q, tags=Optional[[x]]]]");
    assertThat(inputsAround(() -> List.of(1, Map.of("t", tags)), tags::clear))
        .isEqualTo("[[1, {t=[x]}], [1, {t=[]}]]");
    assertThat(inputsAround(() -> Collections.unmodifiableSet(tags), () -> tags.add("y")))
        .isEqualTo("[[], [y]]");
  }

  @Test
  void nestedCollectionsAreFollowedEvenInACycle() {
    Map<String, Object> root = Store.permissive(Map.of("ns", List.of(1))).state();
    root.put("self", root);
    List<Map<String, Object>> given = new ArrayList<>();
    asyncEffect(() -> root, given::add, workOn(manual));
    manual.runAll();

    list(root.get("ns")).add(2);
    manual.runAll();

    assertThat(given.stream().map(copy -> map(copy.get("self")).get("ns")))
        .containsExactly(List.of(1), List.of(1, 2));
  }

  @Test
  void anEditThatIsTakenBackStartsNoWorkAndAPlainInputIsPassedAsItIs() {
    Runnable detour = () -> batch(() -> tags.add("x") && tags.remove("x"));
    assertThat(inputsAround(() -> tags, detour)).isEqualTo("[[]]");
    assertThat(inputsAround(() -> tags, () -> rolledBack(() -> tags.add("x")))).isEqualTo("[[]]");

    List<Object> plain = Collections.unmodifiableList(new ArrayList<>(items));
    asyncEffect(() -> plain, log::add, workOn(manual));
    manual.runAll();
    assertThat(log).singleElement().isSameAs(plain);
  }

  @Test
  void aWatchGetsTheCollectionAndACopyOfWhatItHeldUnlessItGoesByIdentity() {
    watch(() -> tags, (now, old) -> log.add(old + " " + now + " " + Stores.isLive(now)));
    watch(() -> tags, (now, old) -> log.add("replaced"), identityEquality());

    tags.add("x");
    tags.add("y");

    assertThat(log).containsExactly("[] [x] true", "[x] [x, y] true");
  }

  @Test
  void aDebounceHoldsBackTheEditsOfALiveCollection() {
    logging(debounce(() -> tags, Duration.ofSeconds(1), scheduler(manual)));

    tags.add("x");
    tags.add("y");
    manual.advance(Duration.ofSeconds(1));

    assertThat(log).containsExactly(Set.of(), Set.of("x", "y"));
  }

  @Test
  void aMirrorCarriesCopiesToTheOtherGraph() {
    Graph other = Graph.create("other");
    Signal<Set<String>> mirror = other.mirror(computed(() -> tags));
    other.batch(() -> logging(() -> mirror.get().size()));

    tags.add("x");

    assertThat(log).containsExactly(0, 1);
  }

  @Test
  void aPublisherSendsACopyForEachEdit() {
    for (Supplier<Set<String>> source : List.<Supplier<Set<String>>>of(() -> tags, state(tags))) {
      Bridges.toPublisher(source)
          .subscribe(
              new Flow.Subscriber<>() {
                @Override
                public void onSubscribe(Flow.Subscription subscription) {
                  subscription.request(2);
                }

                @Override
                public void onNext(Set<String> item) {
                  log.add(item);
                }

                @Override
                public void onError(Throwable failure) {
                  log.add(failure);
                }

                @Override
                public void onComplete() {}
              });
    }

    tags.add("x");

    assertThat(log).containsExactly(Set.of(), Set.of(), Set.of("x"), Set.of("x"));
  }

  @Test
  void aSignalThatSwitchesToAnEqualLiveCollectionFollowsTheNewOne() {
    Set<String> others = items.get(1).tags();
    State<Integer> chosen = state(0);
    State<Set<String>> held = state(tags);
    Slot<Set<String>> swapped = slot(state(tags));
    Signal<Set<String>> picked = computed(() -> items.get(chosen.get()).tags());
    List<Signal<Set<String>>> signals = List.of(held, swapped, picked);
    signals.forEach(signal -> effect(() -> signal.get().forEach(log::add)));

    chosen.set(1);
    held.set(others);
    swapped.swap(state(others));
    others.add("x");

    assertThat(log).containsExactly("x", "x", "x");
  }
}
