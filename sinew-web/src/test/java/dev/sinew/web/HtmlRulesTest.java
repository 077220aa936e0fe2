package dev.sinew.web;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.state;
import static dev.sinew.web.browser.Browser.eventually;
import static dev.sinew.web.browser.Browser.expectProperty;
import static dev.sinew.web.browser.Browser.find;
import static dev.sinew.web.browser.Browser.script;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.State;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The DOM does what the same HTML would do. */
class HtmlRulesTest extends WebFixture {
  @Test
  void aResetReachesTheModelBeforeWhatFollowsIt() {
    app.setText("start");
    open(
        "<form><input z-model=text><input type=radio name=s value=LARGE z-model=size></form><button z-on:click=submit></button>");
    find("[type=radio]").click();
    find("input").sendKeys("ed");
    eventually(() -> assertThat(app.size()).isEqualTo(Size.LARGE));

    script("document.forms[0].reset(); document.querySelector('button').click()");

    eventually(() -> assertThat(titles()).containsExactly("start"));
    assertThat(app.size()).isNull();
  }

  @Test
  void aButtonWithFormnovalidateSubmitsAnInvalidFormWithAllItsValues() {
    open(
        """
        <form z-on:submit.prevent="text = $event.fields.act + $event.values('tag').size() + $event.values('tag')[0] + $event.fields.tag">
        <input z-model=count><input type=checkbox name=tag value=a checked><input type=checkbox name=tag value=b checked>
        <button name=act value=send></button><button name=act value=draft formnovalidate></button></form>""");
    find("input").sendKeys("x");
    expectProperty("input:invalid", "ariaInvalid", "true");

    find("[formnovalidate]").click();

    eventually(() -> assertThat(app.text()).isEqualTo("draft2ab"));
  }

  @Test
  void aButtonThatItsClickDisablesStillSubmitsOnce() {
    serve(
        page(
            "<form z-on:submit=count++><button z-on:click='flag = true' z-bind:disabled=flag></button></form>"));
    RawTab tab = connect();

    for (int i = 0; i < 2; i++) {
      tab.fire("button");
      tab.ask("fire", tab.number("form"), 0, Map.of("submitter", tab.number("button")));
    }

    assertThat(app.count()).isEqualTo(1);
  }

  @Test
  void aLabelTicksAHiddenBoxWhoseRowThenHides() {
    open(
        "<label z-show=!flag><input type=checkbox hidden z-model=flag z-on:change=count++>Done</label>");

    find("label").click();

    eventually(() -> assertThat(app.count()).isEqualTo(1));
    assertThat(app.flag()).isTrue();
  }

  record Alarm(State<LocalTime> time, State<Double> hours, State<Integer> count) {}

  @Test
  void theModelsFirstValueSetsNoStep() {
    open(
        page(
            Alarm.class,
            "<input type=time z-model=time><input type=number z-model=hours><input type=number z-model=count>",
            tab -> new Alarm(state(LocalTime.parse("10:00:30.123")), state(1.5), state(1))));

    script(
        "['11:00', '2', '2.5'].forEach((value, i) => document.querySelectorAll('input')[i].value = value)");

    expectProperty("input", "validity.valid", true, true, false);
  }

  @Test
  void namespacedAndEnumeratedAttributesMeanWhatTheySay() {
    open(
        """
        <svg z-bind:viewbox="flag && '0 0 50 50'"><defs><rect id=tick width=9 height=9 /></defs><use z-bind:xlink:href="flag && '#tick'" /></svg>
        <p z-bind:translate=!flag z-bind:hidden="flag && 'until-found'"></p>""");

    app.setFlag(true);

    expectProperty("use", "getBBox().width", 9L);
    expectProperty("svg", "viewBox.baseVal.width", 50L);
    expectProperty("p", "translate + each.getAttribute('hidden')", "falseuntil-found");
  }

  @Test
  void aRowThatMovesKeepsItsScrollPosition() {
    List.of("a", "b", "c").forEach(app::add);
    open(
        "<div z-for='t in todos' style='height:50px;overflow:auto'><p style='height:500px' z-text=t.title></p></div>");
    script("document.querySelectorAll('div').forEach((row, i) => row.scrollTop = 100 + i)");

    batch(() -> app.todos().add(0, app.todos().remove(2)));

    expectProperty("div", "textContent + each.scrollTop", "c102", "a100", "b101");
  }

  @Test
  void stylesWorkUnderAStrictPolicy() {
    open(
        Page.of(
            Template.parse(
                App.class,
                """
        <!doctype html><meta http-equiv=Content-Security-Policy content="default-src 'self'">
        <p z-show=flag></p><p z-bind:style="{display: 'flex'}"></p><p z-if=count z-show=flag></p>"""),
            tab -> app));
    String display = "ownerDocument.defaultView.getComputedStyle(each).display";
    expectProperty("p", display, "none", "flex");

    app.setCount(1);
    expectProperty("p", display, "none", "flex", "none");
    app.setFlag(true);
    expectProperty("p", display, "block", "flex", "block");
  }

  @Test
  void aMarkerThatStaysInViewFiresUntilThePageIsFull() {
    open(
        """
        <p z-for='t in todos' style='height:30vh;margin:0' z-intersect=count++></p><div z-intersect="add('more')" style='height:1px'></div>""");

    eventually(() -> assertThat(List.of(app.todos().size(), app.count())).containsExactly(4, 4));
  }
}
