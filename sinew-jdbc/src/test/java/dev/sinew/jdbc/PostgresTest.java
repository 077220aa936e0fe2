package dev.sinew.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.Scope;
import dev.sinew.jdbc.postgres.Postgres;
import dev.sinew.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.assertj.core.util.Throwables;
import org.junit.jupiter.api.Test;

class PostgresTest extends Contract {
  @Override
  String newDatabase() {
    return Postgres.get().newDatabase();
  }

  @Test
  void aWrongPasswordOrPortIsNamedWithoutThePassword() throws IOException {
    try (Proxy away = new Proxy()) {
      away.goAway();
      Map.of(
              url.replace(Postgres.PASSWORD, Postgres.PASSWORD + "x"),
              "password authentication failed",
              away.route(url),
              "connection",
              url.replace("/test", "/none"),
              "does not exist",
              url.replace("/test", "/a/b/"),
              "Unable to parse URL",
              url.replace("//", "//sinew:" + Postgres.PASSWORD + "@"),
              "no user before its host",
              url.replace("//", "//sinew:" + Postgres.PASSWORD + "?@"),
              "no user before its host")
          .forEach(
              (wrong, words) ->
                  assertThatThrownBy(() -> StoreJdbc.keep(Store.of(Board.class), wrong, "board"))
                      .hasMessageContaining(words)
                      .satisfies(
                          failure ->
                              assertThat(Throwables.getStackTrace(failure))
                                  .doesNotContain(Postgres.PASSWORD)));
    }
  }

  @Test
  void aUserWhoMayNotMakeTablesWorksOnceTheyAreThere() {
    Sql.run(
        url,
        "CREATE USER guest PASSWORD '" + Postgres.PASSWORD + "'",
        "REVOKE CREATE ON SCHEMA public FROM PUBLIC");
    String guest = url.replace("user=sinew", "user=guest");
    assertThatThrownBy(() -> StoreJdbc.keep(Store.of(Board.class), guest, "board"))
        .hasMessageContaining("permission denied");
    board();
    Sql.run(url, "GRANT SELECT, UPDATE ON ALL TABLES IN SCHEMA public TO guest");
    Board board = keep(store(Board.class, state -> {}), guest, JdbcOptions.defaults()).state();

    assertThatThrownBy(board::increment)
        .hasMessageContaining("permission denied for table sinew_entry");
    assertThat(board.count()).isZero();
    Sql.run(url, "GRANT INSERT, DELETE ON ALL TABLES IN SCHEMA public TO guest");
    board.increment();
    assertThat(board().state().count()).isEqualTo(1);
  }

  @Test
  void aCompactionThatLacksARightIsReported() throws Exception {
    board();
    Sql.run(
        url,
        "CREATE USER clerk PASSWORD '" + Postgres.PASSWORD + "'",
        "GRANT SELECT, INSERT, UPDATE ON ALL TABLES IN SCHEMA public TO clerk");
    Store<Board> store = store(Board.class, board -> {});
    CompletableFuture<Throwable> reported = new CompletableFuture<>();
    Scope owner = store.graph().scope();
    open.add(owner);
    owner.onError(reported::complete);
    owner.call(
        () ->
            StoreJdbc.keep(
                store,
                url.replace("user=sinew", "user=clerk"),
                "board",
                JdbcOptions.defaults().compactingAfter(0)));

    store.state().add("x".repeat(1_000));

    assertThat(reported.get(30, TimeUnit.SECONDS))
        .hasMessageContainingAll("could not be compacted", "permission denied");
  }

  @Test
  void aThousandStoresNeedNoMoreThanTwelveConnections() throws Exception {
    List<SharedStore> all = Collections.synchronizedList(new ArrayList<>());
    open.add(() -> all.forEach(SharedStore::close));
    inParallel(
        20,
        thread -> {
          for (int i = 0; i < 50; i++) {
            Store<Board> store = store(Board.class, board -> {});
            all.add(StoreJdbc.keep(store, url, thread + "-" + i));
            store.state().increment();
          }
        });
    assertThat(Sql.number(url, "SELECT count(*) FROM sinew_entry")).isEqualTo(1000);
    assertThat(
            Sql.number(
                url,
                "SELECT count(*) FROM pg_stat_activity WHERE application_name = 'Sinew' AND datname = current_database()"))
        .isBetween(1L, 12L);
  }
}
