package dev.sinew.web;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.parser.ParseError;
import org.jsoup.parser.ParseSettings;
import org.jsoup.parser.Parser;

/**
 * Parses a template as a browser would. That mends bad nesting in silence, which could take content
 * out of the z-if that guards it, so such mending is refused.
 */
final class Parsing {
  static final String BLOCKS =
      "address, article, aside, blockquote, details, dialog, div, dl, fieldset, figure, footer, form, h1, h2, h3, h4, h5, h6, header, hr, li, main, nav, ol, p, pre, section, table, ul";
  static final String NOT_IN_A_PARAGRAPH =
      "A <p> cannot hold a block such as a <div>. Make the <p> a <div>.";

  private static final int MOST_ERRORS = 1000;
  private static final Pattern MISPLACED =
      Pattern.compile("(?is)Unexpected StartTag token \\[<([-\\w]+)(?:\\s.*?)?\\sz-.*");

  private Parsing() {}

  static Document document(String file, String html) {
    Parser parser = parser().setTrackErrors(MOST_ERRORS);
    Document document = parser.parseInput(html, "");
    document.outputSettings().prettyPrint(false);
    document.select("meta[charset]").attr("charset", "utf-8");
    for (ParseError error : parser.getErrors()) {
      String place = file + ":" + error.getCursorPos().split(":", -1)[0] + ": ";
      Matcher misplaced = MISPLACED.matcher(error.getErrorMessage());
      if (misplaced.matches()) {
        throw new TemplateException(
            place
                + "HTML allows no <"
                + misplaced.group(1)
                + "> here, and a browser would drop or move it. Check what is around it.",
            null);
      } else if (error.getErrorMessage().startsWith("Dropped duplicate")) {
        throw new TemplateException(
            place + "This tag has an attribute twice. Remove one, or join two handlers with ';'.",
            null);
      }
    }
    // A parser makes up an empty paragraph for an end tag that comes after a block.
    for (org.jsoup.nodes.Element madeUp : document.select("p:empty")) {
      for (org.jsoup.nodes.Element before :
          madeUp.sourceRange().isImplicit()
              ? madeUp.previousElementSiblings()
              : List.<org.jsoup.nodes.Element>of()) {
        if (before.is("p[^z-]") && before.endSourceRange().isImplicit()) {
          throw new TemplateException(
              file + ":" + before.sourceRange().start().lineNumber() + ": " + NOT_IN_A_PARAGRAPH,
              null);
        }
      }
    }
    // With no <body> tag, a leading template counts as part of the head, though its content does
    // not.
    document
        .body()
        .insertChildren(
            0,
            document
                .head()
                .select(
                    "> template[^z-]:has(:not(template, title, meta, link, style, script, base))"));
    return document;
  }

  /** Gives an element that holds the fragment, whatever that starts with. */
  static org.jsoup.nodes.Element fragment(String html) {
    return new org.jsoup.nodes.Element("div")
        .appendChildren(
            parser().parseFragmentInput(html, new org.jsoup.nodes.Element("template"), ""));
  }

  /** Attributes keep their case, for properties, custom events and SVG. */
  private static Parser parser() {
    return Parser.htmlParser().settings(new ParseSettings(false, true)).setTrackPosition(true);
  }
}
