package dev.sinew.store;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.onCleanup;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sinew.Effect;
import dev.sinew.Signal;
import dev.sinew.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class KeyedListTest extends ListFixture {
  private final KeyedList<Integer, User> list = KeyedList.of(User::id, users(1, 2, 3));

  @Test
  void eachLookupTracksOnlyItsAnswer() {
    logging(() -> "find " + list.find(2).map(User::name));
    logging(() -> "has " + list.containsKey(2));
    logging(() -> "at " + list.indexOfKey(2));
    log.clear();

    list.put(new User(4, "d"));
    list.put(new User(2, "u2"));
    list.put(new User(2, "b"));
    list.move(0, 3);
    assertThat(log).containsExactly("find Optional[b]", "at 0");
    log.clear();
    assertThat(List.of(list.removeKey(2), list.removeKey(2))).containsExactly(true, false);

    assertThat(log).containsExactlyInAnyOrder("find Optional.empty", "has false", "at -1");
    assertThat(list.stream().map(User::id)).containsExactly(3, 4, 1);
  }

  @Test
  void settingAWholeListKeepsSignalsAndMovesFew() {
    list.setAll(users(1, 2, 3, 4, 5));
    Signal<User> first = list.signal(1);
    loggingChanges(list);

    list.setAll(users(2, 3, 4, 5, 1));

    assertThat(log).containsExactly(new ListChange.Moved<>(0, 4, new User(1, "u1")));
    assertThat(list.signal(1)).isSameAs(first);
  }

  @Test
  void aSignalFollowsItsKeyAndKeepsItsLastValue() {
    logging(list.signal(2).map(User::name));

    list.splice(0, 2, List.of(new User(2, "b")));
    list.clear();

    assertThat(log).containsExactly("u2", "b");
    assertThatThrownBy(() -> list.signal(2)).isInstanceOf(NoSuchElementException.class);
  }

  @Test
  void aDuplicateKeyIsRefusedWithBothPositions() {
    loggingChanges(list);

    assertThatThrownBy(() -> list.setAll(users(5, 6, 7, 6)))
        .hasMessageContaining("key '6' twice, at 1 and at 3");
    assertThatThrownBy(() -> list.add(new User(1, "x")))
        .hasMessageContaining("key '1' twice, at 0 and at 3");
    assertThatThrownBy(() -> list.addAll(0, users(8, 3)))
        .hasMessageContaining("key '3' twice, at 1 and at 4");
    assertThatThrownBy(() -> list.set(0, new User(2, "x")))
        .isInstanceOf(IllegalArgumentException.class);

    assertThat(list).isEqualTo(users(1, 2, 3));
    assertThat(log).isEmpty();
  }

  @Test
  void aBulkEditThatIsInvalidHalfwayChangesNothing() {
    loggingChanges(list);

    assertThatThrownBy(() -> list.addAll(Arrays.asList(new User(4, "d"), null)))
        .hasMessageContaining("cannot hold null");
    assertThatThrownBy(() -> list.replaceAll(user -> new User(6 / (user.id() - 2), "")))
        .isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> list.removeIf(user -> 1 / (user.id() - 3) == 0))
        .isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> list.move(0, 3)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> list.splice(2, 4, List.of()))
        .isInstanceOf(IndexOutOfBoundsException.class);

    assertThat(list).isEqualTo(users(1, 2, 3));
    assertThat(log).isEmpty();
  }

  @Test
  void aRollbackRestoresItemsAndSignals() {
    List<Signal<User>> signals = List.copyOf(list.signals());
    logging(list::toString);
    logging(list.signal(3));
    log.clear();

    rolledBack(
        () -> {
          list.setAll(List.of(new User(3, "c"), new User(9, "i")));
          rolledBack(list::clear);
          assertThat(list).hasSize(2);
        });

    assertThat(log).isEmpty();
    assertThat(list.signals()).isEqualTo(signals);
    assertThat(list).isEqualTo(users(1, 2, 3));
  }

  @Test
  void equalItemsAreDifferentByIdentity() {
    KeyedList<User, User> twins = KeyedList.byIdentity();
    twins.addAll(users(1, 1));

    assertThat(twins.indexOfKey(twins.get(1))).isEqualTo(1);
    assertThat(twins.containsKey(new User(1, "u1"))).isFalse();
    assertThatThrownBy(() -> twins.add(twins.get(0))).hasMessageContaining("at 0 and at 2");
  }

  @Test
  void aSignalOfRecordsIsFollowedRowByRow() {
    State<List<User>> source = state(users(1, 2, 3));
    KeyedList<Integer, User> followed = KeyedList.following(source, User::id);
    DerivedList<Effect> rows = followed.signals().map(user -> logging(() -> user.get().name()));
    List<Effect> before = List.copyOf(rows);
    log.clear();

    source.set(List.of(new User(3, "u3"), new User(1, "a")));

    assertThat(log).containsExactly("a");
    assertThat(rows).containsExactly(before.get(2), before.get(0));
    assertThat(before.get(1).isClosed()).isTrue();
    assertThatThrownBy(() -> followed.put(new User(4, "d")))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void aFollowedSignalWithADuplicateFailsReadsAndLosesNothing() {
    State<List<User>> source = state(users(1, 2));
    KeyedList<Integer, User> followed = KeyedList.following(source, User::id);
    Signal<User> second = followed.signal(2);
    logging(() -> catchThrowable(second::get) == null);

    source.set(users(1, 1));
    assertThatThrownBy(followed::size).hasMessageContaining("key '1' twice, at 0 and at 1");
    source.set(users(2));

    assertThat(log).containsExactly(true, false, true);
    assertThat(followed.signals()).containsExactly(second);
  }

  @Test
  void aFedListStartsAndStopsLikeASensor() {
    List<KeyedList.Feed<Integer, User>> feeds = new ArrayList<>();
    KeyedList<Integer, User> fed =
        KeyedList.fed(
            User::id,
            feed -> {
              feeds.add(feed);
              feed.send(users -> users.setAll(users(1, 2)));
              return () -> log.add("stop");
            });
    assertThat(fed).isEmpty();

    Effect effect = logging(DerivedList.of(fed).map(User::name)::toString);
    feeds
        .get(0)
        .send(
            users -> {
              users.put(new User(2, "b"));
              users.put(new User(users.size() + 1, "c"));
              users.removeKey(1);
            });
    effect.close();
    feeds.get(0).send(List::clear);

    assertThat(log).containsExactly("[u1, u2]", "[b, c]", "stop");
    assertThat(fed).hasSize(2);
    assertThat(feeds).hasSize(1);
  }

  @Test
  void aFeedNeverWaitsLosesNoBatchAndUndoesABadOne() {
    List<KeyedList.Feed<Integer, User>> feeds = new ArrayList<>();
    KeyedList<Integer, User> fed =
        scope()
            .onError(failure -> log.add(failure.getClass()))
            .call(
                () ->
                    KeyedList.fed(
                        User::id,
                        feed -> {
                          feeds.add(feed);
                          return () -> {};
                        }));
    observe(fed);

    batch(
        () ->
            CompletableFuture.runAsync(
                    () ->
                        List.of(users(1), users(2, 1), users(3))
                            .forEach(
                                added -> feeds.get(0).send(users -> added.forEach(users::add))))
                .join());

    assertThat(fed).isEqualTo(users(1, 3));
    assertThat(log).containsExactly(IllegalArgumentException.class);
  }

  @Test
  void aReplacementWithAnEqualResultIsNoChangeAndThenStillMoves() {
    KeyedList<Integer, User> list = KeyedList.of(User::id, users(1, 2));
    DerivedList<String> labels = DerivedList.of(list).map(user -> "user " + user.id());
    effect(() -> log.add(List.copyOf(labels)));
    loggingChanges(labels);

    list.put(new User(1, "another name"));
    assertThat(log).isEmpty();
    list.move(0, 1);

    assertThat(log).hasSize(2).hasAtLeastOneElementOfType(ListChange.Moved.class);
  }

  @Test
  void sortingTakesNoKeyAgain() {
    KeyedList<Integer, User> list = KeyedList.of(user -> logged(user.id()), users(2, 1));

    list.sort(Comparator.comparing(User::id));

    assertThat(log).containsExactly(2, 1);
  }

  @Test
  void whatAConsumerMadeOutlivesAnUpdateThatCameToNothing() {
    KeyedList<Integer, User> list = KeyedList.of(User::id, users(1));
    DerivedList.of(list).onChange(changes -> onCleanup(() -> log.add("closed")));

    rolledBack(() -> list.put(new User(2, "b")));

    assertThat(log).isEmpty();
  }
}
