package dev.sinew.store;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.effect;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.Scope;
import dev.sinew.store.tree.BranchPaths;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Changes, undo and reconciling. */
class ChangesTest extends StoreFixture {
  private Scope logChanges() {
    return store.onChange(
        changes ->
            log.add(
                changes.stream()
                    .map(change -> change.kind() + " " + BranchPaths.join(change.path()))
                    .toList()));
  }

  @Test
  void eachCommittedUpdateIsPublishedAsAListWithAPathForEachPlace() {
    Scope listening = logChanges();

    todos.add("c", "d");
    rolledBack(items::clear);
    items.get(1).setParent(items.get(0));
    items.get(0).setDone(true);
    listening.close();
    items.clear();

    assertThat(log)
        .containsExactly(
            List.of("ADD items.2", "ADD items.3"),
            List.of("REPLACE items.1.parent"),
            List.of("REPLACE items.0.done", "REPLACE items.1.parent.done"));
  }

  @Test
  void aChangeCarriesPlainCopiesOfTheOldAndTheNew() {
    store.onChange(log::addAll);

    batch(
        () -> {
          todos.counts().put("k", 1);
          todos.counts().put("k", 2);
        });

    assertThat(log)
        .containsExactly(
            new Change(Change.Kind.ADD, List.of("counts", "k"), null, 1),
            new Change(Change.Kind.REPLACE, List.of("counts", "k"), 1, 2));
  }

  @Test
  void undoAndRedoBringBackTheSameObjectsAndANewEditEndsRedo() {
    History history = store.history(10);
    Todo first = items.get(0);
    logging(() -> history.canUndo() + "/" + history.canRedo());

    items.remove(0);
    todos.add("c", "d");
    assertThat(List.of(history.undo(), history.undo(), history.undo()))
        .containsExactly(true, true, false);
    assertThat(items.get(0)).isSameAs(first);
    history.redo();
    todos.setPrefix("new");

    assertThat(titles()).containsExactly("b");
    assertThat(history.redo()).isFalse();
    assertThat(log)
        .containsExactly(
            "false/false", "true/false", "true/true", "false/true", "true/true", "true/false");
  }

  @Test
  void theHistoryIsBoundedAndIsRolledBackWithTheStore() {
    History history = store.history(2);
    List.of("1", "2", "3").forEach(todos::setPrefix);

    rolledBack(history::undo);
    batch(
        () -> {
          todos.setPrefix("4");
          history.undo();
        });
    while (history.undo()) {
      log.add(todos.prefix());
    }

    assertThat(log).containsExactly("2");
  }

  @Test
  void reconcilingTouchesOnlyWhatDiffersAndMatchesItemsByKey() {
    Todo first = items.get(0);
    logging(first::title);
    logging(first::done);
    log.clear();

    Stores.reconcile(store, store.snapshot());
    assertThat(store.version().get()).isZero();
    Stores.reconcile(
        items,
        List.of(Map.of("id", 7, "title", "new"), Map.of("id", 0, "title", "a", "done", true)));

    assertThat(items.get(1)).isSameAs(first);
    assertThat(titles()).containsExactly("new", "a");
    assertThat(log).containsExactly(true);
  }

  @Test
  void anUntypedStoreIsReconciledByItsDeclaredKey() {
    Store<Map<String, Object>> open =
        Store.permissive(
            Map.of("gone", 1, "rows", List.of(Map.of("k", "a"), Map.of("k", "b"))),
            StoreOptions.defaults().keyedBy("k"));
    Object second = list(open.state().get("rows")).get(1);
    Map<String, Object> next = Map.of("rows", List.of(Map.of("k", "b", "n", 1)));

    Stores.reconcile(open, next);

    assertThat(open.data()).isEqualTo(next);
    assertThat(list(open.state().get("rows")).get(0)).isSameAs(second);
  }

  @Test
  void dataThatIsWrongHalfwayChangesNothing() {
    Map<String, Object> before = store.data();

    assertThatThrownBy(
            () ->
                Stores.reconcile(
                    items, List.of(Map.of("id", 0, "title", "x"), Map.of("id", 1, "done", "yes"))))
        .isInstanceOf(StoreDataException.class)
        .hasMessageContainingAll("'1.done'", "boolean");
    assertThatThrownBy(() -> Stores.reconcile(store, Map.of("prefix", "x", "prefx", 1)))
        .hasMessageContaining("'prefx'");

    assertThat(store.data()).isEqualTo(before);
  }

  @Test
  void anObjectInTwoPlacesThatIsGivenTwoValuesBecomesTwo() {
    items.set(1, items.get(0));

    Stores.reconcile(items, List.of(Map.of("title", "x"), Map.of("title", "y")));

    assertThat(titles()).containsExactly("x", "y");
  }

  @Test
  void whatAnEffectWritesAfterAnUndoIsNoStepAndKeepsRedo() {
    effect(() -> todos.counts().merge("" + todos.prefix(), 1, Integer::sum));
    History history = store.history(10);
    todos.setPrefix("1");
    todos.setPrefix("2");

    while (history.undo()) {
      log.add(todos.prefix());
    }
    while (history.redo()) {
      log.add(todos.prefix());
    }

    assertThat(log).containsExactly("1", null, "1", "2");
  }

  @Test
  void aChangeInACycleHasOnePath() {
    items.get(0).setParent(items.get(1));
    items.get(1).setParent(items.get(0));
    logChanges();

    items.get(1).setDone(true);

    assertThat(log).containsExactly(List.of("REPLACE items.1.done"));
  }

  @Test
  void aSharedObjectIsNotGivenTheDataOfAnotherKey() {
    items.get(1).setParent(items.get(0));

    Stores.reconcile(items.get(1), Map.of("parent", Map.of("id", 5, "title", "other")));

    assertThat(titles()).containsExactly("a", "b");
    assertThat(items.get(1).parent().id()).isEqualTo(5);
  }
}
