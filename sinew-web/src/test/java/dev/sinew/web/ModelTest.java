package dev.sinew.web;

import static dev.sinew.Signals.state;
import static dev.sinew.web.browser.Browser.eventually;
import static dev.sinew.web.browser.Browser.expect;
import static dev.sinew.web.browser.Browser.expectProperty;
import static dev.sinew.web.browser.Browser.find;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.Option;
import dev.sinew.State;
import dev.sinew.store.Store;
import dev.sinew.web.browser.Browser;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

class ModelTest extends WebFixture {
  @Test
  void textAndTextareaGoBothWays() {
    open("<input z-model=text><textarea z-model=text></textarea>");

    find("input").sendKeys("añ");
    expectProperty("textarea", "value", "añ");
    find("textarea").sendKeys(Keys.END, "b\nc");

    eventually(() -> assertThat(app.text()).isEqualTo("añb\nc"));
    expectProperty("input", "value", "añbc");
  }

  @Test
  void aValueThatDoesNotConvertLeavesTheStateAloneAndMarksTheField() {
    app.setCount(1);
    open("<input z-model=count>");

    find("input").sendKeys(Keys.END, "2x");
    expectProperty("input:invalid", "ariaInvalid", "true");
    assertThat(app.count()).isEqualTo(12);
    expectProperty("input", "value", "12x");

    find("input").sendKeys(Keys.BACK_SPACE, "3");
    eventually(() -> assertThat(app.count()).isEqualTo(123));
    expectProperty("input:valid", "hasAttribute('aria-invalid')", false);
  }

  @Test
  void aNumberKeepsItsSpellingAndEmptyIsNull() {
    open("<input type=number step=any z-model=price>");

    find("input").sendKeys("-01.50");
    eventually(() -> assertThat(app.price()).isEqualTo(new BigDecimal("-1.50")));
    expectProperty("input:valid", "value", "-01.50");
    find("input").sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE);

    eventually(() -> assertThat(app.price()).isNull());
  }

  record Aged(State<Integer> age) {}

  @Test
  void aGuardsRefusalMarksTheField() {
    Aged model = new Aged(state(5, Option.guard(age -> age < 50, "it must be below 50")));
    open(page(Aged.class, "<input type=number z-model=age>", tab -> model));

    find("input").sendKeys(Keys.END, "0");
    expectProperty("input:invalid", "value", "50");
    model.age.set(7);

    expectProperty("input:valid", "value", "7");
  }

  @Test
  void rangeAndDateAreConverted() {
    app.setCount(150);
    app.setDay(LocalDate.of(2030, 1, 2));
    open("<input id=r type=range max=200 z-model=count><input id=d type=date z-model=day>");
    expectProperty("input", "value", "150", "2030-01-02");

    find("#r").sendKeys(Keys.ARROW_RIGHT);
    find("#r").sendKeys(Keys.TAB);
    new Actions(Browser.driver()).sendKeys("0303").perform();

    eventually(() -> assertThat(app.day()).isEqualTo(LocalDate.of(2030, 3, 3)));
    assertThat(app.count()).isEqualTo(151);
    app.setDay(null);
    expectProperty("#d", "value", "");
  }

  @Test
  void checkboxesEditABooleanOrASet() {
    open(
        "<input id=f type=checkbox z-model=flag><input id=s type=checkbox value=SMALL z-model=sizes><input id=l type=checkbox value=LARGE z-model=sizes>");

    List.of("#f", "#s", "#l", "#s").forEach(box -> find(box).click());
    eventually(() -> assertThat(app.sizes()).containsExactly(Size.LARGE));
    assertThat(app.flag()).isTrue();
    app.sizes().add(Size.SMALL);
    app.setFlag(false);

    expectProperty("input", "checked", false, true, true);
  }

  @Test
  void radioButtonsEditAnEnum() {
    open(
        "<input type=radio name=s value=SMALL z-model=size><input id=l type=radio name=s value=LARGE z-model=size>");

    find("#l").click();
    eventually(() -> assertThat(app.size()).isEqualTo(Size.LARGE));
    app.setSize(Size.SMALL);

    expectProperty("input", "checked", true, false);
  }

  @Test
  void aSelectPicksObjectsAndFollowsOptionsThatComeLater() {
    app.add("a");
    app.add("b");
    open(
        "<select z-model=chosen><option z-for='t in todos' z-bind:value=t z-text=t.title></option></select>");
    expectProperty("select", "selectedIndex", -1L);

    find("option + option").click();
    eventually(() -> assertThat(app.chosen()).isSameAs(app.todos().get(1)));
    app.setChosen(Store.create(Todo.class, todo -> todo.setTitle("c")));
    expectProperty("select", "selectedIndex", -1L);
    app.todos().add(0, app.chosen());

    expect("option:checked", "c");
  }

  @Test
  void aMultipleSelectEditsASet() {
    app.sizes().add(Size.LARGE);
    open("<select multiple z-model=sizes><option>SMALL<option>LARGE</select>");
    expect("option:checked", "LARGE");

    find("option").click();

    eventually(() -> assertThat(app.sizes()).containsExactlyInAnyOrder(Size.values()));
  }

  @Test
  void theItemsOfAListOfTextsAndAnUntypedNumberCanBeEdited() {
    Map<String, Object> data = Store.permissive(Map.of("tags", List.of("a", "b"), "n", 1)).state();
    open(
        Page.of(
            Template.<Map<String, Object>>parse(
                Map.class,
                document("<input z-for='tag, i in tags' z-model='tags[i]'><input id=n z-model=n>")),
            tab -> data));

    find("input").sendKeys(Keys.END, "x");
    eventually(() -> assertThat(data).containsEntry("tags", List.of("ax", "b")));
    find("input:focus").sendKeys("y");
    find("#n").sendKeys(Keys.END, Keys.BACK_SPACE, "5");

    eventually(() -> assertThat(data).isEqualTo(Map.of("tags", List.of("axy", "b"), "n", 5)));
  }

  @Test
  void goingBackShowsTheServersValuesAndNotTheOldOnes() {
    open("<input z-model=text><input type=checkbox z-model=flag>");
    find("input").sendKeys("mine");
    find("[type=checkbox]").click();
    eventually(() -> assertThat(app.flag()).isTrue());
    Browser.driver().get("about:blank");
    app.setText("newer");
    app.setFlag(false);

    Browser.driver().navigate().back();

    expectProperty("input", "value + each.checked", "newerfalse", "onfalse");
    assertThat(app.text()).isEqualTo("newer");
  }

  @Test
  void aValueThatIsBoundOneWayIsInTheHtml() {
    app.setText("b");

    assertThat(
            Template.parse(
                    App.class,
                    "<textarea z-bind:value=text></textarea><select z-bind:value=text><option>a<option>b</select>")
                .render(app))
        .isEqualTo(
            "<textarea>\nb</textarea><select><option>a</option><option selected>b</option></select>");
  }
}
