package dev.sinew.web;

import static dev.sinew.Signals.batch;
import static dev.sinew.web.browser.Browser.eventually;
import static dev.sinew.web.browser.Browser.script;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Types, clicks, writes on the server, delays, cuts and restarts at random. Each letter is used
 * once, so the model is simply the record that was on the screen when it was typed.
 */
@Tag("long")
class RandomClientTest extends NotesFixture {
  private static final String TYPE =
      """
      const field = document.querySelector('textarea');
      const at = Math.floor(arguments[1] * (field.value.length + 1));
      field.focus();
      if (arguments[1] >= 0) field.setSelectionRange(at, at);
      document.execCommand('insertText', false, arguments[0]);
      return +document.querySelector('h1').textContent;""";

  private final Map<String, Integer> typedInto = new HashMap<>();
  private final Map<String, Integer> writtenInto = new HashMap<>();
  private final List<String> steps = new ArrayList<>();
  private int clicks;
  private int doubtfulClicks;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("sinew.seeds", 6));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void eachLetterIsInItsOwnRecordOnceOrIsOnTheScreen(int seed) throws IOException {
    Random random = new Random(seed * 7919L);
    addNotes("", "", "long ".repeat(60));
    openEditor(
        "<textarea z-model=open.text></textarea><a z-on:click=notes.clicks++></a><b z-on:click='notes.clicks += 1000'></b><i z-text=notes.clicks></i>");
    for (int step = 0; step < 120; step++) {
      if (random.nextInt(60) == 0) {
        restart(random);
      } else {
        act(random);
      }
      LockSupport.parkNanos(random.nextInt(15_000_000));
    }
    relay.millisEachWay = 0;
    relay.mend();
    script("document.querySelector('b').click()");

    eventually(() -> assertThat(notes.clicks()).isGreaterThanOrEqualTo(1000));
    eventually(this::compareWithTheModel);
  }

  private void act(Random random) {
    int choice = random.nextInt(20);
    int id = 1 + random.nextInt(3);
    steps.add(choice + ":" + id);
    switch (choice) {
      case 0, 1 -> script("document.querySelector('#n' + arguments[0]).click()", id);
      case 2 -> editor.open.set(editor.notes.all().get(id - 1));
      case 3, 4 -> writeOnTheServer(id, random);
      case 5 -> relay.millisEachWay = random.nextInt(3) * 40;
      case 6 -> relay.cut();
      case 7, 8 -> relay.mend();
      case 9 -> {
        script("document.querySelector('a').click()");
        clicks++;
      }
      default -> type(random);
    }
  }

  private String nextLetter() {
    return Character.toString(0x4E00 + typedInto.size() + writtenInto.size());
  }

  private void type(Random random) {
    String letter = nextLetter();
    typedInto.put(
        letter,
        ((Number) script(TYPE, letter, random.nextInt(4) == 0 ? random.nextDouble() : -1))
            .intValue());
  }

  private void writeOnTheServer(int id, Random random) {
    String letter = nextLetter();
    Note note = notes.all().get(id - 1);
    batch(
        () ->
            note.setText(
                new StringBuilder(note.text())
                    .insert(random.nextInt(note.text().length() + 1), letter)
                    .toString()));
    writtenInto.put(letter, id);
  }

  private void restart(Random random) {
    steps.add("restart");
    stopTheServer();
    IntStream.range(0, random.nextInt(3)).forEach(i -> type(random));
    if (random.nextBoolean()) {
      writeOnTheServer(1 + random.nextInt(3), random);
    }
    doubtfulClicks = clicks - notes.clicks(); // A click that was not handled is dropped.
    startTheServer();
  }

  private void compareWithTheModel() {
    List<String> texts = texts();
    String notice = notice();
    String all = String.join("|", texts);
    typedInto.forEach(
        (letter, id) ->
            assertThat(all.contains(letter) ? texts.get(id - 1) : notice)
                .as("typed into %d, of %s, after %s", id, all, steps)
                .contains(letter));
    writtenInto.forEach((letter, id) -> assertThat(texts.get(id - 1)).contains(letter));
    assertThat(all.chars().filter(letter -> letter >= 0x4E00).boxed()).doesNotHaveDuplicates();
    assertThat(all.replaceAll("[^a-z |]", "")).isEqualTo("||" + "long ".repeat(60));
    assertThat(notes.clicks() - 1000).isEqualTo(clicks - doubtfulClicks);
    assertThat(script("return document.querySelector('textarea').value"))
        .isEqualTo(editor.open.get().text());
  }
}
