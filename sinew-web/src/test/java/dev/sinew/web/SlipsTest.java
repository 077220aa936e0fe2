package dev.sinew.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlipsTest extends WebFixture {
  private String render(String html) {
    return Template.parse(App.class, html).render(app);
  }

  private static void assertRefused(String html, int line, String message) {
    assertThatThrownBy(() -> Template.parse(App.class, html))
        .isInstanceOf(TemplateException.class)
        .hasMessageStartingWith("template:" + line + ": ")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      <p id="a"\u00a0z-if="flag">x</p> => U+00A0 NO-BREAK SPACE
      <p\u00a0z-if="flag">x</p> => U+00A0
      <p \u200bz-if="flag">x</p> => U+200B
      <p z-\u00adif="flag">x</p> => U+00AD
      <p \13z-if="flag">x</p> => U+000B
      <p z-if=\u00a0"flag">x</p> => U+00A0
      <p z-if="flag\u200b">x</p> => invisible character U+200B
      <p id=a\u00a0z-if=flag>x</p> => swallowed z-if
      <p z-if=“flag”>x</p> => curly quotes
      <p class="a” z-if="flag">x</p> => quote is not closed
      <p class="a z-if="flag">x</p> => quote is not closed
      <p title="a z-if='flag'>x</p><p title="b">y</p> => quote is not closed
      <p class="a>x</p><p>y</p> => quote is not closed
      <p class='a>x</p><p>It's y</p> => quote is not closed
      <p class="a>x</p><p class="">y</p> => quote is not closed
      <p class="a>x</p><a title='b > c' href="d=e">y</a> => quote is not closed
      <!--[if mso]>a<![endif]-><p>x</p><!-- b --> => comment is not closed
      <!--[if mso]>a<p>x</p><!--[if mso]>b<![endif]--> => comment is not closed
      <script src="a.js"><p>It's x</p><script>b()</script> => <script> is not closed
      <textarea>Notes: <textarea id="b"></textarea> => <textarea> is not closed
      <p title=a b" z-if="flag">x</p> => quote is out of place
      <p title=""a > b" z-if="flag">x</p> => quote is out of place
      <textarea id="a"> z-if="flag">x</textarea> => outside a tag
      <pre id="a"> z-if="flag">x</pre> => outside a tag
      <p z-if"flag">x</p> => quote is out of place
      <p class="a z-if='flag'">x</p> => swallowed z-if
      <p class="a z-else">x</p> => swallowed z-else
      <p title= z-if="flag">x</p> => swallowed z-if
      <p z-if=count && flag>x</p> => Put it in quotes
      <pz-if="flag">x</p> => Put a space
      <divz-else>x</div> => Put a space
      <p id="a" <b>x</b></p> => The tag <p is not closed
      <p>x</p <p z-if="flag">y</p> => The tag </p is not closed
      if a <b then => The tag <b is not closed
      p z-if="flag">x</p> => outside a tag
      < p z-if="flag" id="a">x</p> => outside a tag
      <p id="a"> z-else>x</p> => outside a tag
      <p>x</p z-if="flag"> => on an end tag
      <p z-show="flag" Z-SHOW="count">x</p> => an attribute twice
      <!-- a <p>x</p> => comment is not closed
      <!-- a -> <p>x</p> <!-- b --> => comment is not closed
      <!- a <p z-if="flag">x</p> => HTML drops all
      <![CDATA[x]]> => HTML drops CDATA
      <svg><![CDATA[x</svg> => CDATA is not closed
      <script>a()<p>x</p> => <script> is not closed
      <script>a()<p>x</p><script>b()</script> => <script> is not closed
      <script src="a.js"/><p>x</p><script src="b.js"></script> => ignores the slash
      <style>p {}<p>x</p> => <style> is not closed
      <textarea>a<p>x</p><textarea></textarea> => <textarea> is not closed
      <title>a<p>x</p> => <title> is not closed
      <iframe src="a"/><p>x</p> => <iframe> is not closed
      <title><b z-text="text"></b></title> => holds only text
      <p><b z-text="text"/> x</p> => ignores the slash
      <div><div z-if="flag"/>x</div> => ignores the slash
      <x-icon z-bind:name="text"/>x => ignores the slash
      <p><b z-text="text"> x</p> => <b> is not closed
      <div z-if="flag"><p>x</p><p>y</p> => <div> is not closed
      <p><a z-if="flag">x<p>y => <a> is not closed
      <div><div z-if="flag">x<p>y</p></div> => lacks an end tag
      <div z-if="flag">x</div>y</div> => two end tags
      <div><span z-if="flag">x</div>y</span> => cannot hold all
      <span z-if="flag"><div>x</span>y => runs on past
      <form z-if="flag"><form>x</form>y</form> => cannot hold all
      <a z-if="flag"><a>x</a></a> => cannot hold all
      <table z-if="flag">x<tr><td>y</table> => cannot hold all
      <select z-if="flag"><input><option>x</select> => cannot hold all
      <table><form z-if="flag"><tr><td>x</tr></form></table> => cannot hold all
      <form><form z-if="flag">x</form></form> => allows no <form> here
      <td z-text="text"></td> => allows no <td> here
      <table><div z-if="flag">x</div></table> => allows no <div> here
      <p y-if="flag">x</p><script src="a.js"></script> => Did you mean 'z-if'?
      <p class=notez-if="flag">x</p> => swallowed z-if
      <p z=if="flag">x</p> => Did you mean 'z-if'?
      <p z-if=&quot;flag&quot;>x</p> => Escaped quotes
      <p style="color: red;z-if='flag'">x</p> => swallowed z-if
      <p class=a;z-if=flag>x</p> => swallowed z-if
      <a href=/a/z-if="flag">x</a> => swallowed z-if
      <p class=a<b z-if="flag">x</b>y</p> => The tag <p is not closed
      <p id="a"> z-if = "flag" >x</p> => outside a tag
      <p id="a">1 &lt; 2 z-if="flag">x</p> => outside a tag
      <z-if test="flag">x</z-if> => nothing as a tag
      <iframe><p z-if="flag">x</p></iframe> => holds only text
      <input z-if="flag">x</input> => can hold nothing
      <div z-if="flag"></ div>x => Remove the space
      <video src="a"/><p>x</p> => ignores the slash
      <canvas/>x => ignores the slash
      <audio><source src="a"><p>x</p> => <audio> is not closed
      <noscript><p>x</p><p>y</p> => <noscript> is not closed
      <template><p>x</p><p>y</p> => <template> is not closed
      <body z-show="flag"> => allows no <body> here
      """)
  void aSlipIsRefusedWithItsLine(String html, String message) {
    assertRefused("<h1>Title</h1>\n\n" + html + "\n", 3, message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "z_if",
        "zif",
        "zIf",
        "z:if",
        "z.if",
        "z–if",
        "z‑if",
        "ｚ-if",
        "z-іf",
        "ᴢ-if",
        "z if",
        "-if",
        ",z-if",
        "zz-if",
        "az-if",
        "&nbsp;z-if",
        "z&#45;if",
        "hiddenz-if",
        "v-if",
        "x-if",
        "s-if"
      })
  void aNearMissOfADirectiveIsRefused(String name) {
    assertRefused("<p id=a\n" + name + "='flag'>x</p>", 2, "Did you mean 'z-if'?");
  }

  @Test
  void aNearMissMayHaveAnArgumentOrBeOfTheUsersOwnDirective() {
    TemplateOptions options = TemplateOptions.defaults().directive("z-money", (element, it) -> {});

    assertRefused("<p z:on:click='submit'>", 1, "Did you mean 'z-on'?");
    assertRefused("<p z_else_if='flag'>", 1, "Did you mean 'z-else-if'?");
    assertThatThrownBy(() -> Template.parse(App.class, "<p z_money=count>", options))
        .hasMessageContaining("Did you mean 'z-money'?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      <ul><li z-if=flag>a<li>b</ul> => <ul><li>b</li></ul>
      <p z-if=flag>a<p>b => <p>b</p>
      <p z-if=flag>a<div>b</div> => <div>b</div>
      <div><span z-if=flag>a</span></div></span>b => <div></div>b
      <div z-if=flag>a => ``
      <div>a</div></div><p>b => <div>a</div><p>b</p>
      <p><div z-text=count></div></p> => <p></p><div>0</div><p></p>
      <p>a<div z-if=flag>b</p>c</div>d => <p>a</p>d
      <h2 z-if=flag>a<br>b</h3>c => c
      <b><i>a</b>b</i> => <b><i>a</i></b><i>b</i>
      <p><b z-text="count"/></p> => <p><b>0</b></p>
      <input z-if="flag"/>a<br/> => a<br>
      <svg><path z-if="flag"/><title>a</title><![CDATA[<g]]></svg> => <svg><title>a</title>&lt;g</svg>
      <input z-if=flag></input>a<input z-if=flag>b<input></input> => ab<input>
      <p><video><source><track></p>a => <p><video><source><track></video></p>a
      <p><canvas/></p>a => <p><canvas></canvas></p>a
      <select><option z-for="s in sizes" z-text=s><option>a</select> => <select><option>a</option></select>
      <table><tr z-if=flag><td>a<tr><td>b</table> => <table><tbody><tr><td>b</td></tr></tbody></table>
      """)
  void sloppyHtmlLoadsAsABrowserTakesIt(String html, String rendered) {
    assertThat(render(html)).isEqualTo(rendered);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      <p class="a"" id=b>c</p>
      <p class="z-10 -z-20 md:z-auto z-text" style="z-index: 1">a</p>
      <p zone=a zoom=b z=1 if=c quiz-key=d data-if=e data-sample='<p z-if="a">'>a</p>
      <a href="/docs?z-if=1#z-else" title='Write z-if="a"'>a</a>
      <p>Use z-if="a" when n > 3, or z-else.</p>
      <p>&lt;p z-if="a">b&lt;/p></p>
      <code>&lt;<b>p</b> z-if="a"></code>
      <textarea><p z-if="a">b</p></textarea>
      <!-- <p z-if="a>b --><!--[if !mso]><!--><p>a</p><!--<![endif]-->
      <script>document.write('<p></p><script src=a><\\/script>')</script>
      <script><!-- document.write('<script></script>') --></script>
      <p x-data="{a: 1}" x-show="a">a</p>
      <p v-if="a">a</p><script src=vue.js></script>
      <!-- Type <!-- to open one --><p>a</p>
      <!-- [if !mso]><!--><p>a</p><!--<![endif]-->
      <title>The <title> element</title><textarea>A <textarea> holds text</textarea>
      <script>document.write('<p><script src=a></scr' + 'ipt>')</script>
      <script>// See <head><script></script>
      <script type="application/json">{"a": "\\"<b><script>"}</script>
      <p title="<b>Total</b> n = ">a</p><a href="?q=z-if=1">b</a>
      <img alt=""data-lazy><a title="n > 3"download>a</a>
      <a hx-target="[data-quiz-key='a']" href="?a=1&amp;z-key=2">a</a>
      <x-list m-key=a i-for=b>a</x-list>
      <?xml version="1.0"?><quiz-text>1 < 2 <3</quiz-text>
      """)
  void whatOnlyLooksLikeASlipKeepsItsText(String html) {
    assertThat(Jsoup.parse(render(html)).text()).isEqualTo(Jsoup.parse(html).text());
  }

  @ParameterizedTest
  @ValueSource(strings = {"<!-- a -->", "<!-- a -->\n<!-- b -->\n", "<style>td {}</style>", "\n"})
  void aFragmentOfRowsMayStartWith(String start) {
    app.add("a");
    String rows = "<tr z-for='t in todos'><td z-text=t.title></td></tr>";

    assertThat(render("\uFEFF" + start + rows)).isEqualTo(start + "<tr><td>a</td></tr>");
    assertThat(render(start + "<tbody>" + rows + "</tbody>"))
        .isEqualTo(start + "<tbody><tr><td>a</td></tr></tbody>");
  }

  @Test
  void theIndentationShowsThatAGuardTookTheEndTagOfAnother() {
    assertRefused(
        """
        <div>
          <div>
            <div z-if="flag">a
            <p>b</p>
          </div>
          <p>c</p>
        </div>
        """,
        3,
        "indented as another's");
  }

  @Test
  void textAfterAFramesetIsRefused() {
    assertRefused("<!doctype html><frameset></frameset>\na", 2, "drops its text");
  }

  @Test
  void aSlipIsFoundAfterAnyNumberOfHarmlessOnes() {
    assertRefused("<p><div>a</div></p>\n".repeat(3000) + "<tr z-if=flag>", 3001, "allows no <tr>");
  }

  @Test
  void eachOfManyAttributesHasItsLine() {
    String many =
        IntStream.range(0, 3000)
            .mapToObj(i -> "z-bind:a" + i + "=count\n")
            .collect(Collectors.joining());

    assertRefused("<p " + many + "z-text=cuont>", 3001, "Did you mean 'count'?");
  }

  @Test
  void plainElementsMayNestToAnyDepth() {
    assertThat(render("<div>".repeat(3000) + "<b z-text=count></b>")).contains("<b>0</b>");
  }

  @ParameterizedTest
  @CsvSource({
    "z-if=!flag, 99",
    "z-for='n in [1]' z-if=n z-state='{a: 1}', 49",
    "z-bind:id=count, 199"
  })
  void directivesNestAsDeepAsTheStackCanBear(String directives, int most) {
    IntFunction<String> nested =
        depth ->
            ("<div " + directives + ">a\n").repeat(depth)
                + "<b z-text=count></b>"
                + "</div>".repeat(depth);

    assertThat(render(nested.apply(most))).contains("<b>0</b>");
    assertRefused(nested.apply(most + 1), most + 2, "nest too deeply");
  }

  @Test
  void anInvisibleCharacterMakesNoOtherKeyOfAMap() {
    assertThatThrownBy(() -> Template.parse(Map.class, "<p z-if='!guest\u200d'>a</p>"))
        .hasMessageContaining("U+200D");
  }

  @Test
  void theNearestNamesAreListedFirst() {
    assertRefused("<p z-onclick=submit>", 1, "Choose from: z-on, ");
  }

  @Test
  void onlyDevelopmentModeWarnsOfBraces() {
    String html = "<p>\n{{ text }}</p>\n<a href='{{text}}'></a><code>{{ a }}</code>";

    Template.parse(App.class, html, TemplateOptions.defaults().reloading(false));
    assertThat(warnings).isEmpty();
    Template.parse(App.class, html, TemplateOptions.defaults().reloading(true));

    assertThat(warnings)
        .containsExactly(
            "template:2: {{ text }} is sent as it is. To show a value, write z-text=\"text\".",
            "template:3: {{text}} is sent as it is. To show a value, write z-bind:href=\"text\".");
  }
}
