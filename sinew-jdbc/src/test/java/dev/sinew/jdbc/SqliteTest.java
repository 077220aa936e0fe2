package dev.sinew.jdbc;

import static dev.sinew.Signals.batch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.jdbc.database.Schema;
import dev.sinew.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SqliteTest extends Contract {
  private int files;

  @Override
  String newDatabase() {
    return "jdbc:sqlite:" + folder.resolve("test" + files++ + ".db");
  }

  @Test
  void aFullDiskIsNamedAndTheWriteIsTakenBack() {
    board().state().add("kept");
    Node<Board> node =
        keep(store(Board.class, board -> {}), url + "?max_page_count=40", JdbcOptions.defaults());
    Item kept = node.state().items().get(0);

    assertThatThrownBy(
            () ->
                node.shared()
                    .transaction(
                        () -> {
                          node.state().items().clear();
                          node.state().add("x".repeat(1_000_000));
                        }))
        .isInstanceOfSatisfying(
            SharedStoreException.class, failure -> assertThat(failure.isOutcomeUnknown()).isFalse())
        .hasMessageContaining("disk is full");

    assertThat(node.state().items()).containsExactly(kept);
    kept.setTitle("small");
    assertThat(board().store().data()).isEqualTo(node.store().data());
  }

  @Test
  void aWrongUrlOrFileIsNamedAndTheStoreStaysAPlainOne() throws IOException {
    Path text =
        Files.writeString(
            folder.resolve("notes.txt"), "These are notes, and no database. ".repeat(9));
    Store<Board> store = Store.of(Board.class);
    assertThatThrownBy(() -> StoreJdbc.keep(store, "jdbc:sqlite:" + text, "board"))
        .hasMessageContainingAll("notes.txt", "not a database");
    assertThatThrownBy(
            () -> StoreJdbc.keep(store, "jdbc:sqlite:" + folder.resolve("no/such.db"), "board"))
        .isInstanceOf(SharedStoreException.class)
        .hasMessageContaining("such.db");
    assertThatThrownBy(
            () -> StoreJdbc.keep(store, "jdbc:mysql://127.0.0.1/db?password=secret", "board"))
        .hasMessageContaining("jdbc:sqlite:")
        .hasMessageNotContaining("secret");
    assertThatThrownBy(() -> StoreJdbc.keep(store, url, "")).hasMessageContaining("name");
    batch(store.state()::increment);

    assertThat(text).content().startsWith("These are notes");
    keep(store, url, JdbcOptions.defaults());
    assertThatThrownBy(() -> StoreJdbc.keep(store, url, "other")).hasMessageContaining("already");
    assertThat(board().state().count()).isEqualTo(1);
  }

  @Test
  void theManualHasTheTables() {
    assertThat(Path.of("../docs/databases.md")).content().contains(Schema.STATEMENTS);
  }
}
