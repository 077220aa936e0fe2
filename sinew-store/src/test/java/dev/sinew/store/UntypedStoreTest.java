package dev.sinew.store;

import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.State;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class UntypedStoreTest extends StoreFixture {
  private final Map<String, Object> data =
      Map.of("user", Map.of("name", "Ada"), "tags", List.of("x"));

  @Test
  void aStrictStoreRefusesNewKeysRemovalsAndWholesaleReplacementWithThePath() {
    Map<String, Object> state = Store.strict(data, StoreOptions.defaults().named("form")).state();
    Map<String, Object> user = map(state.get("user"));

    assertThatThrownBy(() -> user.put("age", 1)).hasMessageContaining("'form.user.age'");
    assertThatThrownBy(() -> user.remove("name")).hasMessageContaining("'form.user.name'");
    assertThatThrownBy(() -> user.keySet().clear()).hasMessageContaining("'form.user.name'");
    assertThatThrownBy(() -> state.put("tags", List.of())).hasMessageContaining("'form.tags'");
    assertThatThrownBy(() -> user.putAll(new TreeMap<>(Map.of("name", "Grace", "z", 1))))
        .hasMessageContaining("'form.user.z'");
    assertThat(state).isEqualTo(data);

    list(state.get("tags")).add(Map.of("deep", 1));
    user.put("name", "Grace");
    assertThat(state)
        .isEqualTo(
            Map.of("user", Map.of("name", "Grace"), "tags", List.of("x", Map.of("deep", 1))));
  }

  @Test
  void aPermissiveStoreCopiesWhatItIsGivenAndStaysDeep() {
    Map<String, Object> state = Store.permissive(data).state();
    Map<String, Object> given = new HashMap<>(Map.of("name", "Grace"));
    logging(() -> map(state.get("user")).get("name"));

    state.put("user", given);
    given.put("name", "unseen");
    map(state.get("user")).put("name", "Edith");
    list(state.computeIfAbsent("new", key -> new ArrayList<>())).add(1);

    assertThat(log).containsExactly("Ada", "Grace", "Edith");
    assertThat(state).containsEntry("new", List.of(1));
  }

  @Test
  void aFunctionIsACachedComputedEntryThatIsInSnapshotsButNotInData() {
    Store<Map<String, Object>> store =
        Store.permissive(
            Map.of(
                "hello",
                "Hi ",
                "user",
                Map.of(
                    "name",
                    "Ada",
                    "greeting",
                    Store.derived(
                        (self, root) -> {
                          log.add("run");
                          return "" + root.get("hello") + self.get("name");
                        }))));
    Map<String, Object> user = map(store.state().get("user"));

    assertThat(map(store.data().get("user"))).containsOnlyKeys("name");
    assertThat(map(store.snapshot().get("user"))).containsEntry("greeting", "Hi Ada");
    logging(() -> user.get("greeting"));
    assertThatThrownBy(() -> user.put("greeting", "no")).hasMessageContaining("is computed");
    user.put("name", "Grace");
    user.remove("greeting");
    user.put("greeting", Store.derived((self, root) -> self.size()));

    assertThat(log).containsExactly("run", "Hi Ada", "run", "Hi Grace", null, 2);
  }

  @Test
  void aSignalInTheInputStaysLive() {
    State<Integer> n = state(1);
    Store<Map<String, Object>> store =
        Store.strict(Map.of("n", n, "twice", n.map(value -> 2 * value)));
    History history = store.history(5);
    logging(
        () -> {
          Stores.trackDeep(store);
          return store.snapshot().get("twice");
        });

    n.set(2);
    store.state().put("n", 3);
    history.undo();

    assertThat(log).containsExactly(2, 4, 6, 4);
    assertThat(store.data()).isEqualTo(Map.of("n", 2));
    assertThatThrownBy(() -> store.state().put("twice", 1)).hasMessageContaining("is computed");
  }

  @Test
  void namedActionsAreTransactionsWithArgumentsAndAResult() {
    Store<Map<String, Object>> store =
        Store.strict(
            Map.of("n", 1),
            StoreOptions.defaults()
                .action("set", (state, arguments) -> state.put("n", arguments.get(0))));
    store.addAction(
        "fail",
        (state, arguments) -> {
          store.call("set", 9);
          throw new ArithmeticException();
        });
    logging(() -> store.state().get("n"));

    assertThat(store.call("set", 2)).isEqualTo(1);
    assertThatThrownBy(() -> store.call("fail")).isInstanceOf(ArithmeticException.class);

    assertThat(log).containsExactly(1, 2);
    assertThat(store.actionNames()).containsExactly("set", "fail");
    assertThatThrownBy(() -> store.call("sett")).hasMessageContaining("[set, fail]");
    assertThatThrownBy(() -> store.addAction("set", (state, arguments) -> null))
        .hasMessageContaining("already");
  }

  @Test
  void aShallowValueIsKeptAsGivenAndAStrictStoreLetsItBeReplaced() {
    List<Integer> first = new ArrayList<>();
    List<Integer> second = new ArrayList<>();
    Store<Map<String, Object>> store = Store.strict(Map.of("rows", Store.shallow(first)));
    logging(() -> store.state().get("rows") == first);

    list(store.state().get("rows")).add(1);
    store.state().put("rows", second);

    assertThat(log).containsExactly(true, false);
    assertThat(store.snapshot().get("rows")).isSameAs(second);
  }

  @Test
  void aStoreTakesAnEqualityAndMakesAFormsWorthOfNamedStates() {
    Store<Map<String, Object>> form =
        Store.strict(
            Map.of("n", 1), StoreOptions.defaults().named("form").equality((a, b) -> false));
    State<Integer> n = Stores.state(form, "n");
    logging(n);

    n.set(1);
    n.set(1);

    assertThat(log).containsExactly(1, 1, 1);
    assertThat(n).hasToString("State 'form.n'");
    assertThatThrownBy(() -> Stores.state(form, "other").set(1)).hasMessageContaining("strict");
  }

  @Test
  void inputThatIsVeryDeepOrCyclicIsCopiedInAndOut() {
    Map<String, Object> top = new HashMap<>();
    Map<String, Object> last = top;
    for (int i = 0; i < 50_000; i++) {
      last = map(last.computeIfAbsent("next", key -> new HashMap<>()));
    }
    last.put("next", top);

    Map<String, Object> copy = Store.permissive(top).data();

    Map<String, Object> reached = copy;
    for (int i = 0; i <= 50_000; i++) {
      reached = map(reached.get("next"));
    }
    assertThat(reached == copy).isTrue();
  }

  @Test
  void reconcilingNeedsNoStackForDepth() {
    Store<Map<String, Object>> open = Store.permissive(Map.of());
    for (int leaf = 1; leaf <= 2; leaf++) {
      Object data = leaf;
      for (int depth = 0; depth < 20_000; depth++) {
        data = Map.of("in", List.of(data));
      }

      Stores.reconcile(open, data);

      Object found = open.state();
      while (found instanceof Map) {
        found = list(map(found).get("in")).get(0);
      }
      assertThat(found).isEqualTo(leaf);
    }
  }
}
