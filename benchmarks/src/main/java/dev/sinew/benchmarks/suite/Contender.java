package dev.sinew.benchmarks.suite;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sinew.benchmarks.libraries.Library;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The process of one library: a {@link Worker}, or its twin on Node. */
final class Contender implements AutoCloseable {
  /** The library threw, or took too long. Its process is of no more use. */
  static final class FailedException extends IOException {
    private static final long serialVersionUID = 1;

    FailedException(String reason) {
      super(reason);
    }
  }

  private final Process process;
  private final PrintWriter commands;
  private final BufferedReader answers;

  Contender(String library, Path scripts) throws IOException {
    List<String> command =
        Library.NAMES.contains(library)
            ? List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djmh.ignoreLock=true",
                "-classpath",
                System.getProperty("java.class.path"),
                Worker.class.getName(),
                library)
            : List.of("node", "--expose-gc", "worker.mjs", library);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(scripts.toFile())
            .redirectError(
                ProcessBuilder.Redirect.appendTo(scripts.resolve("errors.log").toFile()));
    builder.environment().put("NODE_ENV", "production"); // Or Vue and MobX check far more.
    process = builder.start();
    commands = new PrintWriter(process.outputWriter(UTF_8), true);
    answers = process.inputReader(UTF_8);
  }

  /** Returns the numbers that the library answers with. */
  double[] ask(int seconds, Object... words) throws IOException {
    commands.println(Stream.of(words).map(String::valueOf).collect(Collectors.joining("\t")));
    CompletableFuture<Void> watchdog =
        CompletableFuture.runAsync(
            process::destroyForcibly, CompletableFuture.delayedExecutor(seconds, TimeUnit.SECONDS));
    long start = System.nanoTime();
    String answer;
    try {
      answer = answers.readLine();
    } catch (IOException closedByWatchdog) {
      answer = null;
    } finally {
      watchdog.cancel(false);
    }
    if (answer == null) {
      boolean isLate = System.nanoTime() - start >= TimeUnit.SECONDS.toNanos(seconds) * 0.99;
      throw new FailedException(isLate ? "too slow" : "crashes");
    } else if (answer.startsWith("!")) {
      throw new FailedException(
          answer.matches("!(StackOverflow|Range)Error") ? "overflows" : "throws");
    }
    return Stream.of(answer.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  /** As {@link #ask}, for one number that is sure to come. */
  double measure(Object... words) throws IOException {
    return ask(120, words)[0];
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
