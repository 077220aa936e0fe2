package dev.sinew.store;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sinew.Computed;
import dev.sinew.Effect;
import dev.sinew.Signal;
import dev.sinew.State;
import dev.sinew.store.tree.Branch;
import java.lang.ref.WeakReference;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrackingTest extends StoreFixture {
  private final Map<String, Integer> counts = todos.counts();
  private final List<Object> numbers =
      list(
          Store.strict(Map.of("list", IntStream.range(0, 1_000).boxed().toList()))
              .state()
              .get("list"));

  @Test
  void aReaderOfAnAbsentKeyRerunsOnceWhenItComesAndOnceWhenItGoes() {
    logging(() -> counts.get("k"));

    counts.put("other", 1);
    counts.put("k", 1);
    counts.remove("k");

    assertThat(log).containsExactly(null, 1, null);
  }

  @Test
  void theSizeTheKeySetAndAKeysPresenceIgnoreValues() {
    counts.put("k", 1);
    logging(() -> counts.size() + " " + counts.keySet() + " " + counts.containsKey("k"));
    logging(() -> items.get(0).tags().contains("x"));

    counts.put("k", 2);
    items.get(0).tags().add("y");
    items.get(0).tags().add("x");

    assertThat(log).containsExactly("1 [k] true", false, true);
  }

  @Test
  void removingTheFirstOfAThousandRerunsAnIteratingEffectOnce() {
    logging(() -> numbers.stream().count());

    numbers.remove(0);

    assertThat(log).containsExactly(1_000L, 999L);
  }

  @Test
  void cuttingOrClearingRerunsReadersOfTheSizeAndOfEachLostIndex() {
    logging(numbers::size);
    for (int index : List.of(1, 5)) {
      logging(
          () ->
              catchThrowable(() -> numbers.get(index)) == null ? "has " + index : "lost " + index);
    }
    log.clear();

    numbers.subList(3, 1_000).clear();
    numbers.clear();

    assertThat(log).containsExactly(3, "lost 5", 0, "lost 1");
  }

  @Test
  void aMutatingMethodTracksNothing() {
    for (int i = 0; i < 2; i++) {
      effect(
          () -> {
            log.add("run");
            numbers.add(-1);
            numbers.remove((Object) 5);
            numbers.removeIf(n -> n.equals(6));
            numbers.sort(null);
            counts.merge("k", 1, Integer::sum);
            counts.keySet().remove("other");
          });
    }

    assertThat(log).hasSize(2);
    assertThat(counts).containsEntry("k", 2);
  }

  @Test
  void aBulkOperationIsOneUpdateAndOneThatThrowsChangesNothing() {
    logging(() -> new HashMap<>(counts));
    counts.putAll(Map.of("a", 1, "b", 0));

    assertThatThrownBy(() -> counts.replaceAll((key, n) -> 5 / n))
        .isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> numbers.replaceAll(n -> 1 / ((int) n - 900)))
        .isInstanceOf(ArithmeticException.class);
    assertThat(numbers.removeIf(n -> (int) n >= 2)).isTrue();

    assertThat(log).containsExactly(Map.of(), Map.of("a", 1, "b", 0));
    assertThat(numbers).containsExactly(0, 1);
    assertThat(store.version().get()).isEqualTo(1);
  }

  @Test
  void aPropertyChangedAndChangedBackInABatchHasNotChanged() {
    logging(items.get(0)::title);

    batch(
        () -> {
          items.get(0).setTitle("x");
          items.get(0).setTitle("a");
        });

    assertThat(log).containsExactly("a");
  }

  @Test
  void objectsKeepTheirIdentityWhenSortedAndMayBeInTwoPlacesOrInACycle() {
    Todo first = items.get(0);
    items.sort(Comparator.comparing(Todo::title).reversed());
    items.add(first);
    first.setParent(first);

    first.setTitle("edited");

    assertThat(titles()).containsExactly("b", "edited", "edited");
    Map<String, Object> copy = map(Stores.snapshot(first));
    assertThat(copy.get("parent") == copy && copy.containsKey("label")).isTrue();
  }

  @Test
  void aChangeReachesWholeReadersOfAllThatContainsItAndNoOthers() {
    Todo first = items.get(0);
    Map.<String, Object>of("first", first, "second", items.get(1), "list", items, "root", store)
        .forEach(
            (name, part) ->
                effect(
                    () -> {
                      Stores.trackDeep(part);
                      log.add(name);
                    }));
    log.clear();

    first.tags().add("x");
    assertThat(log).containsExactlyInAnyOrder("first", "list", "root");
    items.remove(0);
    log.clear();
    first.setDone(true);

    assertThat(log).containsExactly("first");
  }

  @Test
  void versionsCountActionsAndWritesThatChangedSomething() {
    Signal<Long> ofList = Stores.version(items);
    logging(store.version());
    long before = ofList.get();

    items.get(0).setDone(true);
    items.get(0).setDone(true);
    assertThat(ofList.get()).isEqualTo(before);
    todos.add("c", "d");
    todos.add();
    items.remove(0).setTitle("detached");

    assertThat(log).containsExactly(0L, 1L, 2L, 3L);
    assertThat(ofList.get()).isEqualTo(before + 3);
  }

  @Test
  void bookkeepingExistsOnlyWhileAnEffectNeedsItAndUnobservedComputedsStayExact() {
    Computed<Integer> read =
        computed(
            () -> {
              log.add("run");
              return counts.get("k");
            });
    read.get();
    assertThat(Branch.of(counts).isObserved()).isFalse();
    counts.put("other", 1);
    read.get();
    counts.put("k", 1);
    assertThat(read.get()).isEqualTo(1);

    Effect direct = effect(() -> assertThat(counts.get("k")).isPositive());
    Effect through = logging(read);
    direct.close();
    counts.put("k", 2);
    through.close();

    assertThat(log).containsExactly("run", "run", 1, "run", 2);
    assertThat(Branch.of(counts).isObserved()).isFalse();
  }

  @Test
  void aStoreWithNoEffectsIsCollectedThoughASignalThatItReadLivesOn() {
    State<Integer> shared = state(1);
    Store<Map<String, Object>> request =
        Store.strict(Map.of("n", shared, "copy", Store.derived((self, root) -> self.get("n"))));
    assertThat(request.snapshot()).containsEntry("copy", 1);
    WeakReference<?> reference = new WeakReference<>(request.state());
    request = null;

    for (int i = 0; i < 20 && reference.get() != null; i++) {
      System.gc();
    }

    assertThat(reference.get() == null).isTrue();
    assertThat(shared.get()).isEqualTo(1);
  }

  @Test
  void aLoopSeesOneVersionWhileAnotherThreadEdits() {
    CompletableFuture<Void> writer =
        CompletableFuture.runAsync(
            () -> {
              for (int i = 0; i < 5_000; i++) {
                batch(
                    () -> {
                      numbers.add(numbers.remove(0));
                    });
              }
            });

    do {
      int sum = 0;
      for (Object number : numbers) {
        sum += (int) number;
      }
      assertThat(sum).isEqualTo(499_500);
    } while (!writer.isDone());
    writer.join();
  }
}
