package dev.sinew.jdbc;

import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.internal.scheduling.Background;
import dev.sinew.jdbc.SharedStore.Status;
import dev.sinew.jdbc.postgres.Postgres;
import dev.sinew.json.JsonOptions;
import dev.sinew.json.StoreJson;
import dev.sinew.store.DerivedList;
import dev.sinew.store.History;
import dev.sinew.store.Store;
import dev.sinew.store.Stores;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What both databases must do. */
abstract class Contract extends SharedFixture {
  @Test
  void oneSetOfInitialDataWinsAndAWriteOutlivesItsStore() throws Exception {
    List<Node<Board>> nodes = Collections.synchronizedList(new ArrayList<>());
    inParallel(
        4,
        i -> {
          Store<Board> store = store(Board.class, board -> board.add("from " + i));
          nodes.add(
              new Node<>(
                  store,
                  StoreJdbc.keep(
                      store,
                      url + (url.contains("?") ? "&" : "?") + "busy_timeout=" + (1000 + i),
                      "board")));
        });
    nodes.get(0).state().increment();
    Object data = nodes.get(0).store().data();
    for (Node<Board> node : nodes) {
      assertThat(Stores.data(node.fresh())).isEqualTo(data);
      node.shared().close();
    }
    assertThat(board().store().data()).isEqualTo(data);
    assertThat(nodes.get(0).state().items()).hasSize(1);
    assertThatThrownBy(nodes.get(0).state()::increment).hasMessageContaining("is closed");
  }

  @Test
  void eachActionRunsOnceOnItsOwnThreadAndOneThatThrowsSpoilsNoOther() throws Exception {
    List<Node<Board>> nodes = List.of(board(), board());
    AtomicInteger runs = new AtomicInteger();
    inParallel(
        12,
        i -> {
          Node<Board> node = nodes.get(i % 2);
          Thread caller = Thread.currentThread();
          for (int round = 0; round < 25; round++) {
            Runnable action =
                () ->
                    node.shared()
                        .transaction(
                            () -> {
                              runs.incrementAndGet();
                              assertThat(Thread.currentThread()).isSameAs(caller);
                              node.state().increment();
                              if (i < 2) {
                                throw new ArithmeticException();
                              }
                            });
            if (i < 2) {
              assertThatThrownBy(action::run).isInstanceOf(ArithmeticException.class);
            } else {
              action.run();
            }
          }
        });
    assertThat(List.of(runs.get(), nodes.get(0).fresh().count(), board().state().count()))
        .containsExactly(300, 250, 250);
    assertThat(Sql.number(url, "SELECT count(*) FROM sinew_entry")).isLessThan(250);
  }

  @Test
  void anUpdateArrivesWholeAndRerunsOnlyItsObservers() throws Exception {
    Node<Board> writer = board();
    Item first = writer.state().add("a");
    writer.state().add("b");
    Node<Board> reader = board();
    List<Item> before = List.copyOf(reader.state().items());
    List<String> mapped =
        reader
            .store()
            .graph()
            .batch(
                () ->
                    DerivedList.of(reader.state().items())
                        .map(
                            item -> {
                              log.add("map " + item.title());
                              return item.title();
                            }));
    reader.log(log, () -> reader.state().count() + " " + mapped);
    reader.log(log, () -> before.get(1).title());
    log.clear();

    writer
        .shared()
        .transaction(
            () -> {
              first.setTitle("c");
              writer.state().items().add(writer.state().items().remove(0));
              writer.state().setSelected(first);
              writer.state().increment();
            });
    reader.await(() -> reader.state().count() == 1);

    assertThat(log).containsExactly("map c", "1 [b, c]");
    assertThat(reader.state().items()).containsExactly(before.get(1), before.get(0));
    Board restarted = board().state();
    assertThat(restarted.selected()).isSameAs(restarted.items().get(1));
  }

  record Point(long x, BigDecimal y) {}

  @Test
  void everyValueComesBackEqualAndOfItsClass() {
    List<Object> values =
        List.of(
            63.99999999999999,
            -0.0,
            Double.NaN,
            1e300,
            0.1f,
            new BigDecimal("1.10"),
            new BigDecimal("1E+3"),
            (1L << 53) + 1,
            1L,
            (byte) 1,
            'c',
            "a\u0000b",
            "\ud83d",
            "'); DROP TABLE sinew_store; --",
            BigInteger.ONE,
            Instant.ofEpochSecond(1, 1),
            new UUID(1, 2),
            DayOfWeek.MONDAY,
            new Point(1, new BigDecimal("2.50")),
            Map.of("ref", 1),
            Set.of("x"),
            Optional.of("x"));
    Node<Board> writer = board();
    Node<Board> reader = board();
    Map<Object, Object> byValue = new LinkedHashMap<>();
    values.forEach(value -> byValue.put(value, value));
    writer.state().extras().put("all", byValue);
    writer.state().extras().put("shallow", Store.shallow(List.of(1, 2)));

    for (Board board : List.of(reader.fresh(), board().state())) {
      assertThat(Stores.data(board.extras().get("all"))).isEqualTo(byValue);
      assertThat(board.extras().get("shallow"))
          .isEqualTo(List.of(1, 2))
          .matches(value -> !Stores.isLive(value));
    }
  }

  @Test
  void aValueThatCouldNotComeBackIsRefusedAtTheWrite() {
    Node<Board> node = board();
    Map<String, Object> extras = node.state().extras();
    for (Object value :
        List.of(
            state(1),
            (Supplier<Integer>) () -> 1,
            new Object(),
            List.of(List.of((Runnable) () -> {})))) {
      node.shared()
          .transaction(
              () -> {
                assertThatThrownBy(() -> extras.put("bad", value))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContainingAll("extras.bad", "cannot be kept");
                node.state().increment();
              });
    }
    assertThat(board().store().data())
        .isEqualTo(node.store().data())
        .containsEntry("count", 4)
        .containsEntry("extras", Map.of());
  }

  @Test
  void aWriteFromInsideTheGraphThrowsAndPostDoesIt() throws Exception {
    Node<Board> node = board();
    Board board = node.state();
    assertThatThrownBy(() -> node.store().graph().batch(board::increment))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll("transaction()", "post()");
    assertThatThrownBy(() -> node.store().graph().batch(node.shared()::refresh))
        .hasMessageContaining("waits for the database");

    List<CompletableFuture<Void>> posts = new ArrayList<>();
    node.log(
        log,
        () ->
            board.count() == 1
                && posts.add(node.shared().post(() -> board.items().add(item(1, "later")))));
    board.increment();
    posts.get(0).get(30, TimeUnit.SECONDS);

    assertThat(board().state().has("later")).isTrue();
  }

  @Test
  void whatAnEffectThrowsDoesNotUndoTheActionAndAListenerMayWrite() {
    Node<Board> node = board();
    Board board = node.state();
    node.log(log, () -> 1 / (1 - board.count()));
    node.store()
        .onChange(
            changes -> {
              if (board.items().isEmpty()) {
                board.add("by the listener");
              }
            });

    assertThatThrownBy(board::increment).isInstanceOf(ArithmeticException.class);

    assertThat(board().store().data()).isEqualTo(node.store().data()).containsEntry("count", 1);
    assertThat(board.has("by the listener")).isTrue();
  }

  @Test
  void statesPatchesAndReconcilingTakeTheLockFirst() {
    Node<Board> other = board();
    Node<Board> node = asleep(board());
    State<Integer> count =
        node.store().graph().batch(() -> Stores.state(node.state(), Board::count));
    State<Integer> derived =
        node.store()
            .graph()
            .batch(() -> Signals.writable(node.state()::count, node.state()::setCount));
    for (Runnable write :
        List.<Runnable>of(
            () -> count.update(n -> n + 1),
            () -> derived.update(n -> n + 1),
            () ->
                StoreJson.patch(
                    node.store(),
                    "[{\"op\":\"test\",\"path\":\"/count\",\"value\":5},{\"op\":\"replace\",\"path\":\"/count\",\"value\":6}]"),
            () -> Stores.reconcile(node.store(), Map.of("extras", Map.of("a", 1))))) {
      other.state().increment();
      write.run();
    }
    assertThat(other.fresh().count()).isEqualTo(7);
    assertThat(other.state().extras()).containsEntry("a", 1);
  }

  @Test
  void undoTakesBackOnlyThisJvmsUpdatesAndRefusesWhereAnotherHasWritten() {
    Node<Board> mine = board();
    Node<Board> theirs = asleep(board());
    History history = mine.store().history(9);
    mine.state().add("mine");
    mine.state().setCount(1);
    theirs
        .shared()
        .transaction(
            () -> {
              theirs.state().items().add(0, item(9, "theirs"));
              theirs.state().setCount(2);
            });

    assertThat(List.of(history.undo(), history.undo(), history.undo()))
        .containsExactly(false, true, false);
    assertThat(theirs.fresh().items()).extracting(Item::title).containsExactly("theirs");
    assertThat(theirs.state().count()).isEqualTo(2);
  }

  @Test
  void aReaderThatSleepsThroughCompactionCatchesUpInPlace() {
    Node<Board> writer = node(Board.class, JdbcOptions.defaults().compactingAfter(500));
    Item removed = writer.state().add("removed");
    writer.state().add("stays");
    Node<Board> reader = asleep(board());
    List<Item> before = List.copyOf(reader.state().items());
    reader.log(log, before.get(1)::title);

    writer.state().items().remove(removed);
    for (int i = 0; i < 200; i++) {
      writer.state().increment();
    }
    writer.state().items().add(removed);
    writer.shared().close();

    assertThat(Sql.number(url, "SELECT min(number) FROM sinew_entry")).isGreaterThan(20);
    assertThat(reader.fresh().items()).containsExactly(before.get(1), before.get(0));
    assertThat(reader.store().data()).isEqualTo(writer.store().data());
    assertThat(log).containsExactly("stays");
  }

  @Test
  void aDatabaseThatWasRestoredIsNoticed() {
    Node<Board> sleeper = asleep(board());
    sleeper.state().add("kept");
    List<String> tables = List.of("sinew_store", "sinew_entry", "sinew_snapshot");
    tables.forEach(
        table -> Sql.run(url, "CREATE TABLE old_" + table + " AS SELECT * FROM " + table));
    sleeper.state().add("lost");
    tables.forEach(
        table ->
            Sql.run(
                url,
                "DELETE FROM " + table,
                "INSERT INTO " + table + " SELECT * FROM old_" + table));
    Board other = board().state();
    other.increment();
    other.increment();

    sleeper.state().increment();

    assertThat(sleeper.state().items()).extracting(Item::title).containsExactly("kept");
    assertThat(board().store().data()).isEqualTo(sleeper.store().data()).containsEntry("count", 3);
  }

  interface NewItem {
    String title();

    void setTitle(String title);

    List<String> notes();
  }

  interface NewBoard {
    int count();

    void setCount(int count);

    String theme();

    void setTheme(String theme);

    List<NewItem> items();

    List<NewItem> archive();
  }

  @Test
  void anOldAndANewModelLoseNothingOfEachOthers() {
    JdbcOptions compacting = JdbcOptions.defaults().compactingAfter(300);
    Node<Board> old = node(Board.class, compacting);
    Item item = old.state().add("a");
    item.tags().add("only the old model has tags");
    Node<NewBoard> young =
        keep(store(NewBoard.class, board -> board.setTheme("dark")), url, compacting);
    young.state().items().get(0).notes().add("new");
    young.state().archive().add(Store.create(NewItem.class, made -> made.setTitle("archived")));

    old.state().items().clear();
    for (int i = 0; i < 30; i++) {
      old.state().increment();
    }
    old.state().items().add(item);
    young.shared().transaction(() -> young.state().items().add(young.state().archive().remove(0)));
    young.shared().transaction(() -> young.state().archive().add(young.state().items().remove(0)));
    young.state().archive().get(0).setTitle("b");
    young.state().items().add(young.state().archive().get(0));

    assertThat(old.fresh().items()).extracting(Item::title).containsExactly("archived", "b");
    assertThat(old.state().items().get(1)).isSameAs(item);
    assertThat(board().store().data()).isEqualTo(old.store().data());
    assertThat(node(NewBoard.class, compacting).store().data())
        .isEqualTo(young.store().data())
        .containsEntry("theme", "dark");
    assertThat(young.state().archive().get(0).notes()).containsExactly("new");
    assertThat(item.tags()).hasSize(1);
  }

  interface Renamed {
    String total();

    List<NewItem> cards();

    NewItem selected();

    void setSelected(NewItem selected);

    Point origin();
  }

  @Test
  void aMigrationRunsOnceAndOlderJvmsAreThenReadOnly() throws Exception {
    Node<Board> old = board();
    old.state().setSelected(old.state().add("a"));
    JdbcOptions migrating =
        JdbcOptions.defaults()
            .json(
                JsonOptions.defaults()
                    .migration(
                        1,
                        data -> {
                          log.add("ran");
                          data.put("total", "n" + data.remove("count"));
                          data.put("cards", data.remove("items"));
                          data.put("origin", Map.of("x", 1, "y", 2));
                        }));

    node(Renamed.class, migrating);
    Renamed renamed = node(Renamed.class, migrating).state();

    assertThat(log).containsExactly("ran");
    assertThat(List.of(renamed.total(), renamed.origin()))
        .containsExactly("n0", new Point(1, new BigDecimal(2)));
    assertThat(renamed.cards()).containsExactly(renamed.selected());
    old.await(Status.READ_ONLY);
    assertThatThrownBy(old.state()::increment)
        .isInstanceOf(SharedStoreException.class)
        .hasMessageContaining("migration 1");
    assertThat(old.state().has("a")).isTrue();
    assertThat(board().shared().status().get()).isEqualTo(Status.READ_ONLY);
  }

  @Test
  void aMigrationKeepsWhatItLeavesAloneAndCanReplaceAClassThatIsGone() {
    Node<Board> old = board();
    old.state().extras().put("shallow", Store.shallow(List.of(1)));
    old.state().extras().put("point", new Point(1, BigDecimal.TEN));
    old.shared().close();
    Sql.editEntry(url, 3, body -> body.replace("Point", "Gone"));
    JsonOptions model = JsonOptions.defaults().migration(1, data -> {});
    assertRefused(Board.class, JdbcOptions.defaults().json(model), "Gone", "this program lacks");

    model =
        model.migration(
            2,
            data ->
                ((Map<?, ?>) data.get("extras"))
                    .values()
                    .removeIf(value -> value instanceof Map && log.add(value)));
    Map<String, Object> extras =
        node(Board.class, JdbcOptions.defaults().json(model)).state().extras();

    assertThat(log).hasToString("[{type=dev.sinew.jdbc.Contract$Gone, value={x=1, y=10}}]");
    assertThat(extras).isEqualTo(Map.of("shallow", List.of(1)));
    assertThat(Stores.isLive(extras.get("shallow"))).isFalse();
  }

  interface Misfit {
    int count();

    List<Wrong> items();
  }

  interface Wrong {
    int title();
  }

  private void assertRefused(Class<?> model, JdbcOptions options, String... words) {
    List<List<String>> before = Sql.dump(url);
    Store<?> store = store(model, state -> {});
    Object data = store.data();
    assertThatThrownBy(() -> StoreJdbc.keep(store, url, "board", options))
        .hasMessageContainingAll(words)
        .hasMessageNotContaining(Postgres.PASSWORD);
    assertThat(Sql.dump(url)).isEqualTo(before);
    assertThat(store.data()).isEqualTo(data);
  }

  @Test
  void dataThatCannotBeOpenedIsNamedAndLeftAsItWas() {
    Node<Board> node = board();
    node.state().increment();
    node.state().add("a");
    node.shared().close();
    JdbcOptions defaults = JdbcOptions.defaults();

    assertRefused(Misfit.class, defaults, "does not fit the model", "items.0.title", "migration");
    assertRefused(
        Misfit.class,
        defaults.json(JsonOptions.defaults().migration(1, data -> data.remove("count"))),
        "does not fit the model");
    assertRefused(
        Board.class,
        defaults.json(JsonOptions.defaults().migration(1, data -> log.get(0))),
        "Migration 1 failed");
    Sql.editEntry(url, 3, body -> body.replace("\"at\":0", "\"at\":5"));
    assertRefused(Board.class, defaults, "damaged", "does not fit the list");
    Sql.run(url, "UPDATE sinew_entry SET body = replace(body, '\"a\"', '\"b\"')");
    assertRefused(Board.class, defaults, "damaged", "entry 3");
    Sql.run(url, "DELETE FROM sinew_entry WHERE number = 3");
    assertRefused(Board.class, defaults, "entry 3 is missing");
    Sql.run(url, "UPDATE sinew_store SET format = 2");
    assertRefused(Board.class, defaults, "format 2", "Upgrade");
  }

  @Test
  void aRunningJvmStopsAtADamagedEntryAndAtANewerFormat() {
    Node<Board> node = asleep(board());
    asleep(board()).state().increment();
    Sql.run(url, "UPDATE sinew_entry SET checksum = checksum + 1");
    List<List<String>> before = Sql.dump(url);

    assertThatThrownBy(node.state()::increment).hasMessageContainingAll("damaged", "entry 2");
    assertThat(Sql.dump(url)).isEqualTo(before);
    assertThat(node.shared().status().get()).isEqualTo(Status.OFFLINE);

    Sql.run(url, "UPDATE sinew_entry SET checksum = checksum - 1");
    node.state().increment();
    Sql.run(url, "UPDATE sinew_store SET format = 2");

    assertThatThrownBy(node.state()::increment).hasMessageContainingAll("format 2", "Upgrade");
    assertThat(node.shared().status().get()).isEqualTo(Status.READ_ONLY);
    assertThat(node.state().count()).isEqualTo(2);
  }

  @Test
  void aStoreThatMovesToAnotherNameCanTakeBackWhatItRemovedBefore() {
    Node<Board> node = board();
    Item removed = node.state().add("removed");
    node.state().items().clear();
    node.state().add("stays");
    node.shared().close();

    open.add(StoreJdbc.keep(node.store(), url, "moved"));
    node.state().items().add(removed);

    Store<Board> restarted = store(Board.class, board -> {});
    open.add(StoreJdbc.keep(restarted, url, "moved"));
    assertThat(restarted.state().items())
        .extracting(Item::title)
        .containsExactly("stays", "removed");
  }

  @Test
  void aWriteLogsOnlyWhatItChangesAndAStoreThatHasShrunkIsCompactedOnOpening() {
    JdbcOptions options = JdbcOptions.defaults().compactingAfter(1_000);
    Node<Board> node =
        keep(
            store(Board.class, board -> IntStream.range(0, 500).forEach(i -> board.add("a"))),
            url,
            options);
    node.state().items().get(250).setTitle("b");
    node.state().items().subList(1, 500).clear();
    node.shared().close();
    assertThat(Sql.number(url, "SELECT max(length(body)) FROM sinew_entry")).isLessThan(60);
    assertThat(Sql.number(url, "SELECT snapshot_size FROM sinew_store")).isGreaterThan(50_000);

    node(Board.class, options).shared().close();

    assertThat(Sql.number(url, "SELECT sum(length(body)) FROM sinew_snapshot")).isLessThan(500);
    assertThat(board().store().data()).isEqualTo(node.store().data());
  }

  @Test
  void closingAmidWritesKeepsEachThatReturnedAndNoOther() throws Exception {
    Node<Board> node = board();
    AtomicInteger returned = new AtomicInteger();
    inParallel(
        6,
        i ->
            assertThatThrownBy(
                    () -> {
                      while (true) {
                        node.state().increment();
                        if (returned.incrementAndGet() == 30) {
                          node.shared().close();
                        }
                      }
                    })
                .isInstanceOf(SharedStoreException.class)
                .hasMessageContaining("is closed"));

    assertThat(List.of(node.state().count(), board().state().count())).containsOnly(returned.get());
  }

  @Test
  void anInterruptDoesNotFailAWriteThatWaitsAndItsFlagIsKept() throws Exception {
    Node<Board> holder = board();
    Node<Board> waiter = asleep(board());
    CompletableFuture<Thread> thread = new CompletableFuture<>();
    FutureTask<Boolean> write =
        new FutureTask<>(
            () -> {
              thread.complete(Thread.currentThread());
              waiter.state().increment();
              return Thread.interrupted();
            });
    holder
        .shared()
        .transaction(
            () -> {
              Background.EXECUTOR.execute(write); // On a virtual thread, if the JDK has them.
              while (!followerOf(waiter).wantsLock) {
                Thread.onSpinWait();
              }
              thread.join().interrupt();
              holder.state().increment();
            });

    assertThat(write.get(30, TimeUnit.SECONDS)).isTrue();
    assertThat(board().state().count()).isEqualTo(2);
  }

  @Test
  void aKeptFileIsTheFirstDataAndIsThenLeftAlone() throws IOException {
    Path file = folder.resolve("board.json");
    Store<Board> kept = Store.of(Board.class, board -> board.add("from the file"));
    try (var keeping = StoreJson.keep(kept, file)) {
      kept.state().extras().put("n", 1L);
      keeping.flush();
    }
    String text = Files.readString(file);

    node(Board.class, JdbcOptions.defaults().startingFrom(file)).state().increment();

    kept.state().increment();
    assertThat(node(Board.class, JdbcOptions.defaults().startingFrom(file)).store().data())
        .isEqualTo(kept.data());
    assertThat(file).hasContent(text);
  }

  @Test
  void untypedStoresKeepTheirComputedsAndAStrictOneItsNewKeys() {
    Map<String, Object> twice =
        Map.of("n", 1, "twice", Store.derived((self, root) -> 2 * (Integer) self.get("n")));
    keep(Store.permissive(twice), url, JdbcOptions.defaults()).state().put("n", 4);
    Map<String, Object> more = new HashMap<>(twice);
    more.put("added", 7L);

    assertThat(keep(Store.strict(more), url, JdbcOptions.defaults()).store().snapshot())
        .isEqualTo(Map.of("n", 4, "twice", 8, "added", 7L));
    assertThat(
            keep(Store.permissive(Map.of("gone", 1)), url, JdbcOptions.defaults()).store().data())
        .isEqualTo(Map.of("n", 4, "added", 7L));
  }

  @Test
  void aUsersPoolOfOneConnectionServesAnyNameAndStaysOpen() throws Exception {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl(url);
      pool.setMaximumPoolSize(1);
      pool.setAutoCommit(false);
      String name = "'; DROP TABLE sinew_store; -- \" ü";
      Store<Board> store = store(Board.class, board -> {});
      Store<Board> other = store(Board.class, board -> {});
      try (SharedStore first = StoreJdbc.keep(store, pool, name);
          SharedStore second = StoreJdbc.keep(other, pool, name)) {
        for (int i = 0; i < 20; i++) {
          first.transaction(store.state()::increment);
        }
        new Node<>(other, second).await(() -> other.state().count() == 20);
      }
      assertThat(pool.isClosed()).isFalse();
      assertThat(Sql.run(url, "SELECT name FROM sinew_store")).containsExactly(name);
    }
  }

  /**
   * The law: after any actions, each replica and a restart have the writer's data, with the same
   * sharing.
   */
  @Test
  void randomEditsReachEveryReplica() {
    for (int seed = 0; seed < Integer.getInteger("seeds", 3); seed++) {
      url = seed == 0 ? url : newDatabase();
      Random random = new Random(seed);
      JdbcOptions options = JdbcOptions.defaults().compactingAfter(2000);
      List<RandomEdits> editors =
          Stream.generate(
                  () -> new RandomEdits(asleep(node(RandomEdits.Root.class, options)), random))
              .limit(3)
              .toList();
      for (int step = 0; step < 250; step++) {
        RandomEdits editor = editors.get(random.nextInt(step % 100 < 60 ? 2 : 3));
        editor.step();
        if (step % 5 == 0) {
          Node<RandomEdits.Root> other =
              step % 50 == 0
                  ? asleep(node(RandomEdits.Root.class, options))
                  : editors.get(random.nextInt(2)).node;
          assertThat(RandomEdits.describe(other.fresh()))
              .as("seed %d, step %d", seed, step)
              .isEqualTo(RandomEdits.describe(editor.node.fresh()));
        }
      }
      while (!open.isEmpty()) {
        ((SharedStore) open.remove()).close();
      }
    }
  }
}
