package dev.sinew.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.jdbc.SharedStore.Status;
import dev.sinew.jdbc.postgres.Postgres;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A real PostgreSQL behind a network that fails. */
class FaultsTest extends SharedFixture {
  private Proxy proxy;

  @Override
  String newDatabase() {
    return Postgres.get().newDatabase();
  }

  private Node<Board> behindProxy(Duration timeout) throws Exception {
    proxy = new Proxy();
    open.add(proxy);
    Node<Board> node =
        keep(
            store(Board.class, board -> {}),
            proxy.route(url),
            JdbcOptions.defaults().timeout(timeout));
    assertThat(proxy.listeners.tryAcquire(30, TimeUnit.SECONDS)).isTrue();
    return node;
  }

  private Node<Board> behindProxy() throws Exception {
    return behindProxy(Duration.ofSeconds(15));
  }

  /** Waits out an outage's last failed poll, which may end after the database is back. */
  private static void writeOnceOnline(Node<Board> node) throws Exception {
    for (int tries = 0; ; tries++) {
      node.await(Status.ONLINE);
      try {
        node.state().increment();
        return;
      } catch (SharedStoreException slowMachine) {
        assertThat(tries).isLessThan(5);
      }
    }
  }

  @Test
  void pollingServesWhenTheLastNotificationOrAllAreLost() throws Exception {
    Node<Board> reader = behindProxy();
    Board writer = board().state();
    proxy.dropsNotifications = true;
    for (int count = 1; count <= 2; count++) {
      writer.increment();
      int expected = count;
      reader.await(() -> reader.state().count() == expected);
    }
    assertThat(reader.state().count()).isEqualTo(2);
  }

  @Test
  void aListenerThatGoesSilentIsReplaced() throws Exception {
    Node<Board> reader = behindProxy();
    proxy.links.stream().filter(link -> link.isListener).forEach(link -> link.isSilent = true);
    board().state().increment();

    reader.await(() -> reader.state().count() == 1);
    assertThat(proxy.listeners.tryAcquire(30, TimeUnit.SECONDS)).isTrue();
  }

  @Test
  void aWriterThatStartedFirstAndCommitsLastIsNotSkipped() throws Exception {
    Node<Board> slow = behindProxy();
    Node<Board> quick = board();
    Node<Board> reader = board();
    CountDownLatch hasLock = new CountDownLatch(1);
    CompletableFuture<Void> first =
        slow.shared()
            .post(
                () -> {
                  slow.state().add("slow");
                  hasLock.countDown();
                  while (Sql.number(url, "SELECT count(*) FROM pg_locks WHERE NOT granted") == 0) {
                    Thread.onSpinWait();
                  }
                });
    hasLock.await();
    quick.state().items().add(item(1, "quick"));
    first.get(30, TimeUnit.SECONDS);

    assertThat(reader.fresh().items()).extracting(Item::title).containsExactly("slow", "quick");
  }

  @ParameterizedTest
  @EnumSource(names = {"LOSE_THE_ANSWER", "HALF_CLOSE"})
  void aCommitWhoseAnswerIsLostReturnsAndAppliesOnce(Proxy.Fault fault) throws Exception {
    Node<Board> node = behindProxy();
    node.log(log, node.state()::count);
    proxy.fault.set(fault);
    node.state().increment();

    assertThat(proxy.fault).hasValue(Proxy.Fault.NONE);
    assertThat(List.of(node.fresh().count(), board().state().count())).containsOnly(1);
    assertThat(log).containsExactly(0, 1);
  }

  @Test
  void aCommitThatIsLostThrowsAndIsTakenBack() throws Exception {
    Node<Board> node = behindProxy();
    Item item = node.state().add("a");
    proxy.fault.set(Proxy.Fault.LOSE_THE_COMMIT);

    assertThatThrownBy(() -> node.state().items().set(0, item(1, "b")))
        .isInstanceOfSatisfying(
            SharedStoreException.class,
            failure -> assertThat(failure.isOutcomeUnknown()).isFalse());

    assertThat(node.state().items()).containsExactly(item);
    item.setTitle("c");
    assertThat(board().store().data()).isEqualTo(node.store().data());
  }

  @Test
  void aConnectionThatDiesDuringALongActionLeavesNoDoubt() throws Exception {
    Node<Board> node = behindProxy();

    assertThatThrownBy(
            () ->
                node.shared()
                    .transaction(
                        () -> {
                          node.state().increment();
                          proxy.goAway();
                          Sql.run(url, "SELECT pg_sleep(0.05)"); // The action's slow work.
                        }))
        .isInstanceOfSatisfying(
            SharedStoreException.class,
            failure -> assertThat(failure.isOutcomeUnknown()).isFalse());

    assertThat(List.of(node.state().count(), board().state().count())).containsOnly(0);
  }

  @Test
  void aCommitThatNobodyCanAskAboutSaysSoAndArrivesLater() throws Exception {
    Node<Board> node = behindProxy(Duration.ofSeconds(2));
    proxy.fault.set(Proxy.Fault.LOSE_THE_ANSWER_AND_GO_AWAY);

    assertThatThrownBy(node.state()::increment)
        .isInstanceOfSatisfying(
            SharedStoreException.class, failure -> assertThat(failure.isOutcomeUnknown()).isTrue());

    assertThat(node.state().count()).isZero();
    proxy.isAway = false;
    node.await(() -> node.state().count() == 1);
  }

  @Test
  void inAnOutageReadsGoOnAndWritesFailUntilItHeals() throws Exception {
    Node<Board> node = behindProxy(Duration.ofSeconds(2));
    node.state().add("a");
    proxy.isAway = true;
    proxy.links.forEach(link -> link.isSilent = true);

    CompletableFuture<Void> stalled = node.shared().post(node.state()::increment);
    node.await(Status.OFFLINE);
    assertThat(node.store().graph().batch(() -> node.state().has("a"))).isTrue();
    assertThat(node.shared().problem().get()).isPresent();
    assertThatThrownBy(() -> stalled.get(30, TimeUnit.SECONDS))
        .hasCauseInstanceOf(SharedStoreException.class);

    proxy.cutAll();
    proxy.isAway = false;
    writeOnceOnline(node);
    assertThat(board().state().count()).isEqualTo(1);
  }

  @Test
  void aJvmThatFreezesWithTheLockLosesIt() throws Exception {
    Node<Board> frozen = behindProxy(Duration.ofSeconds(2));
    Node<Board> other = board();
    CompletableFuture<Void> hasLock = new CompletableFuture<>();
    CompletableFuture<Void> thaw = new CompletableFuture<>();
    CompletableFuture<Void> write =
        frozen
            .shared()
            .post(
                () -> {
                  frozen.state().setCount(100);
                  hasLock.complete(null);
                  thaw.join();
                });
    hasLock.get(30, TimeUnit.SECONDS);

    try {
      other.state().increment();
    } finally {
      thaw.complete(null);
    }

    assertThatThrownBy(() -> write.get(30, TimeUnit.SECONDS))
        .hasCauseInstanceOf(SharedStoreException.class);
    frozen.await(() -> frozen.state().count() == 1);
  }
}
