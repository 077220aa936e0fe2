package dev.sinew.json;

import static dev.sinew.Option.scheduler;
import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.scope;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.ManualScheduler;
import dev.sinew.Scope;
import dev.sinew.store.Store;
import dev.sinew.store.Stores;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class StoreFileTest {
  private final ManualScheduler time = new ManualScheduler();
  private final List<Throwable> reported = new ArrayList<>();
  private final Scope owner = scope(scheduler(time)).onError(reported::add);
  private final Store<Shop> shop = Store.of(Shop.class);

  @TempDir Path folder;

  private StoreFile keep(Path file) {
    return owner.call(() -> StoreJson.keep(shop, file));
  }

  private static Shop read(Path file) {
    Store<Shop> copy = Store.of(Shop.class);
    StoreJson.load(copy, file);
    return copy.state();
  }

  @Test
  void changesAreSavedTogetherAndClosingFlushes() {
    Path file = folder.resolve("new/shop.json");
    StoreFile kept = keep(file);

    IntStream.range(1, 100).forEach(shop.state()::setCount);
    assertThat(time.pendingTimers()).isEqualTo(1);
    time.advance(Duration.ofSeconds(1));
    assertThat(read(file).count()).isEqualTo(99);
    shop.state().fill();
    kept.close();
    Map<String, Object> atClose = shop.data();
    shop.state().setCount(0);
    kept.close();

    assertThat(Stores.data(read(file))).isEqualTo(atClose);
    assertThat(time.pendingTimers()).isZero();
  }

  @Test
  void closingTheOwnerFlushesAlsoInABatch() {
    Path file = folder.resolve("shop.json");
    keep(file);

    batch(
        () -> {
          owner.close();
          shop.state().setCount(1);
        });

    assertThat(read(file).count()).isEqualTo(1);
  }

  @Test
  void aFileIsLoadedAndLeftAsItIsUntilSomethingChanges() throws IOException {
    Path file = Files.writeString(folder.resolve("shop.json"), "{ \"count\":   5 }");

    keep(file).close();

    assertThat(shop.state().count()).isEqualTo(5);
    assertThat(file).hasContent("{ \"count\":   5 }");
  }

  @Test
  void aFileThatCouldNotBeReadIsNeverOverwritten() throws IOException {
    Path file = Files.writeString(folder.resolve("shop.json"), "{\"count\": 5");

    assertThatThrownBy(() -> keep(file)).isInstanceOf(StoreJsonException.class);
    assertThatThrownBy(() -> keep(folder)).isInstanceOf(UncheckedIOException.class);
    shop.state().setCount(1);
    time.advance(Duration.ofSeconds(1));
    owner.close();

    assertThat(file).hasContent("{\"count\": 5");
  }

  @Test
  void aFailedSaveIsReportedAndTriedAgain() throws IOException {
    Path file = folder.resolve("sub/shop.json");
    StoreFile kept = keep(file);
    Path obstacle = Files.createFile(folder.resolve("sub"));

    shop.state().setCount(1);
    time.advance(Duration.ofMillis(100));
    assertThat(reported).singleElement().isInstanceOf(UncheckedIOException.class);
    assertThatThrownBy(kept::flush).hasMessageContaining("shop.json");
    Files.delete(obstacle);
    time.advance(Duration.ofSeconds(1));

    assertThat(read(file).count()).isEqualTo(1);
  }

  @Test
  void dataThatCouldNotBeLoadedAgainIsNotSaved() {
    Path file = folder.resolve("shop.json");
    keep(file).flush();

    shop.state().setPrice(new BigDecimal("1".repeat(20_000)));
    time.advance(Duration.ofMinutes(1));

    assertThat(reported).singleElement().isInstanceOf(StoreJsonException.class);
    assertThat(read(file).price()).isNull();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkAndThePermissionsSurviveASave() throws IOException {
    Path real = Files.writeString(folder.resolve("real.json"), "{}");
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link.json"), real.getFileName());
    StoreFile kept = keep(link);

    shop.state().setCount(1);
    kept.close();

    assertThat(link).isSymbolicLink();
    assertThat(read(real).count()).isEqualTo(1);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-r-----");
  }

  /** Saves without pause, always with a name as long as the count says. */
  public static final class Saver {
    private Saver() {}

    public static void main(String[] args) {
      Store<Shop> shop = Store.of(Shop.class);
      try (StoreFile file = StoreJson.keep(shop, Path.of(args[0]))) {
        for (int i = 0; i < 10_000; i++) {
          batch(
              () -> {
                shop.state().setCount(shop.state().count() + 1);
                shop.state().setName("x".repeat(100_000 + shop.state().count()));
              });
          file.flush();
          System.out.println("saved");
        }
      }
    }
  }

  @Test
  @Timeout(300)
  @Tag("long")
  void aProcessKilledFiftyTimesWhileSavingAlwaysLeavesAWholeFile() throws Exception {
    Path file = folder.resolve("shop.json");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Random random = new Random(1);
    int before = 0;

    for (int kill = 0; kill < 50; kill++) {
      Process saver =
          new ProcessBuilder(
                  java,
                  "-XX:TieredStopAtLevel=1",
                  "-XX:+UseSerialGC",
                  "-cp",
                  System.getProperty("java.class.path"),
                  Saver.class.getName(),
                  file.toString())
              .redirectErrorStream(true)
              .start();
      try {
        assertThat(
                new BufferedReader(new InputStreamReader(saver.getInputStream(), UTF_8)).readLine())
            .isEqualTo("saved");
        TimeUnit.MICROSECONDS.sleep(random.nextInt(40_000)); // Only to choose the moment.
      } finally {
        saver.destroyForcibly().waitFor();
      }
      Shop saved = read(file);
      assertThat(saved.name().length()).isEqualTo(100_000 + saved.count());
      assertThat(saved.count()).isGreaterThan(before);
      before = saved.count();
    }

    keep(file).close();
    assertThat(folder.toFile().list()).containsExactly("shop.json");
  }

  interface Grid {
    Map<Shop.Address, String> cells();
  }

  @Test
  void aValueThatCanBeWrittenButNotReadDoesNotReplaceAGoodFile() {
    Path file = folder.resolve("grid.json");
    Store<Grid> grid = Store.of(Grid.class);
    StoreFile kept = owner.call(() -> StoreJson.keep(grid, file));
    kept.flush();

    grid.state().cells().put(new Shop.Address("x", null), "y");

    assertThatThrownBy(kept::flush).hasMessageContaining("would not load");
    assertThat(file).content().doesNotContain("Address");
  }

  @Test
  void savingRerunsNothingAndComesToRest() {
    List<Object> seen = new ArrayList<>();
    keep(folder.resolve("shop.json"));
    shop.state().fill();
    shop.onChange(seen::add);
    effect(() -> seen.add(shop.version().get()));

    time.advance(Duration.ofMinutes(1));

    assertThat(seen).containsExactly(1L);
    assertThat(time.pendingTimers()).isZero();
  }
}
