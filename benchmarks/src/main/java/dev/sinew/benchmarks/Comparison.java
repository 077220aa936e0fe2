package dev.sinew.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times Sinew and alien-signals in turns, checks that they agree, and prints a table. */
public final class Comparison {
  private static final int ROUNDS = 5;
  private static final int CHECKED_WRITES = 1_000;

  private Comparison() {}

  /** Takes the folder of the JavaScript sources, and a folder to install the peer in. */
  public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
    Path work = Files.createDirectories(Path.of(args[1]));
    for (String file : List.of("package.json", "alien.mjs")) {
      Files.copy(Path.of(args[0], file), work.resolve(file), REPLACE_EXISTING);
    }
    String npm = System.getProperty("os.name").startsWith("Windows") ? "npm.cmd" : "npm";
    run(
        work,
        npm,
        "install",
        "--no-package-lock",
        "--no-audit",
        "--no-fund",
        "--ignore-scripts",
        "--no-update-notifier");

    System.out.printf("JDK %s, Node %s%n%n", Runtime.version(), run(work, "node", "--version"));
    System.out.println("| Shape | Values | Sinew, ns | alien-signals, ns | Ratio | Sinew, bytes |");
    System.out.println("|---|---|--:|--:|--:|--:|");
    for (String shape : Workload.SHAPES) {
      compare(work, shape, "small");
      compare(work, shape, "large");
    }
  }

  private static void compare(Path work, String shape, String values)
      throws IOException, InterruptedException, RunnerException {
    long expected = new Workload(shape, values.equals("small")).totalAfter(CHECKED_WRITES);
    double[] ours = new double[ROUNDS];
    double[] theirs = new double[ROUNDS];
    double[] bytes = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      RunResult result = measure(shape, values);
      ours[round] = result.getPrimaryResult().getStatistics().getMin();
      bytes[round] =
          requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore();

      String[] peer =
          run(work, "node", "alien.mjs", shape, values, "" + CHECKED_WRITES).split(" ", 2);
      if (Long.parseLong(peer[0]) != expected) {
        throw new IllegalStateException(
            "On "
                + shape
                + " Sinew's effects saw "
                + expected
                + " in all, and the peer's "
                + peer[0]);
      }
      theirs[round] = Double.parseDouble(peer[1]);
    }
    System.out.printf(
        "| %s | %s | %.0f | %.0f | %.2f | %.0f |%n",
        shape, values, least(ours), least(theirs), least(ours) / least(theirs), least(bytes));
  }

  private static RunResult measure(String shape, String values) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(WriteBenchmark.class.getName())
                .param("shape", shape)
                .param("values", values)
                .addProfiler(GCProfiler.class)
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build())
        .runSingle();
  }

  /** A busy machine only ever adds time, so the fastest sample is the one that repeats best. */
  private static double least(double[] samples) {
    return Arrays.stream(samples).min().orElseThrow();
  }

  private static String run(Path folder, String... command)
      throws IOException, InterruptedException {
    Process process;
    try {
      process =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
    } catch (IOException e) {
      throw new IOException("Could not start " + command[0] + ". Install Node.js 20 or later.", e);
    }
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed: " + output);
    }
    return output;
  }
}
