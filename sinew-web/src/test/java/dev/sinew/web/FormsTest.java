package dev.sinew.web;

import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.Option;
import dev.sinew.State;
import dev.sinew.store.Store;
import dev.sinew.ui.Converter;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Validation, feedback, dialogs and long lists, as the server sees them. */
class FormsTest extends WebFixture {
  static final class Form {
    final State<String> text = state("");
    final State<Integer> number =
        state(
            5,
            Option.named("secretName"),
            Option.guard(n -> n == null || n != 7, "seven is taken"));
    final State<Double> amount = state(1.5);
    final Converter<Double> german = Converter.number(Double.class, Locale.GERMANY);
    final State<Boolean> open = state(false);
    final State<Integer> saves = state(0);
    final State<String> problem = state("");

    @jakarta.validation.constraints.Size(max = 3)
    final State<String> code = state("");

    @jakarta.validation.constraints.Size(min = 3, message = "a few more")
    @NotBlank
    final State<String> name = state("Ada");

    final Person person = new Person();
    List<Integer> rows = IntStream.range(0, 100_000).boxed().toList();
    int reads;

    int read(int row) {
      reads++;
      return row;
    }

    void fail() {
      throw new IllegalStateException("secret");
    }
  }

  public static final class Person {
    @Email private String email = "";

    public String getEmail() {
      return email;
    }

    public void setEmail(String email) {
      this.email = email;
    }
  }

  private final Form form = new Form();

  private TestTab test(String body) {
    return TestTab.open(page(Form.class, body, tab -> form), "/");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      number => type=number min=1 max=9 => 10 => Enter 9 or less.
      number => type=number z-bind:min=saves+2 => 1 => Enter 2 or more.
      number => inputmode=numeric max=9 => 10 => Enter 9 or less.
      amount => z-converter=german min=1 => 0,5 => Enter 1 or more.
      number => required => `` => Fill in this field.
      number => title=a => five => Enter a whole number.
      number => title=a => 7 => Seven is taken.
      text => maxlength=3 => four => Use at most 3 characters.
      amount => z-converter=german => 7.5 => Enter a number, such as 12,50.
      code => title=a => four => Size must be between 0 and 3.
      name => title=a => `` => Must not be blank.
      person.email => title=a => nobody => Must be a well-formed email address.
      """)
  void aRefusedEntryIsExplainedAndHoldsUpItsForm(
      String model, String rules, String entry, String reason) {
    try (TestTab tab =
        test(
            "<form z-on:submit.prevent=saves++><input z-model=%s %s aria-describedby=hint><small z-error=%1$s></small><button></button></form><p z-text=%1$s></p>"
                .formatted(model, rules))) {
      String before = tab.text("p");
      String shown = tab.value("input");

      assertThat(tab.type("input", entry).click("button").text("small")).isEqualTo(reason);
      assertThat(tab.attribute("input", "aria-describedby"))
          .contains("hint " + tab.attribute("small", "id").orElseThrow());
      assertThat(tab.text("p")).isEqualTo(before);
      assertThat(form.saves.get()).isZero();

      assertThat(tab.type("input", shown).click("button").text("small")).isEmpty();
      assertThat(form.saves.get()).isOne();
    }
  }

  @Test
  void aSubmitChecksAFieldThatWasNeverTouched() {
    try (TestTab tab =
        test(
            "<form z-on:submit.prevent=saves++><input z-model=text required><small z-error=text></small><button></button><button id=draft formnovalidate></button></form>")) {
      assertThat(tab.press("input", "Enter").text("small")).isEqualTo("Fill in this field.");
      assertThat(form.saves.get()).isZero();
      tab.click("#draft");
      assertThat(form.saves.get()).isOne();
    }
  }

  @Test
  void eachRowHasItsOwnError() {
    app.add("a");
    app.add("b");
    try (TestTab tab =
        TestTab.open(
            page(
                "<p z-for='todo in todos'><small z-error=todo.title></small><input z-model=todo.title required></p>"),
            "/")) {
      assertThat(tab.type("p:nth-child(2) input", "").texts("small"))
          .containsExactly("", "Fill in this field.");
    }
  }

  @Test
  void aHandlersFailureGoesToACatchOrElseToThePageOrElseFailsTheTest() {
    String body =
        "<div z-try><button id=caught z-on:click=fail></button></div><p z-catch z-text=$error.message></p><button id=loose z-on:click=fail></button><i z-text=problem></i>";
    try (TestTab plain = test(body);
        TestTab handled =
            TestTab.open(
                page(
                    Form.class,
                    body,
                    tab -> {
                      tab.onError(failure -> form.problem.set(failure.getClass().getSimpleName()));
                      return form;
                    }),
                "/")) {
      assertThat(plain.click("#caught").text("p")).isEqualTo("secret");
      assertThatThrownBy(() -> plain.click("#loose"))
          .isInstanceOf(AssertionError.class)
          .hasRootCauseMessage("secret");
      assertThat(handled.click("#loose").text("i")).isEqualTo("IllegalStateException");
    }
    assertThat(failures).hasSize(3);
    failures.clear();
  }

  @Test
  void aClosedDialogAndAnUnansweredQuestionHoldTheirHandlers() {
    serve(
        page(
            Form.class,
            "<dialog z-modal=open><button id=in z-on:click=saves++></button><input z-model=text></dialog><button id=ask z-confirm=\"'Sure?'\" z-on:click=saves++></button>",
            tab -> form));
    RawTab tab = connect();

    tab.fire("#in");
    tab.fire("#ask");
    tab.ask("set", tab.number("input"), false, "x");
    assertThat(List.of(form.saves.get(), form.text.get())).containsExactly(0, "");

    form.open.set(true);
    while (!tab.next().contains("data-z-modal")) {
      // The tab opens the dialog on its own thread, and only then may its button be clicked.
    }
    tab.fire("#in");
    tab.ask("fire", tab.number("#ask"), 0, Map.of("confirmed", true));
    assertThat(form.saves.get()).isEqualTo(2);
  }

  @Test
  void aVirtualListMakesOnlyTheRowsInView() {
    String body =
        "<ul><li z-for.virtual='row, i in rows' z-text=\"read(row) + ':' + i\"></li></ul>";
    try (TestTab tab = test(body)) {
      assertThat(tab.scroll("ul", 70_000).texts("li:not([aria-hidden])"))
          .hasSize(50)
          .startsWith("70000:70000");
      assertThat(form.reads).isEqualTo(100);
      assertThat(
              tab.fire("[data-z-rows]", "z-scroll", List.of(Integer.MAX_VALUE, Integer.MAX_VALUE))
                  .texts("li:not([aria-hidden])"))
          .hasSize(500)
          .endsWith("99999:99999");
    }
  }

  @Test
  void aVirtualListFollowsRandomEditsAndScrolling() {
    Random random = new Random(1);
    IntStream.range(0, 120).forEach(i -> app.add("t" + i));
    try (TestTab tab =
        TestTab.open(
            page("<div><p z-for.virtual='todo in todos' z-text=todo.title></p></div>"), "/")) {
      int wanted = 0;
      for (int step = 0; step < 150; step++) {
        int at = random.nextInt(app.todos().size());
        switch (random.nextInt(4)) {
          case 0 -> app.todos().add(at, Store.create(Todo.class, todo -> todo.setTitle("n" + at)));
          case 1 -> app.todos().remove(at);
          case 2 -> app.todos().get(at).setTitle("s" + step);
          default -> {
            wanted = at;
            tab.scroll("div", at);
          }
        }
        int first = Math.min(wanted, app.todos().size() - 50);
        assertThat(tab.texts("p:not([aria-hidden])"))
            .isEqualTo(titles().subList(first, first + 50));
      }
    }
  }

  @Test
  void theTesterReadsOnlyWhatIsShown() {
    try (TestTab tab =
        test(
            "<p>Tea <b z-show=open>for two</b><i z-busy>Wait</i></p><a z-on:click='open = true'></a>")) {
      assertThat(tab.text("p")).isEqualTo("Tea");
      assertThat(tab.click("a").texts("p")).containsExactly("Tea for two");
    }
  }

  @Test
  void theTesterRefusesWhatABrowserWouldNotDoWithPlainControls() {
    try (TestTab tab =
        test(
            """
            <div z-on:click=saves++><button disabled><i></i></button><fieldset disabled><input id=off></fieldset></div>
            <form z-on:submit.prevent=saves++><input id=fixed readonly><input id=word required><button id=send></button><input type=reset></form>""")) {
      assertThatThrownBy(() -> tab.click("i")).hasMessageContaining("disabled");
      assertThatThrownBy(() -> tab.type("#off", "x")).hasMessageContaining("disabled");
      assertThatThrownBy(() -> tab.type("#fixed", "x")).hasMessageContaining("read-only");
      assertThatThrownBy(() -> tab.click("#send")).hasMessageContaining("'#word' is required");
      assertThatThrownBy(() -> tab.click("[type=reset]")).hasMessageContaining("in a browser");
      assertThat(form.saves.get()).isZero();

      tab.type("#word", "tea").click("#send");
      assertThat(form.saves.get()).isOne();
    }
  }

  @Test
  void theTesterFollowsALinkAsABrowserDoes() {
    Page page = page("<a href='../tags/é 1?q=a b'></a><p z-text=$query.q></p>");
    try (TestTab tab = TestTab.open(page, "/issues/7?q=100% tea")) {
      assertThat(tab.text("p")).isEqualTo("100% tea");
      assertThat(tab.click("a").address()).isEqualTo("/tags/%C3%A9%201?q=a%20b");
    }
  }

  @Test
  void theTesterActsUnderTheGuardsAndKnowsPlainControls() {
    try (TestTab tab =
        TestTab.visitor()
            .in(Locale.GERMANY, ZoneOffset.UTC)
            .open(
                page(
                    Form.class,
                    """
        <button id=off disabled z-on:click=saves++></button><p z-show=open><input id=unseen z-model=text></p><input id=fixed readonly z-model=text>
        <label><input type=checkbox z-model=open> Open</label><b z-text=$format.number(amount)></b><i z-text=problem></i>
        <form z-on:submit.prevent="problem = $event.fields.word + $event.fields.size"><input name=word><select name=size><option>S<option>L</select></form>""",
                    each -> form),
                "/")) {
      assertThatThrownBy(() -> tab.click("#off")).hasMessageContaining("disabled");
      assertThatThrownBy(() -> tab.type("#unseen", "x")).hasMessageContaining("hidden");
      assertThatThrownBy(() -> tab.type("#fixed", "x")).hasMessageContaining("read-only");
      assertThatThrownBy(() -> tab.click("#nothing")).hasMessageContaining("#nothing");
      assertThat(tab.click("label").type("#unseen", "x").value("#fixed")).isEqualTo("x");
      assertThat(
              tab.type("[name=word]", "tea")
                  .select("select", "L")
                  .press("[name=word]", "Enter")
                  .text("i"))
          .isEqualTo("teaL");
      assertThat(tab.text("b")).isEqualTo("1,5");

      var unused = CompletableFuture.runAsync(() -> form.problem.set("later"));
      assertThat(tab.await("i:contains(later)").text("i")).isEqualTo("later");
    }
  }
}
