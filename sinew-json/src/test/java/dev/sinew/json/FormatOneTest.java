package dev.sinew.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.store.Store;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;

/** The files under {@code format-1} were written by release 112a53f. They must never be changed. */
class FormatOneTest {
  @TempDir Path folder;

  private Path copyOf(String name) throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/format-1/" + name)) {
      return Files.write(folder.resolve(name), in.readAllBytes());
    }
  }

  /** An ignored property is no longer read. */
  private static Store<Everything> expected() {
    Store<Everything> store = Store.of(Everything.class, Everything::fill);
    store.state().login().password(null);
    return store;
  }

  @Test
  void aTypedFileOpensWholeAndAgainAfterItIsSavedAnew() throws IOException {
    Path file = copyOf("typed.json");
    Store<Everything> store = Store.of(Everything.class);
    Store<Everything> next = Store.of(Everything.class);

    try (StoreFile kept = StoreJson.keep(store, file)) {
      assertThat(Fingerprint.of(store)).isEqualTo(Fingerprint.of(expected()));
      store.state().text("changed");
      kept.flush();
    }
    StoreJson.load(next, file);

    assertThat(file).content().contains("\"MARCH\"", "\"/srv/my notes/a.txt\"");
    assertThat(Fingerprint.of(next)).isEqualTo(Fingerprint.of(store));
  }

  @Test
  void aFileOfUnsetPropertiesOpens() throws IOException {
    Store<Everything> store = expected();

    StoreJson.load(store, copyOf("unset.json"));

    assertThat(Fingerprint.of(store)).isEqualTo(Fingerprint.of(Store.of(Everything.class)));
  }

  @Test
  void aFileOfAUsersMapperOpensWithThatMapper() throws IOException {
    Store<Everything> store = Store.of(Everything.class);

    StoreJson.load(
        store, copyOf("users-mapper.json"), JsonOptions.defaults().mapper(new JsonMapper()));

    // That mapper wrote the offset and not the zone.
    assertThat(store.state().times().zoned().getZone()).isEqualTo(ZoneOffset.ofHours(1));
    assertThat(Fingerprint.of(store))
        .isEqualTo(Fingerprint.of(expected()).replace("[Europe/Paris]", ""));
  }

  @Test
  void anUntypedFileOpensByTheExampleOfTheInitialData() throws IOException {
    Store<Map<String, Object>> store = Store.strict(Everything.untyped(1));

    StoreJson.keep(store, copyOf("untyped.json")).close();

    assertThat(Fingerprint.of(store))
        .isEqualTo(Fingerprint.of(Store.strict(Everything.untyped(2))));
  }

  record Report(Month month, Path file) {}

  @Test
  void theOldSpellingsAlsoOpenInsideARecordInAnUntypedPlace() {
    Store<Map<String, Object>> store = Store.strict(Map.of("r", new Report(null, null)));

    StoreJson.hydrate(store, "{\"r\": {\"month\": 3, \"file\": \"file:///no/such\"}}");

    assertThat(store.data()).containsEntry("r", new Report(Month.MARCH, Path.of("/no/such")));
  }

  @Test
  void aPatchApplies() throws IOException {
    Store<Everything> store = Store.of(Everything.class);

    StoreJson.patch(store, Files.readString(copyOf("patch.json")));

    assertThat(Fingerprint.of(store)).isEqualTo(Fingerprint.of(expected()));
  }
}
