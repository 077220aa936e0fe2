package dev.sinew.web;

import static dev.sinew.Signals.sensor;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.Signal;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TemplateTest extends WebFixture {
  private String render(String html) {
    return Template.parse(App.class, html).render(app);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      1 + 2 - -3 => 6
      0.1 + 0.2 => 0.3
      2147483647 + 1 => 2147483648
      'a' + 1 + null + true => a1true
      count == 2.0 && size == 'LARGE' => true
      text || 'anonymous' => anonymous
      !todos ? 'none' : count >= 2 ? 'many' : 'few' => many
      todos[0].title + todos[9].title + chosen.title => a
      todos.size + ' ' + todos.empty + ' ' + todos[0].title.toUpperCase() => 1 false A
      sizes.contains('SMALL') => true
      day < '2031-01-01' ? day.year : 0 => 2030
      share(count + 4) => 3
      {a: [1, 2]}.a[1] => 2
      'it\\'s' => it's
      """)
  void anExpressionGives(String expression, String expected) {
    app.add("a");
    app.setCount(2);
    app.setSize(Size.LARGE);
    app.sizes().add(Size.SMALL);
    app.setDay(LocalDate.of(2030, 1, 1));

    assertThat(render("<p z-text=\"" + expression + "\"></p>"))
        .isEqualTo("<p>" + expected + "</p>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      <p z-for="todo in todos" z-text="todo.titel"> => z-text="todo.titel": Todo has no property 'titel'. Did you mean 'title'?
      <p z-txet="text"> => Did you mean 'z-text'?
      <p z-on:click="sumbit()"> => Did you mean 'submit'?
      <p z-on:click.prevnet="submit"> => Did you mean 'prevent'?
      <p z-on:click.enter="submit"> => has no key
      <p z-on:click="add()"> => Call add(String).
      <p z-on:click="add(todos)"> => does not take (List)
      <p z-on:click="count = 'many'"> => 'many' is not of type int
      <p z-on:click="todos = null"> => cannot be assigned to
      <p z-on:click="text++"> => cannot take that int
      <p z-on:click="count == 1"> => This does nothing
      <p z-on:click="add($event.kye)"> => Did you mean 'key'?
      <p z-if="size == 'LAGRE'"> => Did you mean 'LARGE'?
      <p z-if="count == 'a'"> => cannot be compared
      <p z-if="count = 1"> => To compare, write '=='
      <p z-text="submit()"> => gives no value
      <p z-text="count ^ 2"> => '^' is not part of the language
      <p z-text="(count"> => Expected ')' at the end
      <p z-text="text.getClass()"> => String has no method 'getClass'
      <p z-text="class"> => App has no property 'class'
      <p z-text="size.declaringClass"> => Size has no property 'declaringClass'
      <p z-text="chosen['class']"> => takes no [ ]
      <p z-text="$parent.text"> => There is no $parent here
      <p z-state="{open: true}" z-show="opne"> => Did you mean 'open'?
      <p z-for="todos"> => "item in items"
      <p z-for="n in count"> => int has no items
      <p z-else> => straight after an element with a z-if
      <p z-key="text"> => with a z-for
      <p z-try> => must have a z-catch
      <p z-text> => needs an expression
      <p @click="submit"> => as z-on:click
      <p z-bind:class="{is-open: flag}"> => in quotes
      <p z-model="text"> => needs a select, a textarea, or an input
      <input z-model="count + 1"> => cannot be assigned to
      <input type=checkbox z-model="text"> => Bind it to a boolean
      <p z-bind:onClick="text"> => would run as code
      <iframe z-bind:srcdoc="text"></iframe> => could then run as code
      <p z-bind:inner-h-t-m-l.prop="text"> => could then run as code
      <script z-text="text"></script> => could run as code
      <svg><script z-bind:href="text"></script></svg> => could then run as code
      <style z-bind:textContent.prop="text"></style> => could run as code
      <template><p z-text="text"></template> => is never shown
      <p z-if="flag"><div>secret</div></p> => cannot hold a block
      <p><template z-if="flag"><div></div></template></p> => cannot hold a block
      <tr z-if="flag"><td>secret</td></tr> => allows no <tr> here
      <p z-text="text" z-text="count"> => an attribute twice
      <select z-model="size"><option value="LRAGE"></select> => Did you mean 'LARGE'?
      <input type=date z-model="count"> => Bind it to a LocalDate
      <input type=radio z-model="todos"> => Bind it to one value
      """)
  void aMistakeGivesItsLineAndHowToMendIt(String html, String message) {
    assertThatThrownBy(() -> Template.parse(App.class, "<h1>Title</h1>\r\n\n" + html))
        .isInstanceOf(TemplateException.class)
        .hasMessageStartingWith("template:3: ")
        .hasMessageContaining(message);
  }

  @Test
  void anUntypedValueReachesNoMoreThanATypedOne() {
    Template<Map<String, Object>> template =
        Template.parse(Map.class, "<p z-text='thing.getClass().name'></p>");

    for (Object thing : List.of("text", app, new Thread(() -> {}), Size.SMALL, List.of())) {
      assertThatThrownBy(() -> template.render(Map.of("thing", thing)))
          .hasMessageContaining("has no method 'getClass'");
    }
  }

  @Test
  void aStringHasNoMarksAndLeavesNoSubscription() {
    Signal<String> name =
        sensor(
            "Ada",
            emit -> {
              log.add("start");
              return () -> log.add("stop");
            });
    Template<Map<String, Object>> template =
        Template.parse(
            Map.class,
            "<!doctype html><!--[if mso]><![endif]--><p z-lazy z-for='e in scores' z-on:click='name = 1' z-text='name + e.key + e.value'></p>");

    String html = template.render(Map.of("name", name, "scores", Map.of("<", 1)));

    assertThat(html)
        .isEqualTo(
            "<!doctype html><!--[if mso]><![endif]--><html><head></head><body><p>Ada&lt;1</p></body></html>");
    assertThat(log).containsExactly("start", "stop");
  }

  @Test
  void aStringThrowsWhatNoBoundaryCatches() {
    assertThatThrownBy(() -> render("<p z-text=share(1)></p>"))
        .hasCauseInstanceOf(ArithmeticException.class);
    assertThat(render("<tr z-try z-bind:title=share(1)></tr><tr z-catch></tr>"))
        .isEqualTo("<tr></tr>");
    assertThat(nextFailure()).hasCauseInstanceOf(ArithmeticException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"download", "capture", "crossorigin", "popover", "preload", "sandbox"})
  void anAttributeWhoseTextIsOptionalIsBareWhenTrue(String name) {
    assertThat(render("<a z-bind:" + name + "=true></a>")).isEqualTo("<a " + name + "></a>");
    assertThat(render("<a z-bind:" + name + "=false></a>")).isEqualTo("<a></a>");
    assertThat(render("<a z-bind:" + name + "=\"'true'\"></a>"))
        .isEqualTo("<a " + name + "=\"true\"></a>");
  }

  @Test
  void aStyleValueCannotAddADeclaration() {
    app.setText("red;position:fixed");

    assertThat(render("<p z-bind:style='{color: text, top: 0}'></p>"))
        .isEqualTo("<p style=\"top:0\"></p>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aFileMayHaveAByteOrderMark(String charset, @TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.html"), "\uFEFF<p>é</p>", Charset.forName(charset));

    assertThat(Template.load(App.class, file).render(app)).isEqualTo("<p>é</p>");
  }

  @Test
  void aCodePageAndAMissingFileAreExplained(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.html"), "<p>\né</p>", ISO_8859_1);

    assertThatThrownBy(() -> Template.load(App.class, file))
        .hasMessage("a.html:2: This is not UTF-8. Save the file as UTF-8.");
    assertThatThrownBy(() -> Template.load(App.class, "b.html"))
        .hasMessageContaining("src/main/resources/dev/sinew/web/b.html");
  }
}
