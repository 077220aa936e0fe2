package dev.sinew.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.jdbc.SharedStore.Status;
import dev.sinew.jdbc.postgres.Postgres;
import dev.sinew.store.Store;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A user's pool, with settings of its own. */
class DataSourceTest extends SharedFixture {
  @Override
  String newDatabase() {
    return "jdbc:sqlite:" + folder.resolve("test.db");
  }

  private Node<Board> keepIn(ForgetfulPool pool) {
    open.add(pool);
    Store<Board> store = store(Board.class, board -> {});
    SharedStore shared = StoreJdbc.keep(store, pool.source, "board");
    open.add(shared);
    return new Node<>(store, shared);
  }

  private static String answerTo(String query, Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery(query)) {
      row.next();
      return row.getString(1);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          false | true  | PRAGMA synchronous = OFF   | PRAGMA synchronous  | 0
          false | false | PRAGMA busy_timeout = 777  | PRAGMA busy_timeout | 777
          true  | true  | SET default_transaction_isolation = serializable | SHOW transaction_isolation | serializable
          true  | false | SELECT set_config('synchronous_commit', 'off', false) | SHOW synchronous_commit | off
          """)
  void eachConnectionGoesBackAsItCame(
      boolean isPostgres, boolean autoCommit, String setting, String query, String value)
      throws Exception {
    url = isPostgres ? Postgres.get().newDatabase() : url;
    ForgetfulPool pool = new ForgetfulPool(url, autoCommit, setting);
    Node<Board> node = keepIn(pool);
    Board other = board().state();
    inParallel(
        2,
        i -> {
          for (int round = 0; round < 10; round++) {
            (i == 0 ? node.state() : other).increment();
          }
        });
    assertThat(node.fresh().count()).isEqualTo(20);
    node.shared().close();

    for (int i = 0; i < pool.all.size(); i++) {
      Connection connection = pool.idle.poll(30, TimeUnit.SECONDS);
      assertThat(connection.getAutoCommit()).isEqualTo(autoCommit);
      assertThat(connection.getNetworkTimeout()).isZero();
      assertThat(answerTo(query, connection)).isEqualTo(value);
    }
  }

  @Test
  void pollingOutlivesAnUncheckedException() throws Exception {
    ForgetfulPool pool = new ForgetfulPool(url, true, "SELECT 1");
    Node<Board> node = keepIn(pool);
    pool.isBroken = true;
    node.await(Status.OFFLINE);
    assertThat(node.shared().problem().get().orElseThrow()).contains("the pool is broken");

    pool.isBroken = false;
    node.await(Status.ONLINE);
    board().state().increment();
    node.await(() -> node.state().count() == 1);
  }
}
