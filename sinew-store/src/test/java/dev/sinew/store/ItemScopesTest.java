package dev.sinew.store;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.onCleanup;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.transaction;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.Effect;
import dev.sinew.Key;
import dev.sinew.ManualScheduler;
import dev.sinew.Option;
import dev.sinew.Scope;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.Task;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the function of a map makes for each item. */
class ItemScopesTest extends ListFixture {
  private DerivedList<Object> rows(DerivedList<Todo> list) {
    return list.map(
        todo -> {
          log.add("open " + todo.id());
          onCleanup(() -> log.add("close " + todo.id()));
          return new Object();
        });
  }

  @Test
  void reorderingRunsNoMapperAndRowsKeepTheirIdentityAndScope() {
    fill(100);
    State<Boolean> descending = state(false);
    DerivedList<Object> direct = rows(all);
    DerivedList<Object> sorted =
        rows(
            all.sorted(
                (a, b) -> descending.get() ? BY_TITLE.compare(b, a) : BY_TITLE.compare(a, b)));
    List<Object> before = List.copyOf(direct);
    Object top = sorted.get(0);
    log.clear();

    items.sort(BY_TITLE.reversed());
    batch(() -> Collections.swap(items, 0, 99));
    descending.set(true);

    assertThat(log).isEmpty();
    assertThat(direct).startsWith(before.get(0), before.get(98)).hasSameElementsAs(before);
    assertThat(sorted.get(99)).isSameAs(top);
  }

  @Test
  void aScopeClosesWhenItsItemLeavesThoughNobodyReads() {
    assertThat(rows(all.filter(todo -> !todo.done()))).hasSize(2);

    items.get(0).setDone(true);

    assertThat(log).containsExactly("open 0", "open 1", "close 0");
  }

  @Test
  void allScopesCloseWithTheListsOwner() {
    Scope owner = scope();
    DerivedList<Object> rows = owner.call(() -> rows(all));
    observe(rows);

    owner.close();
    todos.add("c");

    assertThat(log).containsExactly("open 0", "open 1", "close 1", "close 0", "open 2", "close 2");
  }

  @Test
  void aScopeOutlivesTheEffectThatFirstReadIt() {
    DerivedList<Object> rows = rows(all);

    observe(rows).close();

    assertThat(log).containsExactly("open 0", "open 1");
  }

  @Test
  void theEffectOfAnItemThatLeavesNeverSeesWhyItLeft() {
    DerivedList<Effect> effects =
        all.filter(todo -> todo.title() != null).map(todo -> logging(() -> todo.title().length()));
    assertThat(effects).hasSize(2);

    items.get(0).setTitle(null);

    assertThat(log).containsExactly(1, 1);
    assertThat(effects).hasSize(1);
  }

  @Test
  void anItemThatIsRemovedAndRolledBackKeepsItsScope() {
    DerivedList<Object> rows = rows(all);
    List<Object> before = List.copyOf(rows);

    rolledBack(
        () -> {
          items.set(0, todo(7, "x"));
          assertThat(rows).hasSize(2).doesNotContain(before.get(0));
        });

    assertThat(rows).isEqualTo(before);
    assertThat(log).containsExactly("open 0", "open 1", "open 7", "close 7");
  }

  @Test
  void anItemThatIsRemovedInATransactionClosesOnceThatCommits() {
    DerivedList<Object> rows = rows(all);
    assertThat(rows).hasSize(2);

    transaction(
        () -> {
          items.remove(0);
          log.add(rows.size());
        });

    assertThat(log).containsExactly("open 0", "open 1", 1, "close 0");
  }

  @Test
  void anItemsScopeInheritsValuesAndHandlers() {
    Key<String> theme = Key.of("theme");
    Scope owner = scope().provide(theme, "dark").onError(log::add);
    ArithmeticException failure = new ArithmeticException();
    DerivedList<String> themes =
        owner.call(
            () ->
                all.map(
                    todo -> {
                      onCleanup(
                          () -> {
                            throw failure;
                          });
                      return Signals.inject(theme);
                    }));
    assertThat(themes).containsExactly("dark", "dark");

    items.remove(0);

    assertThat(log).containsExactly(failure);
  }

  @Test
  void anAsyncMapGivesEachItemATaskThatEndsWithIt() {
    ManualScheduler pool = new ManualScheduler();
    DerivedList<Task<String>> tasks =
        all.mapAsync(Todo::title, title -> logged(title + "!"), Option.workOn(pool));
    Task<String> second = tasks.get(1);
    effect(() -> tasks.forEach(Task::status));
    pool.runAll();

    items.get(0).setTitle("x");
    items.get(1).setTitle("y");
    items.remove(1);
    pool.runAll();

    assertThat(log).containsExactly("a!", "b!", "x!");
    assertThat(tasks.get(0).value()).contains("x!");
    assertThat(second.isClosed()).isTrue();
  }
}
