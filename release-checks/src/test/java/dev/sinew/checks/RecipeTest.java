package dev.sinew.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class RecipeTest {
  private static final Path PROJECT = Path.of("src/it/spring-boot");

  /** Without comments, and spaces, which the formatter moves. */
  private static String essence(String code) {
    return code.replaceAll("(?m) // .*$", "").replaceAll("\\s", "");
  }

  @Test
  void theProjectThatRunsOnSpringBootIsTheManualsRecipe() throws IOException {
    StringBuilder project = new StringBuilder();
    for (String file :
        List.of(
            "pom.xml",
            "src/main/java/Application.java",
            "src/main/java/Guests.java",
            "src/main/resources/guests.html")) {
      project.append(essence(Files.readString(PROJECT.resolve(file))));
    }

    assertThat(
            Pattern.compile(
                    "(?s)(?<=```xml|```java Guests.java|```html guests.html).*?(?=```)|@Bean.*?}")
                .matcher(Files.readString(Path.of("../docs/web.md")))
                .results())
        .hasSize(5)
        .allSatisfy(block -> assertThat(project.toString()).contains(essence(block.group())));
  }
}
