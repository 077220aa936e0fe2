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
        List.of("pom.xml", "src/main/java/example/Site.java", "src/main/resources/room.html")) {
      project.append(essence(Files.readString(PROJECT.resolve(file))));
    }

    assertThat(
            Pattern.compile("(?s)(?<=```xml|```java Site.java|```html room.html).*?(?=```)")
                .matcher(Files.readString(Path.of("../docs/serving.md")))
                .results())
        .hasSize(4)
        .allSatisfy(block -> assertThat(project.toString()).contains(essence(block.group())));
  }
}
