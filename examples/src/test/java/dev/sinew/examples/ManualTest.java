package dev.sinew.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.GraphicsEnvironment;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs each Java block of the README and the docs, and compares what it prints with
 * the text block that follows it.
 */
class ManualTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern EXAMPLE =
      Pattern.compile("```java\n(.*?)```\n(?:\\s*```text\n(.*?)```)?", Pattern.DOTALL);
  private static final Pattern FILE = Pattern.compile("```\\w+ (\\S+)\n(.*?)```", Pattern.DOTALL);
  private static final Pattern IMPORT = Pattern.compile("(?m)^import .*\n");

  /** What the guide says that its examples assume. An example with imports gets none of these. */
  private static final String ASSUMED_IMPORTS =
      """
      import static dev.sinew.Option.*;
      import static dev.sinew.Signals.*;
      import dev.sinew.*;
      import dev.sinew.jdbc.*;
      import dev.sinew.json.*;
      import dev.sinew.store.*;
      import java.nio.file.*;
      import java.time.*;
      import java.util.*;
      import java.util.concurrent.*;
      """;

  @TempDir Path work;

  @TestFactory
  List<DynamicTest> everyExamplePrintsWhatTheManualSays() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      for (Path page :
          Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted()).toList()) {
        String text = page.toString().endsWith(".md") ? Files.readString(page) : "";
        for (Matcher example = EXAMPLE.matcher(text); example.find(); ) {
          String code = example.group(1);
          String expected = Objects.requireNonNullElse(example.group(2), "");
          String place =
              page.getFileName() + ":" + (text.substring(0, example.start()).lines().count() + 1);
          tests.add(
              DynamicTest.dynamicTest(
                  place,
                  () ->
                      assertThat(run(place, code))
                          .as(place)
                          .isEqualToNormalizingNewlines(expected)));
        }
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  /** A block whose fence names a file is that whole file. */
  @Test
  void theWebTutorialPassesItsOwnTest() throws IOException, ReflectiveOperationException {
    Matcher file = FILE.matcher(Files.readString(ROOT.resolve("docs/web.md")));
    while (file.find()) {
      Files.writeString(work.resolve(file.group(1)), file.group(2));
    }
    compileFile("web.md", work.resolve("IdeasTest.java"));

    try (var loader = new URLClassLoader(new URL[] {work.toUri().toURL()})) {
      Class<?> test = loader.loadClass("IdeasTest");
      test.getMethod("anIdeaIsAddedAndDeleted").invoke(test.getConstructor().newInstance());
    }
  }

  /** Each runs in a JVM of its own, since JavaFX starts only once. */
  @TestFactory
  List<DynamicTest> theDesktopExamplesShowTheirWindows() throws IOException {
    Map<String, String> texts =
        Map.of(
            "AgeSwing",
            "Next year: 37",
            "AgeFx",
            "Next year: 37",
            "People",
            "Saved.",
            "Counters",
            "Ada: 1",
            "Warning",
            "The connection is lost.");
    var files = FILE.matcher(Files.readString(ROOT.resolve("docs/desktop.md"))).results().toList();
    assertThat(files).hasSameSizeAs(texts.keySet());
    return files.stream()
        .map(
            file ->
                DynamicTest.dynamicTest(
                    file.group(1),
                    () -> {
                      compileFile(
                          file.group(1),
                          Files.writeString(work.resolve(file.group(1)), file.group(2)));
                      assumeTrue(
                          System.getenv("CI") != null || !GraphicsEnvironment.isHeadless(),
                          "These tests open windows. Give them a display, as with: xvfb-run mvn verify");
                      String name = file.group(1).replace(".java", "");
                      Process example =
                          new ProcessBuilder(
                                  Path.of(System.getProperty("java.home"), "bin", "java")
                                      .toString(),
                                  "-cp",
                                  work + File.pathSeparator + System.getProperty("java.class.path"),
                                  WindowProbe.class.getName(),
                                  name,
                                  texts.get(name))
                              .redirectErrorStream(true)
                              .start();
                      String output = new String(example.getInputStream().readAllBytes(), UTF_8);
                      assertThat(example.waitFor()).as(output).isZero();
                    }))
        .toList();
  }

  private String run(String place, String code) throws IOException, ReflectiveOperationException {
    Path folder = compile(place, code);
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream console = System.out;
    System.setOut(new PrintStream(printed, true, UTF_8));
    try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      loader.loadClass("Example").getMethod("run").invoke(null);
    } finally {
      System.setOut(console);
    }
    return printed.toString(UTF_8);
  }

  private Path compile(String place, String code) throws IOException {
    String imports =
        IMPORT.matcher(code).results().map(line -> line.group()).collect(Collectors.joining());
    Path folder = Files.createTempDirectory(work, "example");
    Path source =
        Files.writeString(
            folder.resolve("Example.java"),
            (imports.isEmpty() ? ASSUMED_IMPORTS : imports)
                + "public class Example { public static void run() throws Exception {\n"
                + IMPORT.matcher(code).replaceAll("")
                + "}}");
    compileFile(place, source);
    return folder;
  }

  private static void compileFile(String place, Path source) {
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                errors,
                errors,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-Xlint:unchecked,rawtypes",
                "-Werror",
                "-sourcepath",
                source.getParent().toString(),
                source.toString());
    assertThat(status).as("%s%n%s", place, errors.toString(UTF_8)).isZero();
  }
}
