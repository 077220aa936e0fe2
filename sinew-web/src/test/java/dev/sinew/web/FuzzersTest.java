package dev.sinew.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A short, seeded run of the targets that the profile "fuzz" gives to Jazzer. */
class FuzzersTest {
  private static final int TRIES = 2000;

  private static List<String> samples(String folder) throws IOException {
    List<String> samples = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/fuzz", folder))) {
      for (Path file : files.sorted().toList()) {
        samples.add(Files.readString(file));
      }
    }
    return samples;
  }

  /** Each has a stretch replaced by a stretch of any sample, now and then many times over. */
  private static Stream<String> mutants(List<String> samples) {
    Random random = new Random(1);
    return Stream.generate(
            () -> {
              StringBuilder text = new StringBuilder(samples.get(random.nextInt(samples.size())));
              String donor = samples.get(random.nextInt(samples.size()));
              int from = random.nextInt(donor.length());
              int at = random.nextInt(text.length());
              String piece =
                  donor.substring(from, Math.min(donor.length(), from + random.nextInt(20)));
              return text.replace(
                      at, at + random.nextInt(8), piece.repeat(random.nextInt(50) == 0 ? 600 : 1))
                  .toString();
            })
        .limit(TRIES);
  }

  @Test
  void aMutatedTemplateLoadsOrIsRefusedWithALine() throws IOException {
    List<String> samples = samples("templates");

    assertThat(samples).hasSize(3).allMatch(TemplateFuzzer::loads);
    assertThat(mutants(samples).filter(TemplateFuzzer::loads).count()).isBetween(100L, 1900L);
  }

  @Test
  void aMutatedExpressionIsAcceptedOrRefusedCleanly() throws IOException {
    List<String> samples = samples("expressions");

    assertThat(samples).hasSize(3).allMatch(ExpressionFuzzer::isAccepted);
    assertThat(mutants(samples).filter(ExpressionFuzzer::isAccepted).count()).isBetween(20L, 1900L);
  }
}
