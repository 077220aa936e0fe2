package dev.sinew.jdbc;

import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.state;

import dev.sinew.Effect;
import dev.sinew.Graph;
import dev.sinew.Signals;
import dev.sinew.store.Id;
import dev.sinew.store.Store;
import dev.sinew.store.StoreOptions;
import dev.sinew.store.tree.Branch;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A model, and replicas of it that are closed after each test. */
abstract class SharedFixture {
  interface Item {
    @Id
    int id();

    void setId(int id);

    String title();

    void setTitle(String title);

    Item link();

    void setLink(Item link);

    Set<String> tags();
  }

  interface Board {
    int count();

    void setCount(int count);

    List<Item> items();

    Item selected();

    void setSelected(Item selected);

    Map<String, Object> extras();

    default void increment() {
      setCount(count() + 1);
    }

    default Item add(String title) {
      items().add(item(items().size(), title));
      return items().get(items().size() - 1);
    }

    default boolean has(String title) {
      return items().stream().anyMatch(item -> title.equals(item.title()));
    }
  }

  /** Each has a graph of its own, as if it were in another JVM. */
  record Node<S>(Store<S> store, SharedStore shared) {
    S state() {
      return store.state();
    }

    S fresh() {
      shared.refresh();
      return state();
    }

    void await(BooleanSupplier condition) throws Exception {
      store.graph().scope().call(() -> Signals.when(condition)).get(30, TimeUnit.SECONDS);
    }

    void await(SharedStore.Status status) throws Exception {
      await(() -> shared.status().get() == status);
    }

    Effect log(List<Object> log, Supplier<?> read) {
      return store.graph().scope().call(() -> effect(() -> log.add(read.get())));
    }
  }

  final List<Object> log = Collections.synchronizedList(new ArrayList<>());
  final Deque<AutoCloseable> open = new ArrayDeque<>();
  @TempDir Path folder;
  String url;

  abstract String newDatabase();

  @BeforeEach
  void makeDatabase() {
    url = newDatabase();
  }

  @AfterEach
  void closeAll() throws Exception {
    while (!open.isEmpty()) {
      open.removeLast().close();
    }
  }

  static Item item(int id, String title) {
    return Store.create(
        Item.class,
        item -> {
          item.setId(id);
          item.setTitle(title);
        });
  }

  static <S> Store<S> store(Class<S> type, Consumer<S> setUp) {
    return Store.of(type, setUp, StoreOptions.defaults().in(Graph.create("node")));
  }

  <S> Node<S> keep(Store<S> store, String where, JdbcOptions options) {
    SharedStore shared = StoreJdbc.keep(store, where, "board", options);
    open.add(shared);
    return new Node<>(store, shared);
  }

  <S> Node<S> node(Class<S> type, JdbcOptions options) {
    return keep(store(type, state -> {}), url, options);
  }

  Node<Board> board() {
    return node(Board.class, JdbcOptions.defaults());
  }

  /** One that hears of nothing until it is refreshed or writes, as if its JVM were asleep. */
  <S> Node<S> asleep(Node<S> node) {
    Follower follower = followerOf(node);
    follower.database.watcher.remove("board", follower);
    return node;
  }

  static Follower followerOf(Node<?> node) {
    return ((Committer) Branch.of(node.state()).tree.keeper).follower;
  }

  static void inParallel(int threads, IntConsumer work) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      for (Future<?> each :
          IntStream.range(0, threads)
              .<Future<?>>mapToObj(i -> pool.submit(() -> work.accept(i)))
              .toList()) {
        each.get(120, TimeUnit.SECONDS);
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
