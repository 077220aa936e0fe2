package dev.sinew.store;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.transaction;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.State;
import dev.sinew.store.tree.BranchPaths;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Undo and replicas, where objects leave the data, come back or are in two places. */
class HistoryTest extends StoreFixture {
  private final Todo first = items.get(0);

  @Test
  void anEditBetweenTakingAnItemOutAndPuttingItBackIsUndone() {
    History history = store.history(10);

    batch(
        () -> {
          items.remove(first);
          first.setDone(true);
          items.add(0, first);
        });

    assertThat(history.undo()).isTrue();
    assertThat(first.done()).isFalse();
    history.redo();
    assertThat(first.done()).isTrue();
  }

  @Test
  void aRemovedObjectComesBackAsItLeftHoweverOftenItWasEdited() {
    first.setParent(todo(7, "inner"));
    History history = store.history(10);
    Object before = store.data();

    items.remove(first);
    for (int i = 0; i < 1_000; i++) {
      first.parent().setTitle("draft " + i);
      first.tags().add("tag " + i % 50);
    }
    store.onChange(changes -> log.add(changes.size()));
    history.undo();

    assertThat(store.data()).isEqualTo(before);
    assertThat(history.canUndo()).isFalse();
    assertThat(log).containsExactly(1);
  }

  @Test
  void whatIsChangedAndChangedBackIsNoStepAndKeepsTheRedo() {
    todos.counts().putAll(Map.of("k", 1000, "l", 1));
    first.tags().addAll(List.of("x", "y"));
    History history = store.history(10);
    todos.setPrefix("undone");
    history.undo();
    List<Runnable> detours =
        List.of(
            () -> List.of(5, 0).forEach(first::setId),
            () -> List.of(5, 1000).forEach(count -> todos.counts().put("k", count)),
            () -> todos.counts().put("k", todos.counts().remove("k")),
            () -> log.add(first.tags().remove("x") && first.tags().add("x")),
            () -> log.add(first.tags().add("z") && first.tags().remove("z")),
            () -> items.add(0, items.remove(0)),
            () -> log.add(items.add(todo(9, "brief")) && items.removeIf(todo -> todo.id() == 9)));

    for (Runnable detour : detours) {
      batch(detour);
      assertThat(List.of(history.canUndo(), history.canRedo())).containsExactly(false, true);
    }
    history.redo();

    assertThat(log).containsExactly(true, true, true);
    assertThat(todos.prefix()).isEqualTo("undone");
    assertThat(first.tags()).containsExactly("x", "y");
  }

  @Test
  void anEqualCollectionOrStateValuePutBackIsNoStep() {
    State<Integer> n = state(1);
    Store<Map<String, Object>> open =
        Store.permissive(Map.of("rows", List.of(Map.of("k", 1)), "n", n));
    History history = open.history(10);

    batch(
        () -> {
          open.state().putAll(Map.of("rows", List.of(), "n", 2));
          open.state().putAll(Map.of("rows", List.of(Map.of("k", 1)), "n", 1));
        });
    assertThat(history.canUndo()).isFalse();
    open.state().put("rows", List.of(Map.of("k", 2)));
    assertThat(history.canUndo()).isTrue();
  }

  @Test
  void aHistoryMadeAndClearedInABatchForgetsWhatCameBefore() {
    store.onChange(changes -> {});

    History history =
        batch(
            () -> {
              todos.setPrefix("1");
              History made = store.history(10);
              todos.setPrefix("2");
              made.clear();
              return made;
            });

    assertThat(history.canUndo()).isFalse();
  }

  @Test
  void aMoveToAnotherStoreIsRefusedAndLeavesNoStepInEither() {
    Store<Todos> other = Store.of(Todos.class);
    List<History> histories = List.of(store.history(10), other.history(10));

    assertThatThrownBy(() -> transaction(() -> other.state().items().add(items.remove(0))))
        .hasMessageContaining("belongs to Store 'todos'");

    assertThat(titles()).containsExactly("a", "b");
    assertThat(histories).noneMatch(History::canUndo);
  }

  @Test
  void aCollectionMovedToAnotherStoreIsACopyWithItsOwnHistory() {
    Store<Map<String, Object>> from = Store.permissive(Map.of("ns", List.of(1)));
    Store<Map<String, Object>> to = Store.permissive(Map.of());
    History history = from.history(10);

    batch(
        () -> {
          List<Object> moved = list(from.state().remove("ns"));
          moved.add(2);
          to.state().put("ns", moved);
        });
    history.undo();

    assertThat(from.data()).isEqualTo(Map.of("ns", List.of(1)));
    assertThat(to.data()).isEqualTo(Map.of("ns", List.of(1, 2)));
  }

  @Test
  void aReplicaThatSharesAnObjectTooMakesEachEditOfItOnce() {
    items.add(first);
    Store<Todos> replica = Store.of(Todos.class);
    Stores.reconcile(replica, store.data());
    store.onChange(changes -> Stores.apply(replica, changes));

    first.tags().addAll(List.of("x", "y"));
    first.tags().remove("x");

    assertThat(replica.state().items().get(0)).isSameAs(replica.state().items().get(2));
    assertThat(replica.data()).isEqualTo(store.data());
  }

  @Test
  void aCycleOfRemovedObjectsHidesNoPathToWhatItHolds() {
    Store<Map<String, Object>> open =
        Store.permissive(Map.of("a", Map.of("n", 0), "ring", Map.of()));
    Map<String, Object> shared = map(open.state().get("a"));
    Map<String, Object> ring = map(open.state().remove("ring"));
    open.state().put("b", shared);
    ring.put("self", ring);
    ring.put("shared", shared);
    open.onChange(changes -> changes.forEach(change -> log.add(BranchPaths.join(change.path()))));

    shared.put("n", 1);

    assertThat(log).containsExactly("a.n", "b.n");
    assertThat(ring.get("shared")).isSameAs(shared);
  }
}
