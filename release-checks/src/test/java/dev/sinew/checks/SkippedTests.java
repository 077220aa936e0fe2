package dev.sinew.checks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/** Ends a build with what its tests skipped, and why. */
public final class SkippedTests {
  private SkippedTests() {}

  /**
   * Takes the project's folder, the time at which the build started, and the groups of tests that
   * were left out.
   */
  public static void main(String[] args) throws IOException {
    Map<String, Integer> reasons = new TreeMap<>();
    try (Stream<Path> reports =
        Files.find(
            Path.of(args[0]),
            4,
            (file, attributes) ->
                file.getFileName().toString().matches("TEST-.*\\.xml")
                    && attributes.lastModifiedTime().toInstant().isAfter(Instant.parse(args[1])))) {
      for (Path report : reports.toList()) {
        for (Element skipped :
            Jsoup.parse(Files.readString(report), Parser.xmlParser()).select("skipped")) {
          String reason =
              skipped.attr("message").isBlank() ? skipped.wholeText() : skipped.attr("message");
          reasons.merge(
              reason
                  .strip()
                  .lines()
                  .findFirst()
                  .orElse("No reason was given.")
                  .replaceFirst(".*Assumption failed: ", ""),
              1,
              Integer::sum);
        }
      }
    }
    reasons.forEach((reason, count) -> System.out.println("Skipped " + count + ": " + reason));
    if (args[2].equals("long")) {
      System.out.println(
          "Left out: the long searches and the applications on Spring Boot. To run them: mvn verify -Plong");
    }
  }
}
