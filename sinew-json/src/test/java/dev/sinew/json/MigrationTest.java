package dev.sinew.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MigrationTest {
  interface Note {
    String title();
  }

  private static final JsonOptions RENAMING =
      JsonOptions.defaults().migration(1, data -> data.put("title", data.remove("name")));

  @TempDir Path folder;

  private String keep(Path file, JsonOptions options) {
    Store<Note> store = Store.of(Note.class);
    StoreJson.keep(store, file, options).close();
    return store.state().title();
  }

  @Test
  void aKeptFileHasEachMigrationOnceAndIsThenRefusedByAnOlderModel() throws IOException {
    Path file = Files.writeString(folder.resolve("note.json"), "{\"name\": \"Plan\"}");
    JsonOptions later =
        RENAMING.migration(2, data -> data.merge("title", "!", (title, more) -> title + "!"));

    assertThat(
            List.of(
                keep(file, RENAMING), keep(file, RENAMING), keep(file, later), keep(file, later)))
        .containsExactly("Plan", "Plan", "Plan!", "Plan!");
    assertThat(folder.resolve("note.json.1.bak")).hasContent("{\"name\": \"Plan\"}");
    assertThatThrownBy(() -> keep(file, RENAMING))
        .isInstanceOf(StoreJsonException.class)
        .hasMessageContaining("has had migration 2");
  }

  @Test
  void aNewFileNeedsNoMigrationAndOneThatFailsLeavesTheFile() throws IOException {
    Path file = folder.resolve("note.json");
    JsonOptions failing =
        JsonOptions.defaults().migration(1, data -> data.put("n", 1 / (data.size() - 1)));
    keep(file, failing);
    assertThat(keep(file, failing)).isNull();

    Files.writeString(file, "{\"name\": 1}");
    assertThatThrownBy(() -> keep(file, failing)).hasMessageContaining("Migration 1 failed");
    assertThat(file).hasContent("{\"name\": 1}");
    assertThatThrownBy(() -> RENAMING.migration(3, Map::clear))
        .hasMessageContaining("the next is 2");
  }
}
