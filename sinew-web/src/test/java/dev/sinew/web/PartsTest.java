package dev.sinew.web;

import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.State;
import dev.sinew.ui.Converter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Includes and layouts, and what the directives for whole applications refuse on load. */
class PartsTest {
  record Item(String name) {}

  record Shop(
      String title,
      List<Item> items,
      State<String> text,
      State<Boolean> open,
      State<Integer> count,
      Thread thread,
      Converter<Integer> whole) {}

  @TempDir Path folder;
  private final Shop shop =
      new Shop(
          "Tea",
          List.of(new Item("a"), new Item("b")),
          state(""),
          state(false),
          state(0),
          null,
          Converter.integer());

  private Path write(String name, String html) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), html);
  }

  private Template<Shop> load(String html) throws IOException {
    return Template.load(Shop.class, write("page.html", html));
  }

  @Test
  void anIncludeIsRelativeToItsFileAndSeesItsModel() throws IOException {
    write(
        "parts/row.html",
        "<tr><td><template z-include='name.html' z-state='{label: item.name + title}'></template></td></tr>");
    write("parts/name.html", "<b z-text=label></b>");

    assertThat(
            load("<table><tbody><template z-for='item in items' z-include='parts/row.html'></template></tbody></table>")
                .render(shop))
        .isEqualTo(
            "<table><tbody><tr><td><b>aTea</b></td></tr><tr><td><b>bTea</b></td></tr></tbody></table>");
  }

  @Test
  void anIncludeWorksInTheHeadAndInSvg() throws IOException {
    write("head.html", "<meta name=a>");
    write("dot.html", "<circle r='1'/><linearGradient z-bind:id='title'/>");
    write("words.html", "Hello");

    assertThat(
            load("<!doctype html><template z-include=head.html></template><template z-include=words.html></template><svg><template z-include=dot.html></template></svg>")
                .render(shop))
        .endsWith(
            "<head><meta name=\"a\"></head><body>Hello<svg><circle r=\"1\"></circle><linearGradient id=\"Tea\"></linearGradient></svg></body></html>");
  }

  @Test
  void aPageFillsTheSlotsOfNestedLayouts() throws IOException {
    write(
        "outer.html",
        "<!doctype html><html lang=en><title>Site</title><body class=site><slot name=top>Top</slot><main><slot></slot></main>");
    write(
        "inner.html",
        "<html z-layout=outer.html><body><nav><slot name=side z-if=title>Side</slot></nav><slot></slot>");

    assertThat(
            load("<html z-layout=inner.html><title z-text=title></title><body class=page><template slot=side><i>1</i></template><p>Text</p>")
                .render(shop))
        .isEqualTo(
            "<!doctype html><html lang=\"en\"><head><title>Tea</title></head><body class=\"site page\">Top<main><nav><i>1</i></nav><p>Text</p></main></body></html>");
  }

  @Test
  void aSlotCanStandInTheHeadInATableAndInASelect() throws IOException {
    write(
        "layout.html",
        """
        <!doctype html><head><title>Site</title><slot name=head></slot><slot name=more><meta name=b></slot><link rel=last></head>\
        <table><tbody><slot name=rows></slot></tbody></table><select><slot name=options /></select><slot></slot>""");

    assertThat(
            load("""
                <html z-layout=layout.html><link slot=head rel=first><p>Text</p><template slot=head><title>Page</title></template>\
                <template slot=rows z-for='item in items'><tr><td z-text=item.name></td></tr></template><option slot=options>One</option>""")
                .render(shop))
        .isEqualTo(
            """
            <!doctype html><html><head><link rel="first"><title>Page</title><meta name="b"><link rel="last"></head><body>\
            <table><tbody><tr><td>a</td></tr><tr><td>b</td></tr></tbody></table><select><option>One</option></select><p>Text</p></body></html>""");
  }

  @Test
  void anInnerLayoutPassesASlotOnAndAWebComponentKeepsItsOwn() throws IOException {
    write("outer.html", "<!doctype html><aside><slot name=side></slot></aside><slot></slot>");
    write("inner.html", "<html z-layout=outer.html><slot name=side slot=side></slot><slot></slot>");

    assertThat(
            load("<html z-layout=inner.html><i slot=side>1</i><my-card><b slot=side>2</b></my-card>")
                .render(shop))
        .contains("<body><aside><i>1</i></aside><my-card><b slot=\"side\">2</b></my-card></body>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      <template z-include=part.html></template> => |<p z-text=titel></p> => part.html:2: z-text="titel" => Did you mean 'title'
      <template z-include=part.html></template> => |<p class="a z-if="open">x</p> => part.html:2: => quote
      |<template z-include=gone.html></template> => x => page.html:2: z-include="gone.html" => There is no file
      <template z-include=part.html></template> => |<template z-include=page.html></template> => part.html:2: => page.html > part.html > page.html
      <template z-include=part.html></template> => <!doctype html><p>x => page.html:1: => whole page
      <form><template z-include=part.html></template></form> => <div>|<form></form></div> => part.html:2: => allows no <form>
      <p><template z-include=part.html></template></p> => <span>|<div></div></span> => part.html:2: => allows no <div>
      <div><template z-include=part.html></template></div> => <tr><td>x</td></tr> => part.html:1: => <tbody>
      <div z-include=part.html></div> => x => page.html:1: => belongs on a <template>
      <template z-include=part.html><p>x</p></template> => x => page.html:1: => replaces what is inside
      <html z-layout=part.html><p>x => <html z-layout=page.html><slot></slot> => part.html:1: => page.html > part.html > page.html
      <html z-layout=part.html><p>x => <!doctype html><p>no slot => page.html:1: => Put a <slot>
      <html z-layout=part.html>|<p slot=sid>x => <!doctype html><slot name=side></slot> => page.html:2: => Did you mean 'side'
      <html z-layout=part.html>||<body z-bind:class=nope><p>x => <!doctype html><slot></slot> => page.html:3: => nope
      <html z-layout=part.html><p>x => <!doctype html><slot></slot>|<b z-text=nope></b> => part.html:2: => nope
      <html z-layout=part.html><p>x => <!doctype html><head><slot name=a|></slot|><title z-text=nope></title></head><slot></slot> => part.html:3: => nope
      <html z-layout=part.html>|<p slot=a>x => <!doctype html><head><slot name=a></slot></head> => page.html:2: => allows no <p>
      <html z-layout=part.html><div>|<p slot=a>x</div> => <!doctype html><slot name=a></slot><slot></slot> => page.html:2: => top of the page
      <html z-layout=part.html><p>x => <!doctype html>|<title><slot name=a></slot></title><slot></slot> => part.html:2: => only text
      <div z-layout=part.html></div> => x => page.html:1: => belongs on the <html>
      <input z-model=text>|<small z-error=title></small> => x => page.html:2: => No field has this
      <input z-model=text><small z-error=text z-text=title></small> => x => page.html:1: => of its own
      <input z-model=text><progress z-progress=text></progress> => x => page.html:1: => Only a file input
      <input type=file z-model=text> => x => page.html:1: => Upload
      <input type=checkbox z-model.lazy=open> => x => page.html:1: => Remove '.lazy'
      <input z-model.lazily=text> => x => page.html:1: => but .lazy
      <input z-model=text z-converter=whole> => x => page.html:1: => converts the type Integer
      <input z-converter=whole> => x => page.html:1: => with a z-model
      <div z-modal=open></div> => x => page.html:1: => belongs on a <dialog>
      <dialog z-modal=title></dialog> => x => page.html:1: => cannot be assigned
      <dialog z-modal=count></dialog> => x => page.html:1: => Give a boolean
      <button z-confirm=title></button> => x => page.html:1: => no handler
      <button z-confirm="Delete it?" z-on:click=count++></button> => x => page.html:1: => single quotes
      <p z-busy=open></p> => x => page.html:1: => takes no expression
      <p z-hook=title></p> => x => page.html:1: => z-hook:chart
      <p z-hook:chart=thread></p> => x => page.html:1: => cannot be sent the type Thread
      <p z-ignore><b z-text=title></b></p> => x => page.html:1: => Move them out
      <template z-for.virtual="item in items"><p></p></template> => x => page.html:1: => one row
      <p z-text="title * 2"></p> => x => page.html:1: => String
      <p z-text="$format.currency(count, 'EURO')"></p> => x => page.html:1: => no currency
      """)
  void aMistakeNamesItsFileItsLineAndTheFix(String page, String part, String place, String fix)
      throws IOException {
    write("part.html", part.replace('|', '\n'));

    assertThatThrownBy(() -> load(page.replace('|', '\n')))
        .isInstanceOf(TemplateException.class)
        .hasMessageStartingWith(place)
        .hasMessageContaining(fix);
  }

  @Test
  void includesThatMultiplyAreRefused() throws IOException {
    for (int i = 0; i < 30; i++) {
      write(i + ".html", ("<template z-include=" + (i + 1) + ".html></template>").repeat(2));
    }
    write("30.html", "x");

    assertThatThrownBy(() -> load("<template z-include=0.html></template>"))
        .hasMessageContaining("too many includes");
  }

  @Test
  void developmentModeReloadsEveryFile() throws IOException {
    write("layout.html", "<!doctype html>one <slot></slot>");
    write("part.html", "two");
    Template<Shop> template =
        Template.load(
            Shop.class,
            write(
                "page.html",
                "<html z-layout=layout.html><body><template z-include=part.html></template>"),
            TemplateOptions.defaults().reloading(true));

    write("part.html", "three");
    assertThat(template.render(shop)).contains("one three");
    write("layout.html", "<!doctype html>four <slot></slot>");
    assertThat(template.render(shop)).contains("four three");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "z-include",
        "z-layout",
        "z-error",
        "z-progress",
        "z-converter",
        "z-busy",
        "z-modal",
        "z-confirm",
        "z-hook",
        "z-ignore"
      })
  void aUsersDirectiveGoesBeforeANewerBuiltInOne(String name) {
    TemplateOptions options =
        TemplateOptions.defaults()
            .directive(name, (element, value) -> element.bind("title", value));

    assertThat(
            Template.parse(
                    Shop.class,
                    "<html " + name + "=title><p z-for='i in items' " + name + "=i.name y-error=1>",
                    options)
                .render(shop))
        .contains("<html title=\"Tea\">", "<p title=\"b\" y-error=\"1\">");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      1 + 2 * 3 - 8 / 4 => 5
      7 / 2 => 3.5
      -7 % 4 => -3
      $format.number(1234.5, 2) => 1.234,50
      $format.percent(0.25) => 25 %
      $format.currency(5, 'EUR') => 5,00 €
      $format.dateTime(at) => 02.01.2030, 00:30
      $format.date(at, 'd. MMMM') => 2. Januar
      """)
  void arithmeticAndFormats(String expression, String text) {
    record Moment(Instant at) {}
    String html =
        Template.parse(Moment.class, "<p z-text=\"" + expression + "\"></p>")
            .render(
                new Moment(Instant.parse("2030-01-01T23:30:00Z")),
                Locale.GERMANY,
                ZoneId.of("Europe/Berlin"));

    assertThat(html.replace('\u00a0', ' ')).isEqualTo("<p>" + text + "</p>");
  }
}
