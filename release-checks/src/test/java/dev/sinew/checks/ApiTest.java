package dev.sinew.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ApiTest {
  private static final Path LISTS = Path.of("../api");

  /** The packages that are left out of a member's types, to keep the lines short. */
  private static final String WELL_KNOWN =
      "(?<!(class|interface|enum|record|module|transitive) )\\b(java|dev\\.sinew)\\.([a-z]+\\.)*(?=[A-Z])";

  static List<ModuleDescriptor> modules() {
    return Library.modules();
  }

  @ParameterizedTest
  @MethodSource("modules")
  void theCheckedInListIsWhatTheCodeExports(ModuleDescriptor module) throws IOException {
    Path list = LISTS.resolve(module.name() + ".txt");
    String actual = ApiListing.of(module).replaceAll(WELL_KNOWN, "").replace('$', '.');
    if (Boolean.getBoolean("api.update")) {
      Files.writeString(list, actual);
    }

    assertThat(actual.lines())
        .withFailMessage(
            () ->
                "The API differs from "
                    + list
                    + ". If you mean it, run mvn verify -Dapi.update, and read the diff.")
        .containsExactlyElementsOf(Files.readAllLines(list));
  }

  @Test
  void everyListHasItsModule() throws IOException {
    try (Stream<Path> lists = Files.list(LISTS)) {
      assertThat(lists.map(list -> list.getFileName().toString()))
          .containsExactlyInAnyOrderElementsOf(
              modules().stream().map(module -> module.name() + ".txt").toList());
    }
  }

  @ParameterizedTest
  @MethodSource("modules")
  void noSignatureNamesAHiddenType(ModuleDescriptor module) {
    List<String> exported =
        modules().stream()
            .flatMap(each -> ApiListing.exportedTypes(each).stream())
            .map(Class::getName)
            .toList();

    assertThat(
            Pattern.compile("dev\\.sinew\\.([a-z]+\\.)*[A-Z][\\w$]*")
                .matcher(ApiListing.of(module))
                .results()
                .map(MatchResult::group))
        .isNotEmpty()
        .isSubsetOf(exported);
  }
}
