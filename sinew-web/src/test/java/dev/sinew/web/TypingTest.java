package dev.sinew.web;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.state;
import static dev.sinew.web.browser.Browser.eventually;
import static dev.sinew.web.browser.Browser.expect;
import static dev.sinew.web.browser.Browser.expectProperty;
import static dev.sinew.web.browser.Browser.find;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.web.browser.Browser;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** All with 200 ms of delay in each direction. */
class TypingTest extends WebFixture {
  private static final String FORM =
      "<input z-model=text z-on:keydown.enter=submit><p z-text=text></p><button z-on:click=count++ z-text=count></button>";

  private Relay relay;

  private void openSlowly(Page page) throws IOException {
    relay = new Relay(serve(page).getPort());
    Browser.driver().get(relay.uri().toString());
    find("button").click();
    expect("button", "1");
    relay.millisEachWay = 200;
    find("input").click();
  }

  /** At a person's pace, so that answers arrive between the keys. */
  private static void type(String keys) {
    Actions actions = new Actions(Browser.driver());
    keys.replace("\n", Keys.ENTER)
        .chars()
        .forEach(key -> actions.sendKeys(Character.toString(key)).pause(40));
    actions.perform();
  }

  @AfterEach
  void closeRelay() throws IOException {
    if (relay != null) {
      relay.close();
    }
  }

  @Test
  void aLateEchoLosesNoKeyAndMovesNoCaret() throws IOException {
    openSlowly(page(FORM));

    type("held" + Keys.ARROW_LEFT + Keys.ARROW_LEFT + "llo, all the wor");

    expect("p", "hello, all the world");
    expectProperty("input:focus", "value + each.selectionStart", "hello, all the world18");
  }

  @Test
  void theServerClearsTheFieldWhileTheUserTypesOn() throws IOException {
    openSlowly(page(FORM));

    type("milk\nmm" + Keys.BACK_SPACE + "elon\neggs and bacon\naa\naaa\na long tail");

    expect("p", "a long tail");
    assertThat(titles()).containsExactly("milk", "melon", "eggs and bacon", "aa", "aaa");
    expectProperty("input:focus", "value + each.selectionStart", "a long tail11");
  }

  @Test
  void anotherTabsChangeIsMergedAroundTheCaret() throws IOException {
    app.setText("[]");
    openSlowly(page(FORM));
    type("" + Keys.END + Keys.ARROW_LEFT + "one");

    batch(() -> app.setText(">> " + app.text()));
    type(" two three four");

    expect("p", ">> [one two three four]");
    expectProperty("input:focus", "value + each.selectionStart", ">> [one two three four]22");
  }

  final class Shouting {
    final State<String> text =
        Signals.writable(app::text, (String typed) -> app.setText(typed.toUpperCase(Locale.ROOT)));
    final State<Integer> count = state(0);

    void submit() {}
  }

  @Test
  void aSetterThatRewritesTheTextLosesNoKeyAndShowsOnceTheFocusLeaves() throws IOException {
    openSlowly(page(Shouting.class, FORM, tab -> new Shouting()));

    type("abcdefghijklmx" + Keys.BACK_SPACE + "no" + Keys.HOME + "start of the ");

    expect("p", "START OF THE ABCDEFGHIJKLMNO");
    expectProperty("input:focus", "value + each.selectionStart", "start of the abcdefghijklmno13");
    type("" + Keys.TAB);
    expectProperty("input", "value", "START OF THE ABCDEFGHIJKLMNO");
  }

  private static void compose(String text) {
    Browser.chromium()
        .executeCdpCommand(
            "Input.imeSetComposition",
            Map.of("text", text, "selectionStart", text.length(), "selectionEnd", text.length()));
  }

  @Test
  void aCompositionSurvivesTheServerClearingTheField() throws IOException {
    openSlowly(page(FORM + "<i z-for='t in todos' z-text=t.title></i>"));
    type("tea\n");
    compose("に");
    expect("i", "tea");

    compose("にほん");
    Browser.chromium().executeCdpCommand("Input.insertText", Map.of("text", "日本"));

    expect("p", "日本");
    expectProperty("input:focus", "value", "日本");
  }

  @Test
  void aRowThatMovesKeepsItsFocusAndItsComposition() throws IOException {
    List.of("a", "b", "c").forEach(app::add);
    openSlowly(
        page(
            "<button z-on:click=count++ z-text=count></button><input z-for='t in todos' z-model=t.title>"));
    type("" + Keys.END);
    compose("に");

    batch(() -> app.todos().add(app.todos().remove(0)));
    expectProperty("input", "value", "b", "c", "aに");
    batch(() -> app.todos().add(0, app.todos().remove(2)));
    expectProperty("input", "value", "aに", "b", "c");
    Browser.chromium().executeCdpCommand("Input.insertText", Map.of("text", "日"));

    eventually(() -> assertThat(titles()).containsExactly("a日", "b", "c"));
  }

  @Test
  void aValueThatIsBoundOneWayLosesNoKey() throws IOException {
    openSlowly(
        page(FORM.replace("z-model=text", "z-bind:value=text z-on:input='text = $event.value'")));

    type("the quick brown fox");

    expect("p", "the quick brown fox");
    expectProperty("input", "value", "the quick brown fox");
  }
}
