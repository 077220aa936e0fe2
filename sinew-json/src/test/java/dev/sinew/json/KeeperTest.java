package dev.sinew.json;

import static dev.sinew.Option.scheduler;
import static dev.sinew.Signals.scope;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.sinew.ManualScheduler;
import dev.sinew.Scope;
import dev.sinew.store.History;
import dev.sinew.store.Store;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The law: a file has one keeper, and nothing that anyone else wrote in it is destroyed. */
@Timeout(120)
class KeeperTest {
  private final ManualScheduler time = new ManualScheduler();
  private final List<Throwable> reported = new ArrayList<>();
  private final Scope owner = scope(scheduler(time)).onError(reported::add);
  private final Store<Shop> shop = Store.of(Shop.class);

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void nameTheFile() {
    file = folder.resolve("shop.json");
  }

  @AfterEach
  void closeTheOwner() {
    owner.close();
  }

  private StoreFile keep(Store<?> store) {
    return owner.call(() -> StoreJson.keep(store, file));
  }

  private List<String> backups() throws IOException {
    List<String> texts = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path backup : files.filter(path -> path.toString().endsWith(".bak")).toList()) {
        texts.add(Files.readString(backup));
      }
    }
    return texts;
  }

  /** Tries to keep a file, in a process of its own. */
  static final class OtherProcess {
    public static void main(String[] args) {
      try {
        StoreJson.keep(Store.permissive(Map.of()), Path.of(args[0])).close();
        System.out.print("kept");
      } catch (IllegalStateException | StoreJsonException refusal) {
        System.out.print(refusal.getMessage());
      }
    }

    private OtherProcess() {}
  }

  private String keepInAnotherProcess() throws IOException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                OtherProcess.class.getName(),
                file.toString())
            .redirectErrorStream(true)
            .start();
    return String.join("\n", process.inputReader().lines().toList());
  }

  @Test
  void aSecondKeeperIsRefusedUntilTheFirstHasClosed() throws IOException {
    StoreFile first = keep(shop);

    assertThatThrownBy(() -> StoreJson.keep(Store.of(Shop.class), folder.resolve("./shop.json")))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("already kept");
    assertThat(keepInAnotherProcess()).contains("already kept by another process");

    first.close();
    assertThat(keepInAnotherProcess()).endsWith("kept").doesNotContain("already");
    assertThat(folder.toFile().list()).containsExactly("shop.json");
  }

  @Test
  void everyOutsideEditIsInTheFileOrInABackupThatWasReported() throws IOException {
    Random random = new Random(13);
    List<String> overwritten = new ArrayList<>();
    String edit = null;
    StoreFile kept = keep(shop);
    for (int step = 1; step <= 60; step++) {
      if (random.nextInt(3) == 0) {
        edit = (random.nextBoolean() ? "{\"name\": \"%d\"}" : "half typed %d").formatted(step);
        Files.writeString(file, edit);
        continue;
      }
      shop.state().setCount(step);
      if (random.nextBoolean()) {
        kept.flush();
      } else {
        time.advance(Duration.ofSeconds(1));
      }
      overwritten.addAll(Stream.ofNullable(edit).toList());
      edit = null;
    }

    assertThat(backups()).isNotEmpty().containsExactlyInAnyOrderElementsOf(overwritten);
    assertThat(reported)
        .hasSameSizeAs(overwritten)
        .allSatisfy(report -> assertThat(report).hasMessageContaining(".bak"));
  }

  @Test
  void commentsAreBackedUpOnceBeforeTheFirstSave() throws IOException {
    String typed = "{\n  // Ask before you change this.\n  \"count\": 1,\n}";
    Files.writeString(file, typed);
    keep(shop).close();
    assertThat(file).hasContent(typed);

    try (StoreFile kept = keep(shop)) {
      shop.state().setCount(2);
      kept.flush();
      shop.state().setCount(3);
    }

    assertThat(backups()).containsExactly(typed);
    assertThat(reported).isEmpty();
  }

  @Test
  void theFirstLoadIsNoUndoStep() throws IOException {
    Files.writeString(file, "{\"count\": 7}");
    History history = shop.history(10);

    keep(shop);
    shop.state().setCount(8);
    history.undo();

    assertThat(history.canUndo()).isFalse();
    assertThat(shop.state().count()).isEqualTo(7);
  }

  private static final Semaphore BEING_WRITTEN = new Semaphore(0);
  private static final Semaphore MAY_GO_ON = new Semaphore(0);

  record Slow(String text) {
    @JsonValue
    String spell() {
      BEING_WRITTEN.release();
      MAY_GO_ON.acquireUninterruptibly();
      MAY_GO_ON.release();
      return text;
    }
  }

  interface Desk {
    List<Slow> papers();

    int count();

    void setCount(int count);
  }

  @Test
  void writersDoNotWaitForASaveAndAskForJustOneMore() throws Exception {
    Store<Desk> desk = Store.of(Desk.class);
    keep(desk);
    desk.state().papers().add(new Slow("a"));
    CompletableFuture<Void> save =
        CompletableFuture.runAsync(() -> time.advance(Duration.ofMillis(100)));
    BEING_WRITTEN.acquire();

    for (int count = 1; count <= 50; count++) {
      desk.state().setCount(count);
    }
    MAY_GO_ON.release();
    save.get();

    assertThat(file).content().contains("\"count\": 0");
    assertThat(time.pendingTimers()).isEqualTo(1);
    time.advance(Duration.ofSeconds(1));
    assertThat(file).content().contains("\"count\": 50");
  }

  @Test
  void aLongNameIsSaved() {
    file = folder.resolve("n".repeat(240) + ".json");

    keep(shop).close();

    assertThat(file).content().contains("count");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aReadOnlyFileIsNotReplaced() throws IOException {
    Files.writeString(file, "{}");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r--r--"));
    StoreFile kept = keep(shop);
    shop.state().setCount(1);

    assertThatThrownBy(kept::close)
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("read-only");
    assertThat(file).hasContent("{}");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theOwnerAndTheGroupStay() throws IOException {
    assumeTrue("root".equals(System.getProperty("user.name")), "Only root can give a file away.");
    Files.writeString(file, "{}");
    Files.setAttribute(file, "unix:uid", 1234);
    Files.setAttribute(file, "unix:gid", 5678);

    StoreFile kept = keep(shop);
    shop.state().setCount(1);
    kept.close();

    assertThat(file).content().contains("count");
    assertThat(Files.readAttributes(file, "unix:uid,gid"))
        .isEqualTo(Map.of("uid", 1234, "gid", 5678));
  }

  @Test
  void aTextTooLargeForTheHeapIsRefused() throws IOException {
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write("{\"text\": \"");
      for (int i = 0; i < 100; i++) {
        out.write("x".repeat(1 << 20));
      }
      out.write("\"}");
    }

    assertThat(keepInAnotherProcess()).contains("larger than the limit", "-Xmx");
  }

  @Test
  void aLoweredLimitHoldsForLoadingAndSaving() {
    JsonOptions small = JsonOptions.defaults().maxSize(20);

    assertThatThrownBy(() -> StoreJson.hydrate(shop, "{\"name\": \"a long name\"}", small))
        .hasMessageContainingAll("20 bytes", "maxSize");
    assertThatThrownBy(() -> StoreJson.keep(shop, file, small).close())
        .hasMessageContaining("maxSize");
    assertThat(file).doesNotExist();
  }
}
