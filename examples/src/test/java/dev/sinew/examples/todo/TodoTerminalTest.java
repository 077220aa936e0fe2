package dev.sinew.examples.todo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringReader;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TodoTerminalTest {
  /** The lines printed after the help and the first, empty list. */
  private static List<String> session(String input) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new TodoTerminal(new PrintStream(out, true, UTF_8))
        .run(new BufferedReader(new StringReader(input)));
    return out.toString(UTF_8).lines().filter(line -> !line.isEmpty()).skip(2).toList();
  }

  @Test
  void eachChangeShowsTheListAndTheCountsOnce() throws IOException {
    assertThat(
            session("add Buy milk\nadd Call\ntoggle 1\nfilter active\nfilter active\nremove 2\n"))
        .containsExactly(
            "1. [ ] Buy milk",
            "1 active, 0 completed, showing all",
            "1. [ ] Buy milk",
            "2. [ ] Call",
            "2 active, 0 completed, showing all",
            "1. [x] Buy milk",
            "2. [ ] Call",
            "1 active, 1 completed, showing all",
            "2. [ ] Call",
            "1 active, 1 completed, showing active",
            "0 active, 1 completed, showing active");
  }

  @ParameterizedTest
  @CsvSource({
    "add, needs a title",
    "toggle, toggle 1",
    "remove one, remove 1",
    "toggle 99999999999, toggle 1",
    "remove 7, no todo number 7",
    "filter soon, active or completed",
    "frobnicate, no command 'frobnicate'"
  })
  void aBadLineIsExplainedAndTheNextIsObeyed(String line, String explanation) throws IOException {
    List<String> output = session(line + "\nadd Next\n");

    assertThat(output).hasSize(3).contains("1. [ ] Next");
    assertThat(output.get(0)).contains(explanation);
  }

  @Test
  void caseSpacingAndLineEndsDoNotMatterAndQuitEnds() throws IOException {
    assertThat(session("\uFEFF  ADD\tTea \r\n\r\nquit\r\nadd Never\r\n"))
        .containsExactly("1. [ ] Tea", "1 active, 0 completed, showing all");
  }
}
