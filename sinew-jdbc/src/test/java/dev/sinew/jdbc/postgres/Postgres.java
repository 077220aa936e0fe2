package dev.sinew.jdbc.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;

/**
 * A server of the tests' own, from Debian's package, on a free loopback port. The examples' tests
 * use it too.
 */
public final class Postgres {
  public static final String PASSWORD = "s3cret-word";

  private static final AtomicInteger DATABASES = new AtomicInteger();
  private static Postgres shared;

  public final int port;
  private final Path bin;
  private final Path home;

  private Postgres(Path bin) throws IOException {
    this.bin = bin;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    home = Files.createTempDirectory("sinew-postgres");
    Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwxrwxrwx"));
    Files.writeString(home.resolve("password"), PASSWORD);
    run(
        "initdb",
        "-D",
        "data",
        "-U",
        "sinew",
        "--pwfile=password",
        "--auth=password",
        "--no-sync",
        "-E",
        "UTF8",
        "--locale=C");
    start();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  kill();
                  exec(List.of("rm", "-rf", home.toString()));
                }));
  }

  /** Skips the test if PostgreSQL is not installed, except in CI. */
  public static synchronized Postgres get() {
    if (shared == null) {
      Optional<Path> bin =
          IntStream.iterate(30, version -> version >= 12, version -> version - 1)
              .mapToObj(version -> Path.of("/usr/lib/postgresql/" + version + "/bin"))
              .filter(Files::isDirectory)
              .findFirst();
      Assumptions.assumeTrue(
          bin.isPresent() || System.getenv("CI") != null,
          "Install the package postgresql to run this test.");
      try {
        shared = new Postgres(bin.orElseThrow());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return shared;
  }

  public void start() {
    run(
        "pg_ctl",
        "-D",
        "data",
        "-l",
        "log",
        "-w",
        "-o",
        "-p " + port + " -h 127.0.0.1 -k ''",
        "start");
  }

  /** As a crash would. */
  public void kill() {
    run("pg_ctl", "-D", "data", "-m", "immediate", "-w", "stop");
  }

  /** Returns the URL of a new, empty database. */
  public String newDatabase() {
    String name = "test" + DATABASES.incrementAndGet();
    try (Connection connection = DriverManager.getConnection(url("postgres"));
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE DATABASE " + name);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    return url(name);
  }

  private String url(String database) {
    return "jdbc:postgresql://127.0.0.1:"
        + port
        + "/"
        + database
        + "?user=sinew&password="
        + PASSWORD
        + "&sslmode=disable";
  }

  private void run(String program, String... arguments) {
    List<String> command =
        new ArrayList<>(
            System.getProperty("user.name").equals("root")
                ? List.of("runuser", "-u", "postgres", "--")
                : List.of());
    command.add(bin.resolve(program).toString());
    command.addAll(List.of(arguments));
    exec(command);
  }

  private void exec(List<String> command) {
    try {
      Process process =
          new ProcessBuilder(command).directory(home.toFile()).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(process.onExit().join().exitValue()).as(output).isZero();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
