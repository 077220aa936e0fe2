package dev.sinew.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.jsoup.Jsoup;

/**
 * The law of templates: a well-formed one shows exactly its unguarded words. After one slip it
 * still does, or it is refused with the line of the slip.
 */
@Tag("long")
class RandomTemplatesTest {
  record Model(boolean yes, boolean no, List<Integer> one, String word) {}

  private static final Model MODEL = new Model(true, false, List.of(1), "w0");
  private static final Pattern WORD = Pattern.compile("\\bw[0-9]+\\b");

  /** Replaces one match of a pattern. */
  private record Slip(Pattern where, String replacement) {
    Slip(String where, String replacement) {
      this(Pattern.compile(where), replacement);
    }
  }

  private static final List<Slip> SLIPS =
      List.of(
          new Slip(" (?=z-[a-z:]+=)", "\u00a0"),
          new Slip(" (?=z-[a-z:]+=)", " \u200b"),
          new Slip(" (?=z-[a-z:]+=)", ""),
          new Slip(" (?=z-[a-z:]+=)", "> "),
          new Slip("(?<= z)-(?=[a-z:]+=)", "_"),
          new Slip("(?<= z)-(?=[a-z:]+=)", "–"),
          new Slip("(?<= z)-(?=[a-z:]+=)", ""),
          new Slip("(?<= z)-(?=[a-z:]+=)", "="),
          new Slip(" (?=z-[a-z:]+=)", "&nbsp;"),
          new Slip("[\"']", ""),
          new Slip("[\"']", "”"),
          new Slip("[\"']", "$0$0"),
          new Slip("=", ""),
          new Slip("=", "=\u00a0"),
          new Slip("<(?=[a-z]+ [^>]*z-[a-z:]+=)", ""),
          new Slip("<(?=[a-z]+ [^>]*z-[a-z:]+=)", "< "),
          new Slip("(?<=</[a-z]{1,9})>", ""),
          new Slip("(?<=[\"'/]|<[a-z]{1,9})>", ""),
          new Slip("(?<=[\"'])>(?=\n)", "/>"),
          new Slip("-->", "->"),
          new Slip("</(?:script|textarea|style)>", ""),
          new Slip("></span>", "/>"),
          new Slip("</span>", ""),
          new Slip("(?<=</[a-z]{1,9})>", " z-if='no'>"));

  /** Writes a template with one tag a line, and notes the words that it is to show. */
  private static final class Author {
    final Random random;
    final StringBuilder html = new StringBuilder();
    final List<String> shown = new ArrayList<>();
    private int words;

    Author(long seed) {
      random = new Random(seed);
      html.append(pick("", "<!doctype html>\n", "<!doctype html>\n<html><body>\n"));
      blocks("", true);
      line("", "<p>" + word(true) + "</p>");
    }

    private void blocks(String indent, boolean isShown) {
      for (int i = 1 + random.nextInt(3); i > 0; i--) {
        block(indent, isShown);
      }
    }

    private void block(String indent, boolean isShown) {
      String directive = pick("", "z-if=no", "z-if=no", "z-if=yes", "z-for=n in one");
      boolean inner = isShown && !directive.equals("z-if=no");
      String attributes =
          attribute(pick("", "class=a z-10", "title=a > b", "style=z-index: 1", "data-a=z-if"))
              + attribute(directive)
              + attribute(pick("", "", "id=b"));
      switch (random.nextInt(indent.length() < 6 ? 10 : 8)) {
        case 0 -> line(indent, "<p" + attributes + ">" + word(inner) + "</p>");
        case 1 ->
            line(
                indent,
                "<ul><li" + attributes + ">" + word(inner) + "<li>" + word(isShown) + "</ul>");
        case 2 ->
            line(indent, "<table><tr" + attributes + "><td>" + word(inner) + "</td></tr></table>");
        case 3 -> line(indent, "<!-- a note -->");
        case 4 -> line(indent, pick("<script>a(1 < 2)</script>", "<style>p {}</style>"));
        case 5 -> line(indent, "<textarea" + attributes + ">" + word(inner) + "</textarea>");
        case 6 -> line(indent, "<svg><path" + attributes + "/></svg>" + word(isShown));
        case 7 -> {
          if (isShown) {
            shown.add(MODEL.word);
          }
          line(
              indent, "<p> <span" + attribute("z-text=word") + "></span>" + word(isShown) + "</p>");
        }
        default -> {
          String name = pick("div", "div", "section");
          line(indent, "<" + name + attributes + ">");
          blocks(indent + "  ", inner);
          line(indent, "</" + name + ">");
        }
      }
    }

    private String attribute(String nameAndValue) {
      String quote = pick("\"", "\"", "'");
      return nameAndValue.isEmpty() ? "" : " " + nameAndValue.replace("=", "=" + quote) + quote;
    }

    private String word(boolean isShown) {
      String word = "w" + ++words;
      if (isShown) {
        shown.add(word);
      }
      return " " + word + " ";
    }

    private void line(String indent, String text) {
      html.append(indent).append(text).append('\n');
    }

    private String pick(String... choices) {
      return choices[random.nextInt(choices.length)];
    }
  }

  private static List<String> wordsShownBy(String html) {
    String text = Jsoup.parse(Template.parse(Model.class, html).render(MODEL)).wholeText();
    return WORD.matcher(text).results().map(MatchResult::group).toList();
  }

  @Property(tries = 500, seed = "1")
  void aWellFormedTemplateShowsJustItsUnguardedWords(@ForAll long seed) {
    Author author = new Author(seed);

    assertThat(wordsShownBy(author.html.toString())).as("%s", author.html).isEqualTo(author.shown);
  }

  @Property(tries = 3000, seed = "2")
  void aSlipChangesNoWordOrIsRefusedWithItsLine(@ForAll long seed) {
    Author author = new Author(seed);
    String right = author.html.toString();
    Slip slip;
    List<MatchResult> places;
    do {
      slip = SLIPS.get(author.random.nextInt(SLIPS.size()));
      places = slip.where.matcher(right).results().toList();
    } while (places.isEmpty());
    MatchResult place = places.get(author.random.nextInt(places.size()));
    String before = right.substring(0, place.start());
    String wrong =
        before + slip.replacement.replace("$0", place.group()) + right.substring(place.end());

    try {
      assertThat(wordsShownBy(wrong)).as("%s", wrong).isEqualTo(author.shown);
    } catch (TemplateException refusal) {
      assertThat(refusal)
          .as("%s", wrong)
          .hasMessageStartingWith("template:" + before.split("\n", -1).length + ": ");
    }
  }
}
