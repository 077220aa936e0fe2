package dev.sinew.ui;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.onCleanup;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.ManualScheduler;
import dev.sinew.Option;
import dev.sinew.Scope;
import dev.sinew.State;
import dev.sinew.store.DerivedList;
import dev.sinew.store.KeyedList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyedChildrenTest {
  record User(int id, int rank) {}

  private final List<Item<User>> shown = new ArrayList<>();
  private final List<Object> log = new ArrayList<>();
  private final Set<Integer> open = new HashSet<>();
  private int setups;

  private void show(Supplier<List<User>> users, Consumer<Item<User>> setup) {
    Children.<User, Item<User>>keyed(
        users,
        User::id,
        item -> {
          setup.accept(item);
          setups++;
          int id = item.get().id();
          open.add(id);
          onCleanup(() -> open.remove(id));
          return item;
        },
        changes -> changes.forEach(change -> change.applyTo(shown)));
  }

  private List<User> shownUsers() {
    return shown.stream().map(Item::get).toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void underRandomEditsEachKeyKeepsItsChildAndItsIndexIsRight(boolean live) {
    Random random = new Random(1);
    KeyedList<Integer, User> users = KeyedList.of(User::id);
    List<User> sorted = DerivedList.of(users).sorted(Comparator.comparing(User::rank));
    show(() -> live ? sorted : List.copyOf(sorted), item -> {});

    for (int step = 0; step < 1000; step++) {
      Set<Integer> before = Set.copyOf(open);
      setups = 0;
      batch(
          () -> {
            for (int edits = random.nextInt(5); edits >= 0; edits--) {
              users.put(new User(random.nextInt(20), random.nextInt(9)));
              users.removeKey(random.nextInt(50));
            }
          });

      assertThat(shownUsers()).isEqualTo(sorted);
      assertThat(shown).allMatch(item -> item.index() == shown.indexOf(item));
      assertThat(open).isEqualTo(users.stream().map(User::id).collect(Collectors.toSet()));
      assertThat(setups).isEqualTo(open.stream().filter(id -> !before.contains(id)).count());
    }
  }

  @Test
  void anEditOfALiveListTakesOneKey() {
    KeyedList<Integer, User> users =
        KeyedList.of(User::id, IntStream.range(0, 1000).mapToObj(i -> new User(i, 0)).toList());
    Children.keyed(() -> users, user -> log.add(user) ? user.id() : 0, item -> item, changes -> {});
    log.clear();

    users.put(new User(500, 1));

    assertThat(log).containsExactly(new User(500, 1));
  }

  @Test
  void aChildThatIsAboutToLeaveDoesNotRun() {
    State<Map<Integer, String>> names = state(Map.of(1, "Ada"));
    State<List<User>> users = state(List.of(new User(1, 0)));
    ManualScheduler ui = new ManualScheduler();
    scope(
        () -> show(users, item -> effect(() -> log.add(names.get().get(item.get().id())))),
        Option.scheduler(ui));
    ui.runAll();

    names.set(Map.of());
    users.set(List.of());
    ui.runAll();

    assertThat(log).containsExactly("Ada");
    assertThat(open).isEmpty();
  }

  @Test
  void aSetupThatThrowsCostsOnlyItsRowUntilTheNextChange() {
    KeyedList<Integer, User> users =
        KeyedList.of(User::id, List.of(new User(1, 0), new User(2, 1)));
    Scope view = scope().onError(failure -> log.add(failure.getClass()));
    view.run(() -> show(() -> users, item -> log.add(6 / item.get().rank())));
    assertThat(shownUsers()).containsExactly(new User(2, 1));

    users.put(new User(1, 2));

    assertThat(shownUsers()).isEqualTo(users);
    assertThat(log).containsExactly(ArithmeticException.class, 6, 3);
    view.close();
    assertThat(open).isEmpty();
  }

  @Test
  void childrenSurviveASwitchToAnotherListAndEqualKeysAreAllShown() {
    State<List<User>> users = state(KeyedList.of(User::id, List.of(new User(1, 0))));
    show(users, item -> {});

    users.set(List.of(new User(1, 5), new User(1, 6)));

    assertThat(shownUsers()).isEqualTo(users.get());
    assertThat(setups).isEqualTo(2);
  }
}
