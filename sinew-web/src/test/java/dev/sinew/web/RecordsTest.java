package dev.sinew.web;

import static dev.sinew.Signals.state;
import static dev.sinew.web.browser.Browser.enter;
import static dev.sinew.web.browser.Browser.eventually;
import static dev.sinew.web.browser.Browser.expect;
import static dev.sinew.web.browser.Browser.expectProperty;
import static dev.sinew.web.browser.Browser.find;
import static dev.sinew.web.browser.Browser.script;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.State;
import dev.sinew.web.browser.Browser;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

/** The law: what a user entered ends up in the record that they saw, or stays on the screen. */
class RecordsTest extends NotesFixture {
  private static final String TEXT = "<textarea z-model=open.text></textarea>";

  @ParameterizedTest
  @ValueSource(strings = {"open.points", "points"})
  void anInvalidTextDoesNotFollowToTheNextRecord(String model) throws IOException {
    addNotes("", "");
    openEditor("<input z-model=" + model + ">");
    enter("input", "lots");
    expectProperty("input", "ariaInvalid", "true");

    find("#n2").click();

    expectProperty("input:valid", "value", "");
  }

  @Test
  void neitherUndoNorAResetBringsTheLastRecordsTextIntoTheNext() throws IOException {
    addNotes("first", "same");
    openEditor("<form>" + TEXT + "<input type=reset></form>");
    enter("textarea", Keys.chord(Keys.CONTROL, "a"), "same");
    find("#n2").click();
    expect("h1", "2");

    enter("textarea", Keys.chord(Keys.CONTROL, "z"), Keys.chord(Keys.CONTROL, "z"));
    expectProperty("textarea", "value", "same");
    enter("textarea", Keys.END, "!");
    eventually(() -> assertThat(texts()).containsExactly("same", "same!"));
    find("input").click();

    eventually(() -> assertThat(texts()).containsExactly("same", "same"));
  }

  @Test
  void keysThatCrossAChangeOfRecordWaitOnTheScreenForTheirOwn() throws IOException {
    addNotes("first", "second");
    openEditor(TEXT);
    enter("textarea", Keys.END, "!");
    eventually(() -> assertThat(texts()).contains("first!"));
    relay.cut();
    find("#n2").click();
    enter("textarea", Keys.END, " more");
    relay.mend();

    expectProperty("textarea", "value", "second");
    assertThat(notice()).contains("first! more");
    assertThat(texts()).containsExactly("first!", "second");

    find("#n1").click();
    eventually(() -> assertThat(texts()).containsExactly("first! more", "second"));
    assertThat(notice()).isEmpty();
  }

  @Test
  void aFieldThatIsTakenAwayLeavesWhatTheServerHadNotHeard() throws IOException {
    addNotes("", "");
    openEditor(
        "<input id=a z-if='open.id == 1' z-model=open.text><input id=b z-bind:disabled='open.id == 2' z-model='notes.all[0].points'>");
    relay.cut();
    find("#n2").click();
    enter("#a", "gone");
    enter("#b", "123");
    relay.mend();

    eventually(() -> assertThat(notice()).contains("gone", "123"));
    expectProperty("#b", "value", "");
    find("[data-z-unsaved] button").click();
    assertThat(notice()).isEmpty();
  }

  @Test
  void afterARestartATextGoesIntoNoOtherRecordEvenOneThatStartedAlike() throws IOException {
    addNotes("", "");
    openEditor(TEXT);
    find("#n2").click();
    expect("h1", "2");
    stopTheServer();
    enter("textarea", "for the second");
    startTheServer();

    assertThat(notice()).contains("for the second");
    expectProperty("textarea", "value", "");

    find("#n2").click();
    eventually(() -> assertThat(texts()).containsExactly("", "for the second"));
  }

  @Test
  void afterARestartATextDoesNotOverwriteANewerOne() throws IOException {
    addNotes("old");
    openEditor(TEXT);
    stopTheServer();
    enter("textarea", Keys.END, " and mine");
    notes.all().get(0).setText("newer");
    startTheServer();

    assertThat(notice()).contains("old and mine");
    expectProperty("textarea", "value", "newer");
  }

  @Test
  void aRestoredTextThatCrossesAWriteGoesBackToTheNotice() throws IOException {
    addNotes("", "old");
    openEditor(TEXT);
    find("#n2").click();
    expect("h1", "2");
    stopTheServer();
    enter("textarea", Keys.HOME, "<", Keys.END, ">");
    startTheServer();
    find("#n1").click();
    script(
        "const send = WebSocket.prototype.send; WebSocket.prototype.send = function (text) { if (text.includes('restore') || window.held) (window.held ??= []).push(() => send.call(this, text)); else send.call(this, text) }");
    find("#n2").click();
    expectProperty("textarea", "value", "<old>");

    notes.all().get(1).setText("o-ld");
    script("const all = window.held; window.held = null; all.forEach(send => send())");

    eventually(() -> assertThat(notice()).contains("<", ">"));
    expectProperty("textarea", "value", "o-ld");
    assertThat(texts()).containsExactly("", "o-ld");
  }

  record Ticket(State<String> reply) {}

  record Desk(List<Ticket> tickets, State<Ticket> open) {
    Desk(Ticket first, Ticket second) {
      this(List.of(first, second), state(first));
    }
  }

  @Test
  void aChosenRecordWithNoIdIsNeverGuessed() throws IOException {
    openBehindRelay(
        () ->
            page(
                Desk.class,
                "<button z-on:click='open = tickets[1]' z-text='open == tickets[1]'></button><input z-model=open.reply>",
                tab -> new Desk(new Ticket(state("")), new Ticket(state("")))));
    find("button").click();
    expect("button", "true");
    enter("input", "thanks");
    stopTheServer();
    startTheServer();

    assertThat(notice()).contains("thanks");
    expectProperty("input", "value", "");
  }

  @Test
  void anUnboundControlGoesBackIntoItsOwnRow() throws IOException {
    addNotes("", "");
    openEditor("<p z-for='n in notes.all'><input name=reply></p>");
    enter("p + p input", "to the second");
    stopTheServer();
    notes.all().add(0, notes.all().remove(1));
    startTheServer();

    expectProperty("input", "value", "to the second", "");
  }

  record Form(
      State<String> title,
      State<String> secret,
      State<LocalDate> due,
      State<String> level,
      State<Size> size,
      State<Boolean> urgent,
      State<Set<Size>> sizes,
      State<Integer> amount) {
    Form() {
      this(
          state(""),
          state(""),
          state(null),
          state("low"),
          state(Size.SMALL),
          state(false),
          state(Set.of()),
          state(5));
    }

    String all() {
      return List.of(title, secret, due, level, size, urgent, sizes, amount).stream()
          .map(each -> String.valueOf(each.get()))
          .toList()
          .toString();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void everyKindOfControlButAPasswordIsRestoredAfterARestartOrOnGoingBack(boolean restarts)
      throws IOException {
    openBehindRelay(
        () ->
            page(
                Form.class,
                """
        <input id=title z-model=title><input id=secret type=password z-model=secret><input id=due type=date z-model=due>
        <select z-model=level><option>low<option id=high>high</select><input id=urgent type=checkbox z-model=urgent>
        <input type=radio name=s value=SMALL z-model=size><input id=large type=radio name=s value=LARGE z-model=size>
        <input type=checkbox value=SMALL z-model=sizes><input id=box type=checkbox value=LARGE z-model=sizes>
        <input id=amount type=range z-model=amount><p z-text=all></p>""",
                tab -> new Form()));
    List.of("#high", "#urgent", "#large", "#box").forEach(control -> find(control).click());
    enter("#amount", Keys.ARROW_RIGHT);
    script("due.value = '2031-05-05'; due.dispatchEvent(new Event('input'))");
    enter("#secret", "hush");
    enter("#title", "Half");
    expect("p", "[Half, hush, 2031-05-05, high, LARGE, true, [LARGE], 6]");

    if (restarts) {
      stopTheServer();
      startTheServer();
    } else {
      Browser.driver().get("about:blank");
      Browser.driver().navigate().back();
    }

    expect("p", "[Half, , 2031-05-05, high, LARGE, true, [LARGE], 6]");
    assertThat(notice()).isEmpty();
  }
}
