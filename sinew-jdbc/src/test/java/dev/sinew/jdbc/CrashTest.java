package dev.sinew.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.jdbc.postgres.Postgres;
import dev.sinew.store.Store;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Three JVMs write while they are killed and frozen, their connections are cut and the database
 * crashes. {@code -Dcrash.rounds} and {@code -Dcrash.seed} search further.
 */
@Tag("long")
class CrashTest {
  private final Map<String, Set<Long>> outcomes =
      Map.of(
          "returned",
          ConcurrentHashMap.newKeySet(),
          "failed",
          ConcurrentHashMap.newKeySet(),
          "unknown",
          ConcurrentHashMap.newKeySet());
  private final List<Jvm> all = new ArrayList<>();
  @TempDir Path folder;

  private final class Jvm {
    final Process process;
    final Semaphore returned = new Semaphore(0);
    final Semaphore ended = new Semaphore(0);
    final CompletableFuture<Void> stopped = new CompletableFuture<>();
    final CompletableFuture<String> data = new CompletableFuture<>();

    Jvm(String url) throws IOException {
      all.add(this);
      String path =
          Stream.of("java.class.path", "jdk.module.path")
              .map(System::getProperty)
              .filter(Objects::nonNull)
              .collect(Collectors.joining(File.pathSeparator));
      process =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-XX:TieredStopAtLevel=1",
                  "-XX:+UseSerialGC",
                  "-Dorg.sqlite.tmpdir=" + folder,
                  "-cp",
                  path,
                  Ledger.class.getName(),
                  url,
                  String.valueOf(all.size()))
              .redirectError(ProcessBuilder.Redirect.appendTo(folder.resolve("errors").toFile()))
              .start();
      var unused =
          CompletableFuture.runAsync(
              () -> process.inputReader().lines().forEach(this::note),
              job -> new Thread(job).start());
    }

    private void note(String line) {
      String[] words = line.split(" ", 2);
      switch (words[0]) {
        case "stopped" -> stopped.complete(null);
        case "data" -> data.complete(words[1]);
        default -> {
          outcomes.get(words[0]).add(Long.valueOf(words[1]));
          ended.release();
          returned.release(words[0].equals("returned") ? 1 : 0);
        }
      }
    }

    void signal(String name) throws Exception {
      assertThat(
              new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                  .start()
                  .waitFor())
          .isZero();
    }

    void await(Semaphore progress, int calls) throws Exception {
      progress.drainPermits();
      assertThat(progress.tryAcquire(calls, 60, TimeUnit.SECONDS))
          .as(Files.readString(folder.resolve("errors")))
          .isTrue();
    }

    void command() throws IOException {
      process.getOutputStream().write('\n');
      process.getOutputStream().flush();
    }
  }

  @AfterEach
  void killAll() {
    all.forEach(jvm -> jvm.process.destroyForcibly().onExit().join());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyReplicaEqualsASerialReplay(boolean isPostgres) throws Exception {
    Random random = new Random(Long.getLong("crash.seed", 1));
    String url =
        isPostgres ? Postgres.get().newDatabase() : "jdbc:sqlite:" + folder.resolve("ledger.db");
    try (Proxy proxy = isPostgres ? new Proxy() : null) {
      String route = isPostgres ? proxy.route(url) : url;
      List<Jvm> jvms = new ArrayList<>(List.of(new Jvm(route), new Jvm(route), new Jvm(route)));
      for (int round = 0; round < Integer.getInteger("crash.rounds", 5); round++) {
        for (Jvm jvm : jvms) {
          jvm.await(jvm.returned, 5 + random.nextInt(20));
        }
        int victim = random.nextInt(3);
        Jvm witness = jvms.get((victim + 1) % 3);
        switch (round % (isPostgres ? 5 : 2)) {
          case 0 -> {
            jvms.get(victim).signal("KILL");
            jvms.set(victim, new Jvm(route));
          }
          case 1 -> {
            jvms.get(victim).signal("STOP");
            witness.await(isPostgres ? witness.returned : witness.ended, 2);
            jvms.get(victim).signal("CONT");
          }
          case 2 -> proxy.cutAll();
          case 3 -> {
            proxy.fault.set(
                List.of(Proxy.Fault.LOSE_THE_ANSWER, Proxy.Fault.LOSE_THE_COMMIT)
                    .get(random.nextInt(2)));
            witness.await(witness.returned, 5);
          }
          default -> {
            Postgres.get().kill();
            try {
              witness.await(witness.ended, 1);
            } finally {
              Postgres.get().start();
            }
          }
        }
      }
      for (Jvm jvm : jvms) {
        jvm.await(jvm.returned, 5);
        jvm.command();
      }
      for (Jvm jvm : jvms) {
        jvm.stopped.get(60, TimeUnit.SECONDS);
      }

      Store<Ledger> stored = Store.of(Ledger.class);
      StoreJdbc.keep(stored, url, "board").close();
      List<Long> calls = List.copyOf(stored.state().calls());
      Store<Ledger> replay = Store.of(Ledger.class, ledger -> calls.forEach(ledger::perform));
      assertThat(calls).doesNotHaveDuplicates().noneMatch(outcomes.get("failed")::contains);
      assertThat(new HashSet<>(calls).containsAll(outcomes.get("returned"))).isTrue();
      assertThat(stored.data()).isEqualTo(replay.data());
      for (Jvm jvm : jvms) {
        jvm.command();
        assertThat(jvm.data.get(60, TimeUnit.SECONDS)).isEqualTo(replay.data().toString());
      }
      outcomes.forEach((outcome, each) -> System.out.println(outcome + ": " + each.size()));
    }
  }
}
