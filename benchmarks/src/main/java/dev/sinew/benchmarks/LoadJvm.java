package dev.sinew.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One of the JVMs of {@link WebLoad}. It takes lines and answers in lines, until its input ends.
 */
final class LoadJvm implements AutoCloseable {
  /** The line that asks for the size of a server's heap. Any other is a text to write. */
  static final String HEAP = "heap";

  private final Process process;
  private final BufferedReader answers;
  private final PrintStream commands;

  /** The arguments are those of {@code java}, after the class path. */
  LoadJvm(String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(arguments));
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    answers = process.inputReader(UTF_8);
    commands = new PrintStream(process.getOutputStream(), true, UTF_8);
  }

  void tell(String line) {
    commands.println(line);
  }

  String hear() throws IOException {
    return requireNonNull(answers.readLine(), "A JVM of the benchmark has stopped.");
  }

  String ask(String line) throws IOException {
    tell(line);
    return hear();
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }
}
