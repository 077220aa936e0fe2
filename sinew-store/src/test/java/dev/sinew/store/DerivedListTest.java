package dev.sinew.store;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sinew.Effect;
import dev.sinew.Signal;
import dev.sinew.State;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class DerivedListTest extends ListFixture {
  @Test
  void changingOneRowOfTenThousandRunsOnlyItsMapperAndEffects() {
    fill(10_000);
    DerivedList<String> rows =
        all.map(
            todo -> {
              effect(() -> log.add("effect " + todo.title()));
              return logged("row " + todo.title());
            });
    observe(rows);
    log.clear();

    items.get(5_000).setTitle("x");

    assertThat(log).containsExactly("effect x", "row x");
    assertThat(rows.get(5_000)).isEqualTo("row x");
  }

  @Test
  void oneEditComparesLogarithmicallyOften() {
    fill(10_000);
    DerivedList<Todo> sorted = all.sorted((a, b) -> logged(BY_TITLE.compare(a, b)));
    observe(sorted);
    log.clear();

    items.get(5_000).setTitle("a");

    assertThat(log).hasSizeLessThan(50);
    assertThat(sorted.get(0)).isSameAs(items.get(5_000));
  }

  @Test
  void aSharedSignalRerunsEachItemThatReadItOnce() {
    fill(6);
    State<String> search = state("t");
    DerivedList<Todo> found =
        all.filter(todo -> logged(todo.id()) % 2 == 0 && todo.title().endsWith(search.get()));
    observe(found);
    log.clear();

    search.set("4");

    assertThat(log).containsExactly(0, 2, 4);
    assertThat(found).containsExactly(items.get(4));
  }

  @Test
  void sortingIsStableWhateverTheOrderOfEdits() {
    fill(4);
    DerivedList<Integer> ids = all.sorted(Comparator.comparing(Todo::done)).map(Todo::id);
    observe(ids);

    List.of(3, 0, 2).forEach(index -> items.get(index).setDone(true));

    assertThat(ids).containsExactly(1, 0, 2, 3);
  }

  @Test
  void readersRerunOnlyForTheirPart() {
    DerivedList<String> titles = all.map(Todo::title);
    logging(() -> "size " + titles.size());
    logging(() -> "first " + titles.get(0));
    logging(titles::toString);
    log.clear();

    items.get(1).setTitle("c");
    items.get(1).setDone(true);

    assertThat(log).containsExactly("[a, c]");
  }

  @Test
  void itIsCurrentInsideABatchAndItsEffectsSeeOnlyTheEnd() {
    DerivedList<String> titles = all.sorted(BY_TITLE).map(Todo::title);
    logging(titles::toString);

    batch(
        () -> {
          items.get(0).setTitle("z");
          assertThat(titles).containsExactly("b", "z");
          todos.add("c");
        });

    assertThat(log).containsExactly("[a, b]", "[b, c, z]");
  }

  @Test
  void aRollbackRerunsNoEffectEvenIfTheListWasReadInside() {
    DerivedList<StringBuilder> titles =
        all.filter(todo -> !todo.done())
            .sorted(BY_TITLE)
            .map(todo -> new StringBuilder(todo.title()));
    logging(titles::toString);
    titles.onChange(changes -> log.add(changes.size()));
    DerivedList<DerivedList.Group<Boolean, Todo>> groups = all.groupBy(Todo::done);
    logging(groups::size);
    logging(groups.get(0).items()::size);

    rolledBack(
        () -> {
          items.get(0).setTitle("z");
          items.get(1).setDone(true);
          todos.add("c");
          assertThat(titles).hasToString("[c, z]");
          items.clear();
          assertThat(groups).isEmpty();
        });

    assertThat(log).containsExactly("[a, b]", 1, 1, 2);
    assertThat(titles).hasToString("[a, b]");
  }

  @Test
  void aMapperThatThrowsForOneRowRecoversWithNoRowLostOrDoubled() {
    DerivedList<Character> initials = all.map(todo -> todo.title().charAt(0));
    List<Character> copy = new ArrayList<>();
    scope()
        .onError(failure -> log.add(failure.getClass()))
        .run(() -> initials.onChange(changes -> changes.forEach(change -> change.applyTo(copy))));

    items.get(0).setTitle("");
    todos.add("c");
    assertThatThrownBy(initials::size).isInstanceOf(StringIndexOutOfBoundsException.class);
    items.get(0).setTitle("m");

    assertThat(log).containsExactly(StringIndexOutOfBoundsException.class);
    assertThat(initials).containsExactly('m', 'b', 'c').isEqualTo(copy);
  }

  @Test
  void aListRecoversWhenTheRowThatFailsLeaves() {
    todos.add("");
    DerivedList<DerivedList.Group<Character, Todo>> groups =
        all.groupBy(todo -> todo.title().charAt(0));
    logging(() -> catchThrowable(groups::size) == null);

    items.remove(2);

    assertThat(log).containsExactly(false, true);
    assertThat(groups).hasSize(2);
  }

  @Test
  void aComparatorThatThrowsRecoversWhereverItThrew() {
    for (int size : new int[] {2, 100}) {
      fill(size);
      DerivedList<Todo> sorted = all.sorted(BY_TITLE);
      Effect effect = logging(() -> catchThrowable(sorted::size) == null);
      Todo late = todo(-1, null);

      items.get(1).setTitle(null);
      items.get(1).setTitle("a");
      items.add(late);
      late.setTitle("b");

      assertThat(log).containsExactly(true, false, true, false, true);
      assertThat(sorted).isEqualTo(items.stream().sorted(BY_TITLE).toList());
      effect.close();
      log.clear();
    }
  }

  @Test
  void anErrorInAFunctionLeavesTheListCorrect() {
    fill(5);
    AtomicBoolean overflow = new AtomicBoolean(true);
    DerivedList<Integer> ids =
        all.map(
            todo -> {
              if (todo.id() == 3 && overflow.getAndSet(false)) {
                throw new StackOverflowError();
              }
              return todo.id();
            });

    assertThatThrownBy(ids::size).isInstanceOf(StackOverflowError.class);
    assertThat(ids).containsExactly(0, 1, 2, 3, 4);
  }

  @Test
  void anEditReachesOnlyTheGroupsThatItConcerns() {
    fill(9);
    DerivedList<DerivedList.Group<Integer, Todo>> groups = all.groupBy(todo -> todo.id() % 3);
    groups.forEach(group -> logging(() -> group.key() + ": " + group.items().size()));
    DerivedList.Group<Integer, Todo> second = groups.get(1);
    log.clear();

    items.get(0).setId(1);

    assertThat(log).containsExactly("0: 2", "1: 4");
    assertThat(groups.map(DerivedList.Group::key)).containsExactly(1, 2, 0);
    assertThat(groups.get(0)).isSameAs(second);
  }

  @Test
  void aWindowSlidesByWhatEntersAndLeaves() {
    fill(100);
    State<Integer> offset = state(10);
    DerivedList<Integer> page = all.window(offset, () -> 3).map(Todo::id);
    loggingChanges(page);

    offset.set(11);
    items.remove(50);

    assertThat(log)
        .containsExactly(
            new ListChange.Removed<>(0, List.of(10)), new ListChange.Inserted<>(2, List.of(13)));
  }

  @Test
  void aWindowRefusesANegativeBoundAndTakesAnyOther() {
    State<Integer> offset = state(-1);
    DerivedList<Todo> page = all.window(offset, () -> Integer.MAX_VALUE);

    assertThatThrownBy(page::size)
        .hasMessage("List 'todos.items.window' needs its offset to be 0 or more, not -1.");
    offset.set(1);
    assertThat(page).containsExactly(items.get(1));
    offset.set(Integer.MAX_VALUE);
    assertThat(page).isEmpty();
  }

  @Test
  void aSumOfDoublesKeepsNoTraceOfWhatHasLeft() {
    KeyedList<Double, Double> numbers = KeyedList.of(number -> number, List.of(0.1));
    logging(DerivedList.of(numbers).sumDouble(number -> number));

    for (Double passing : List.of(1e30, Double.NaN, Double.NEGATIVE_INFINITY)) {
      numbers.add(passing);
      numbers.remove(passing);
    }

    assertThat(log).containsExactly(0.1, 1e30, 0.1, Double.NaN, 0.1, Double.NEGATIVE_INFINITY, 0.1);
  }

  @Test
  void changesTellMovesReplacementsAndRuns() {
    DerivedList<String> titles =
        all.sorted(BY_TITLE).map(todo -> todo.id() + (todo.done() ? "!" : ""));
    todos.add("c");
    loggingChanges(titles);

    items.get(0).setTitle("d");
    items.get(1).setDone(true);
    todos.add("x", "y");
    items.clear();

    assertThat(log)
        .containsExactly(
            new ListChange.Moved<>(0, 2, "0"),
            new ListChange.Replaced<>(0, "1", "1!"),
            new ListChange.Inserted<>(3, List.of("3", "4")),
            new ListChange.Removed<>(0, List.of("1!", "2", "0", "3", "4")));
  }

  @Test
  void aListThatWasLeftAloneThroughManyEditsCatchesUp() {
    DerivedList<Integer> ids = all.window(() -> 0, () -> 5).map(Todo::id);
    Signal<Long> sum = all.sum(Todo::id);
    assertThat(List.of(ids.size(), sum.get())).isEqualTo(List.of(2, 1L));

    for (int id = 0; id <= 3_000; id++) {
      items.set(0, todo(id, ""));
    }

    assertThat(ids).containsExactly(3_000, 1);
    assertThat(sum.get()).isEqualTo(3_001);
  }

  @Test
  void anUnobservedListIsCollectedAndSoIsARowThatLeftAnObservedOne() {
    Supplier<WeakReference<?>> observedOnce =
        () -> {
          Object captured = new Object();
          DerivedList<?> list =
              all.filter(todo -> !todo.title().equals(captured.toString()))
                  .sorted(BY_TITLE)
                  .groupBy(Todo::done);
          observe(list).close();
          return new WeakReference<>(captured);
        };
    assertCollected(observedOnce.get());

    DerivedList<Object> rows = all.sorted(BY_TITLE).map(todo -> new Object());
    effect(() -> rows.forEach(Objects::requireNonNull));
    WeakReference<Object> row = new WeakReference<>(rows.get(0));
    WeakReference<Todo> item = new WeakReference<>(items.remove(0));
    assertCollected(row);
    assertCollected(item);
  }

  @Test
  void misuseSaysHowToMendIt() {
    assertThatThrownBy(() -> DerivedList.of(new ArrayList<>()))
        .hasMessageContaining("KeyedList.following()");
    assertThatThrownBy(() -> DerivedList.of(items.subList(0, 1))).hasMessageContaining("window()");
    assertThatThrownBy(all::clear)
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContaining("read-only");
    assertThatThrownBy(() -> all.filter(null)).hasMessageStartingWith("filter() was given null");
  }

  @Test
  void readersOnOtherThreadsSeeWholeUpdates() throws Exception {
    fill(50);
    DerivedList<Todo> open = all.filter(todo -> !todo.done());
    items.get(0).setDone(true);
    observe(open);
    CompletableFuture<Void> writing =
        CompletableFuture.runAsync(
            () -> {
              for (int i = 0; i < 3_000; i++) {
                int turn = i;
                batch(
                    () -> {
                      items.get(turn % 50).setDone(false);
                      items.get((turn + 1) % 50).setDone(true);
                    });
              }
            });

    do {
      assertThat(open.stream().toList()).hasSize(49).doesNotHaveDuplicates();
    } while (!writing.isDone());
    writing.get();
  }
}
