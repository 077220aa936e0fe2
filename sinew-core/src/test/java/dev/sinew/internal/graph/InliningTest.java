package dev.sinew.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The slow paths of a read must stay too long for HotSpot to inline, as their comments say. */
class InliningTest {
  private static final int LONGEST_INLINED = 325;

  @ParameterizedTest
  @CsvSource({"ComputedNode, update", "Tracking, rewire"})
  void aSlowPathIsNotInlined(String type, String method) throws URISyntaxException {
    Path classes =
        Path.of(Engine.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    StringWriter listing = new StringWriter();
    PrintWriter out = new PrintWriter(listing, true);
    ToolProvider.findFirst("javap")
        .orElseThrow()
        .run(
            out,
            out,
            "-p",
            "-c",
            classes.resolve("dev/sinew/internal/graph/" + type + ".class").toString());

    int lastOffset =
        listing
            .toString()
            .lines()
            .dropWhile(line -> !line.matches("  \\w.* " + method + "\\(.*"))
            .takeWhile(line -> !line.isBlank())
            .filter(line -> line.matches(" +\\d+: [a-z].*"))
            .mapToInt(line -> Integer.parseInt(line.substring(0, line.indexOf(':')).strip()))
            .max()
            .orElseThrow();
    assertThat(lastOffset).isGreaterThanOrEqualTo(LONGEST_INLINED);
  }
}
