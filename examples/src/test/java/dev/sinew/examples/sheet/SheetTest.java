package dev.sinew.examples.sheet;

import static dev.sinew.web.browser.Browser.eventually;
import static dev.sinew.web.browser.Browser.expect;
import static dev.sinew.web.browser.Browser.find;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.web.WebServer;
import dev.sinew.web.browser.Browser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SheetTest {
  private final Sheet sheet = new Sheet(6, 1, 12);

  private void type(String cell, String text) {
    sheet.cell(cell).text.set(text);
  }

  private String shown(String cell) {
    Sheet.Shown shown = sheet.cell(cell).shown.get();
    return (shown.text() + " " + shown.problem()).strip();
  }

  @ParameterizedTest
  @CsvSource({
    "=1 + 2 * 3 - 4 / 8, 6.5",
    "=-(a1 + B1) * 10, -30",
    "=sum(B2:A1), 3",
    "=1 +, #error Expected a number or a cell at the end.",
    "=1 2, #error Expected an operator before 2.",
    "=Z9, #error There is no cell Z9.",
    "=1 / A2, #error Division by zero"
  })
  void aFormulaGivesItsValueOrItsProblem(String formula, String expected) {
    type("A1", "1");
    type("B1", "2");
    type("C3", formula);

    assertThat(shown("C3")).isEqualTo(expected);
  }

  @Test
  void aCycleIsNamedAndHeals() {
    type("A1", "=A2 + 1");
    type("A2", "=A1");
    assertThat(shown("A1")).contains("A1 -> A2 -> A1");

    type("A2", "4");
    assertThat(shown("A1")).isEqualTo("5");
  }

  @Test
  void typingInThePageUpdatesWhatDependsOnIt() {
    try (WebServer server = SheetWeb.start(0)) {
      Browser.driver().get(server.uri().toString());
      expect("#result", "D4: 22.5");
      find("#C3 button").click();
      eventually(() -> find("#C3 input:focus"));
      find("#C3 input").sendKeys("0");

      expect("#D3 button, #C4 button, #D4 button", "85", "24", "99");
    } finally {
      Browser.reset();
    }
  }
}
