package dev.sinew.store;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.scope;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.ManualScheduler;
import dev.sinew.Option;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Merged, labelled and unrecorded writes. */
class HistoryStepsTest extends StoreFixture {
  private final ManualScheduler time = new ManualScheduler();
  private final History history = scope(Option.scheduler(time)).call(() -> store.history(1000));
  private final Todo first = items.get(0);

  private List<String> undoAll(Supplier<String> read) {
    List<String> seen = new ArrayList<>();
    while (history.undo()) {
      seen.add(read.get());
    }
    return seen;
  }

  @Test
  void keystrokesMergeUntilAPauseAnotherPlaceOrAnEnd() {
    history.mergeWithin(Duration.ofSeconds(1));
    for (char key : "bc_de|f#g".toCharArray()) {
      switch (key) {
        case '_' -> time.advance(Duration.ofSeconds(1));
        case '|' -> history.endStep();
        case '#' -> todos.setPrefix("#");
        default -> first.setTitle(first.title() + key);
      }
      time.advance(Duration.ofMillis(600));
    }
    assertThat(undoAll(first::title)).containsExactly("abcdef", "abcdef", "abcde", "abc", "a");
    history.redo();
    first.setTitle("abcX");
    assertThat(undoAll(first::title)).containsExactly("abc", "a");
  }

  @Test
  void keystrokesMergeInANewEntryAndInAnItemOfAList() {
    List<String> lines = List.of("", "");
    Store<Map<String, Object>> form = Store.permissive(Map.of("lines", lines));
    History steps = form.history(9).mergeWithin(Duration.ofDays(1));
    List.of("a", "ab", "abc").forEach(typed -> form.state().put("name", typed));
    for (List<String> typed : List.of(List.of("x", ""), List.of("xy", ""), List.of("xy", "z"))) {
      Stores.reconcile(form.state().get("lines"), typed);
    }

    List<String> seen = new ArrayList<>();
    while (steps.undo()) {
      seen.add(form.data().toString());
    }
    assertThat(seen)
        .containsExactly("{lines=[xy, ], name=abc}", "{lines=[, ], name=abc}", "{lines=[, ]}");
  }

  @Test
  void aRunThatEndsWhereItBeganIsNoStep() {
    history.mergeWithin(Duration.ofDays(1));
    first.setTitle("ab");
    first.setTitle("ab".substring(0, 1));
    assertThat(history.canUndo()).isFalse();
  }

  @Test
  void aLabelStaysWithItsStep() {
    logging(() -> history.undoLabel().orElse("-") + history.redoLabel().orElse("-"));
    history.label("Add", () -> history.label("Inner", () -> todos.add("c")));
    rolledBack(() -> history.label("Lost", () -> todos.add("d")));
    todos.add("e");
    history.undo();
    history.undo();
    history.redo();
    assertThat(log).containsExactly("--", "Add-", "--", "Add-", "-Add", "Add-");
  }

  @Test
  void anIgnoredPropertyMakesNoStepAndKeepsTheRedo() {
    history.ignore(Todos.class, Todos::prefix).ignore(Todos.class, Todos::counts);
    batch(
        () -> {
          todos.add("c");
          todos.setPrefix("1");
        });
    history.undo();
    todos.counts().put("n", 1);
    assertThat(List.of(history.canUndo(), history.redo(), todos.prefix(), todos.counts(), titles()))
        .containsExactly(false, true, "1", Map.of("n", 1), List.of("a", "b", "c"));
  }

  @Test
  void anUnrecordedWriteStaysWithWhatEffectsMakeOfIt() {
    effect(() -> todos.setPrefix("n" + items.size()));
    history.clear();
    first.setTitle("mine");
    items.get(1).setTitle("overwritten");
    history.withoutRecording(
        () -> {
          items.add(0, todo(9, "pushed"));
          items.get(2).setTitle("theirs");
        });

    assertThat(undoAll(() -> titles() + todos.prefix())).containsExactly("[pushed, a, theirs]n3");
  }

  /**
   * The law: no undo or redo adds, removes or doubles an item that an unrecorded write dealt with.
   */
  @Test
  void undoAndRedoLeaveRandomUnrecordedListEditsAlone() {
    int undone = 0;
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      items.clear();
      history.clear();
      Set<Todo> added = new HashSet<>();
      Set<Todo> removed = new HashSet<>();
      for (int step = 0; step < 60; step++) {
        Runnable foreign =
            () ->
                history.withoutRecording(
                    () -> {
                      if (items.isEmpty() || random.nextInt(3) > 0) {
                        Todo todo = todo(0, "theirs");
                        added.add(todo);
                        items.add(random.nextInt(items.size() + 1), todo);
                      } else {
                        removed.add(items.remove(random.nextInt(items.size())));
                      }
                    });
        Runnable own =
            () -> {
              int index = random.nextInt(items.size() + 1);
              if (index < items.size()
                  && !added.contains(items.get(index))
                  && random.nextBoolean()) {
                items.remove(index);
              } else {
                items.add(index, todo(0, "mine"));
              }
            };
        switch (random.nextInt(7)) {
          case 0 -> foreign.run();
          case 1 ->
              batch(
                  () -> {
                    own.run();
                    foreign.run();
                    own.run();
                  });
          case 2, 3 -> own.run();
          case 4 -> history.redo();
          default -> {
            List<Todo> before = List.copyOf(items);
            if (history.undo()) {
              undone++;
              history.redo();
              assertThat(items).as("seed " + seed).isEqualTo(before);
              history.undo();
            }
          }
        }
        added.removeAll(removed);
        assertThat(items)
            .as("seed " + seed)
            .doesNotHaveDuplicates()
            .containsAll(added)
            .noneMatch(removed::contains);
      }
    }
    assertThat(undone).isGreaterThan(2000);
  }
}
