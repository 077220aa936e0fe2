package dev.sinew.web;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.futureTask;
import static dev.sinew.Signals.inject;
import static dev.sinew.Signals.state;
import static dev.sinew.web.browser.Browser.eventually;
import static dev.sinew.web.browser.Browser.expect;
import static dev.sinew.web.browser.Browser.expectProperty;
import static dev.sinew.web.browser.Browser.find;
import static dev.sinew.web.browser.Browser.script;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.Effect;
import dev.sinew.Key;
import dev.sinew.Signal;
import dev.sinew.State;
import dev.sinew.Task;
import dev.sinew.store.Store;
import dev.sinew.ui.Components;
import dev.sinew.web.browser.Browser;
import java.io.IOException;
import java.net.URI;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class DirectivesTest extends WebFixture {
  @Test
  void theFirstResponseIsAdoptedWithoutAChangeAndThenOnlyTheTextChanges() {
    app.add("a");
    app.setCount(1);
    State<Boolean> connected = state(false);
    open(
        page(
            App.class,
            "<p z-text=count></p><input z-model=text><i z-for='t in todos' z-text=t.title></i><b z-if=count>x</b>",
            tab -> {
              Components.onMounted(() -> connected.set(true));
              return app;
            }));
    eventually(() -> assertThat(connected.get()).isTrue());
    assertThat(script("return document.body.innerHTML"))
        .isEqualTo(
            new RawTab(server.uri(), Map.of())
                .html
                .outputSettings(new org.jsoup.nodes.Document.OutputSettings().prettyPrint(false))
                .body()
                .html()
                .replace(" value ", " value=\"\" "));
    script(
        "window.seen = []; new MutationObserver(all => all.forEach(each => window.seen.push(each.target.tagName))).observe(document, {subtree: true, childList: true, attributes: true})");

    app.setCount(2);

    expect("p", "2");
    assertThat(script("return window.seen")).isEqualTo(List.of("P"));
  }

  @Test
  void downloadBoundToTrueNamesNoFile() {
    open("<a z-bind:download='text || flag'>x</a>");
    app.setText("a.txt");
    expectProperty("a[download]", "download", "a.txt");

    app.setFlag(true);
    app.setText("");

    expectProperty("a[download]", "download", "");
  }

  @Test
  void showKeepsTheStaticStyle() {
    open("<p z-show=flag style='display:flex;color:red'>x</p>");
    expectProperty("p", "style.display", "none");

    app.setFlag(true);

    expectProperty("p", "style.cssText", "display: flex; color: red;");
  }

  @Test
  void ifShowsOneBranch() {
    open(
        "<p z-if='count == 0'>none</p> <template z-else-if='count == 1'><p>just</p><p>one</p></template> <p z-else z-text=count></p>");
    expect("p", "none");
    app.setCount(1);
    expect("p", "just", "one");
    app.setCount(7);
    expect("p", "7");
  }

  @Test
  void forFollowsRandomEditsAndKeepsTheElementsOfRowsThatStay() {
    open(
        "<table><tbody><template z-for='t, i in todos'><tr z-if=!t.done><td z-text=\"i + t.title\"></td></tr></template></table><p z-for='t in todos' z-text=t.title></p>");
    Random random = new Random(1);
    List<Todo> todos = app.todos();
    for (int round = 0; round < 25; round++) {
      script("document.querySelectorAll('p').forEach(each => each.old = true)");
      List<String> before = titles();
      for (int edit = random.nextInt(8); edit >= 0; edit--) {
        app.add("t" + round + "-" + edit);
        int at = random.nextInt(todos.size());
        switch (random.nextInt(4)) {
          case 0 -> todos.remove(at);
          case 1 -> batch(() -> Collections.shuffle(todos, random));
          case 2 -> batch(() -> todos.add(0, todos.remove(at)));
          default -> todos.get(at).setDone(!todos.get(at).done());
        }
      }
      expect("p", titles().toArray(String[]::new));
      expectProperty("p", "old === true", titles().stream().map(before::contains).toArray());
      expect(
          "td",
          IntStream.range(0, todos.size())
              .filter(i -> !todos.get(i).done())
              .mapToObj(i -> i + todos.get(i).title())
              .toArray(String[]::new));
    }
  }

  record User(int id, String name) {}

  record Team(State<List<User>> users) {}

  @Test
  void aKeyKeepsTheRowAndItsStateWhenItsRecordIsReplaced() {
    Team team = new Team(state(List.of(new User(1, "a"), new User(2, "b"))));
    open(
        page(
            Team.class,
            "<button z-for='u in users' z-key=u.id z-state='{n: 0}' z-on:click=n++ z-text='u.name + n'></button>",
            tab -> team));
    find("button").click();
    expect("button", "a1", "b0");

    team.users.set(List.of(new User(2, "b"), new User(1, "c")));

    expect("button", "b0", "c1");
  }

  @Test
  void bindSetsAttributesPropertiesClassesAndStyles() {
    open(
        """
        <input type=checkbox class=a style="color:red" z-bind:class="{b: flag, 'c-d': !flag}" z-bind:style="{marginLeft: count + 'px'}"
          z-bind:disabled=flag z-bind:aria-pressed=flag z-bind:indeterminate=!flag z-bind:title=chosen z-bind:my-number.prop=count>
        <svg z-bind:viewBox="'0 0 ' + count + ' 1'"><circle z-if=flag r=1 /></svg>""");
    String all =
        "outerHTML && [each.className, each.style.cssText, each.disabled, each.ariaPressed, each.indeterminate, each.hasAttribute('title'), each.myNumber].join()";
    expectProperty("input", all, "a c-d,color: red; margin-left: 0px;,false,false,true,false,0");

    app.setFlag(true);
    app.setCount(4);

    expectProperty("input", all, "a b,color: red; margin-left: 4px;,true,true,false,false,4");
    expectProperty("svg", "viewBox.baseVal.width", 4L);
    expectProperty("circle", "namespaceURI", "http://www.w3.org/2000/svg");
  }

  @Test
  void onObeysItsModifiers() {
    open(
        """
        <div z-on:click="add('outer')">
          <a href=/elsewhere z-on:click.prevent.stop="add('link')">link</a><button z-on:click.once="add('once')">b</button>
        </div>
        <input z-on:keydown.enter="add($event.key + $event.value)" z-on:keydown.ctrl.k.prevent="add('ctrl-k')">
        <p z-on:click.outside="count++">menu</p><p z-show=flag z-on:click.outside="add('hidden')">closed</p>""");

    find("a").click();
    find("button").click();
    find("button").click();
    find("p").click();
    find("input").sendKeys("k", Keys.chord(Keys.CONTROL, "k"), Keys.ENTER);

    eventually(
        () ->
            assertThat(titles())
                .containsExactly("link", "once", "outer", "outer", "ctrl-k", "Enterk"));
    eventually(() -> assertThat(app.count()).isEqualTo(3));
  }

  @Test
  void debounceSendsTheLastOfABurstAndCustomEventsCarryTheirDetail() {
    open("<p z-on:myEvent.debounce.50ms='add($event.detail.n)' z-on:resize.window='count++'></p>");

    script(
        "for (const n of 'abc') document.querySelector('p').dispatchEvent(new CustomEvent('myEvent', {detail: {n}}))");
    eventually(() -> assertThat(titles()).containsExactly("c"));
    script("dispatchEvent(new Event('resize'))");

    eventually(() -> assertThat(app.count()).isEqualTo(1));
    assertThat(titles()).containsExactly("c");
  }

  @Test
  void stateIsDeepAndOfItsOwnAndReachesItsParent() {
    app.add("a");
    open(
        """
        <div z-state="{count: 10, user: {tags: []}, picked: null}">
          <div z-state="{count: 20}">
            <button z-on:click="count++; $parent.count++; $parent.$parent.count++; user.tags.add(todos[0]); picked = todos[0]">b</button>
            <p z-text="count + ' ' + $parent.count + ' ' + (picked == todos[0])"></p><p z-for="tag in user.tags" z-text=tag.title></p>
          </div>
        </div>""");

    find("button").click();
    expect("p", "21 11 true", "a");
    app.todos().get(0).setTitle("b");

    expect("p", "21 11 true", "b");
    assertThat(app.count()).isEqualTo(1);
  }

  record Badge(Signal<String> label) {}

  final class Screen {
    static final Key<String> MARK = Key.of("mark");
    final App shared = app;

    Screen() {
      Components.provide(MARK, "#");
    }

    Badge badge(Signal<Integer> number) {
      log.add("setup");
      Components.onMounted(() -> log.add("mounted"));
      Components.onUnmounted(() -> log.add("unmounted"));
      String mark = inject(MARK);
      return new Badge(number.map(n -> mark + n));
    }
  }

  @Test
  void aComponentInJavaIsSetUpOnceAndItsPropsAreSignals() {
    open(
        page(
            Screen.class,
            "<p z-if=!shared.flag z-state='badge(shared.count + 1)' z-text=label></p>",
            tab -> new Screen()));
    app.setCount(4);
    expect("p", "#5");
    eventually(() -> assertThat(log).contains("mounted"));

    app.setFlag(true);

    expect("p");
    assertThat(log).containsExactly("setup", "mounted", "unmounted");
  }

  @Test
  void lazyAndIntersectWaitUntilTheElementIsInView() {
    open(
        """
        <button z-on:click="add('click')">b</button><div style="height:3000px"></div>
        <section z-lazy><p z-text=count></p></section><hr z-intersect="add('in')" z-intersect.leave="add('out')"><br>""");
    find("button").click();
    eventually(() -> assertThat(titles()).containsExactly("click"));
    expect("p");

    script("scrollTo(0, 9999)");
    expect("p", "0");
    script("scrollTo(0, 9999)");
    eventually(() -> assertThat(titles()).contains("in"));
    script("scrollTo(0, 0)");

    eventually(() -> assertThat(titles()).startsWith("click", "in").endsWith("out"));
  }

  @Test
  void focusMovesByADirectiveAndFromJava() {
    AtomicReference<Tab> opened = new AtomicReference<>();
    open(
        page(
            App.class,
            "<input id=a z-show=flag z-focus=flag><input id=b z-if=count>",
            tab -> {
              opened.set(tab);
              return app;
            }));

    app.setFlag(true);
    expectProperty(":focus", "id", "a");
    batch(
        () -> {
          opened.get().element("b").focus();
          app.setCount(1);
        });

    expectProperty(":focus", "id", "b");
  }

  @Test
  void aDirectiveOfOnesOwnAndABindingFromJava() {
    Directive shout =
        (element, value) -> {
          element.bind("textContent", () -> value.get() + "!");
          element.on("click", event -> app.setText(event.type()));
        };
    State<String> hint = state("one");
    AtomicReference<Effect> binding = new AtomicReference<>();
    open(
        Page.of(
            Template.parse(
                App.class,
                document("<p z-shout=text></p><b id=b z-if=text title=plain></b>"),
                TemplateOptions.defaults().directive("z-shout", shout)),
            tab -> {
              binding.set(tab.element("b").bind("title", hint));
              return app;
            }));

    find("p").click();
    expect("p", "click!");
    expectProperty("b", "title", "one");
    hint.set("two");
    expectProperty("b", "title", "two");
    binding.get().close();
    expectProperty("b", "title", "plain");
  }

  @Test
  void theQueryAndTheFragmentAreSignalsBothWays() {
    URI uri =
        serve(
            page(
                "<p z-text=\"$query.q + '|' + $fragment\"></p><a href=#/next>a</a><button z-on:click=\"$query.q = 'x&y é'; $fragment = '/set'\">b</button>"));
    Browser.driver().get(uri + "?q=a+b&keep=1#c%20d");
    expect("p", "a b|c d");

    find("a").click();
    expect("p", "a b|/next");
    find("button").click();
    expect("p", "x&y é|/set");
    assertThat(Browser.driver().getCurrentUrl()).isEqualTo(uri + "?q=x%26y%20%C3%A9&keep=1#/set");
    Browser.driver().navigate().back();
    expect("p", "x&y é|/next");
  }

  record Loader(Task<String> answer) {}

  @Test
  void aTaskShowsAsLoadingFailedOrReady() {
    BlockingQueue<CompletableFuture<String>> runs = new LinkedBlockingQueue<>();
    open(
        page(
            Loader.class,
            "<p z-if=answer.loading>...</p><p z-else-if=answer.failed z-text=answer.error.message z-on:click=answer.refresh></p><p z-else-if=answer.ready z-text=answer.value></p>",
            tab ->
                new Loader(
                    futureTask(
                        () -> {
                          var run = new CompletableFuture<String>();
                          runs.add(run);
                          return run;
                        }))));
    expect("p", "...");
    runs.remove().completeExceptionally(new IOException("no"));
    expect("p", "no");
    find("p").click();
    expect("p", "...");
    runs.remove().complete("yes");
    expect("p", "yes");
  }

  @Test
  void aBoundaryShowsItsCatchUntilItIsRetried() {
    open(
        "<p z-try z-text=share(6)></p><p z-catch z-text=$error.message z-on:click=$error.retry></p>");
    expect("p", "/ by zero");
    assertThat(nextFailure()).hasMessageStartingWith("template:1: z-text=\"share(6)\": ");

    app.setCount(2);
    find("p").click();

    expect("p", "3");
  }

  @Test
  void aDirectiveThatFailsIsLoggedAndRecovers() {
    open("<p z-text=share(6)></p>");
    assertThat(nextFailure()).hasCauseInstanceOf(ArithmeticException.class);

    app.setCount(3);

    expect("p", "2");
  }

  @Test
  void usersTextStaysTextAndAScriptUrlIsNeutralised() {
    String hostile = "\n\"><img src=x onerror=alert(1)></textarea><!--z.1-->&amp;";
    app.setText(hostile);
    open(
        "<pre z-text=text z-bind:title=text></pre><textarea z-model=text></textarea><a z-for='t in todos' z-bind:href=t.title z-text=text></a>");
    List.of(" JaVa\tScript:alert(1)", "data:text/html,x", "/a?b=javascript:").forEach(app::add);

    expect("a", hostile, hostile, hostile);
    expect("pre", hostile);
    expectProperty("pre", "title", hostile);
    expectProperty("textarea", "value", hostile);
    expect("img");
    expectProperty(
        "a",
        "getAttribute('href')",
        "about:invalid#blocked",
        "about:invalid#blocked",
        "/a?b=javascript:");
  }

  @Test
  void anUntypedStoreHasPathsAndNamedActions() {
    Store<Map<String, Object>> store =
        Store.permissive(Map.of("todos", List.of(Map.of("done", false)), "n", 1));
    store.addAction(
        "bump",
        (state, arguments) ->
            state.put("n", (Integer) state.get("n") + (Integer) arguments.get(0)));
    open(
        Page.of(
            Template.<Store<Map<String, Object>>>parse(
                Store.class,
                document(
                    "<button z-on:click='todos[0].done = true; bump(2)' z-text=\"todos[0].done + ' ' + n\"></button><input z-model=n>")),
            tab -> store));

    find("button").click();
    expect("button", "true 3");
    find("input").sendKeys("4");

    eventually(() -> assertThat(store.state()).containsEntry("n", 34));
  }

  @Test
  void aButtonClosesTheMenuThatItOpened() {
    open(
        "<button z-on:click='flag = !flag'>b</button><ul z-if=flag z-on:click.outside='flag = false'><li>x</ul><a z-on:click=count++ z-text=count></a>");
    find("button").click();
    expect("li", "x");

    find("button").click();
    find("a").click();

    expect("a", "1");
    assertThat(app.flag()).isFalse();
  }

  @Test
  void aLeadingTemplateIsInTheBodyAndAControlsNameBreaksNothing() {
    open(
        Page.of(
            Template.parse(
                App.class,
                "<title>t</title><template z-if=flag><form z-show=count><input name=style><input name=remove></form></template>"),
            tab -> app));
    app.setFlag(true);
    expectProperty("body form", "checkVisibility()", false);
    app.setCount(1);
    expectProperty("body form", "checkVisibility()", true);
    app.setFlag(false);
    expect("form");
  }

  @Test
  void whatIsDebouncedArrivesBeforeAClick() {
    open(
        "<input z-on:input.debounce.90000ms='text = $event.value'><button z-on:click=submit>b</button>");

    find("input").sendKeys("tea");
    find("button").click();

    eventually(() -> assertThat(titles()).containsExactly("tea"));
  }
}
