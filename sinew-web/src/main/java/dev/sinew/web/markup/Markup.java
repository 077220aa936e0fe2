package dev.sinew.web.markup;

import dev.sinew.web.markup.Token.Attribute;
import dev.sinew.web.markup.Token.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/**
 * A parsed template that has been checked against its source.
 *
 * <p>An HTML parser accepts any text. Given {@code <p class="note z-if="admin">}, it makes the
 * directive part of the class, and the page shows what was to be hidden. So the source is split a
 * second time, by {@link Tokenizer}. {@link TagCheck} and {@link TextCheck} look at each token, and
 * {@link NestingCheck} compares their order with the tree. They refuse only what would drop content
 * or lose a directive: other sloppy HTML loads as a browser takes it.
 */
public final class Markup {
  public static final String NOT_IN_A_PARAGRAPH =
      "A <p> cannot hold a block such as a <div>. Make the <p> a <div>.";

  /** Something that loads, and is unlikely to be what was meant. */
  public record Warning(int line, String message) {}

  private record Place(int tag, String attribute) {}

  private static final int KEPT_ATTRIBUTES = 512;
  private static final Set<String> SAMPLES = Set.of("code", "pre", "samp", "kbd");
  private static final Pattern BRACES = Pattern.compile("\\{\\{[^{}]{1,200}+}}");

  private final Element root;
  private final Map<Place, Integer> lines = new HashMap<>();
  private final List<Warning> warnings = new ArrayList<>();

  /**
   * Checks a template.
   *
   * @param root what the parser made of the HTML, with positions
   * @throws MarkupException for the first slip
   */
  public Markup(String html, Element root, Collection<String> directives) {
    this.root = root;
    ParsedTree tree = new ParsedTree(root, html.length());
    List<Token> tokens = Tokenizer.split(html, tree);
    checkEach(tokens, new DirectiveNames(directives), tree);
    new NestingCheck(html, tree).check(tokens);
    for (Token token : tokens) {
      if (token.kind() == Kind.START_TAG && tree.nodeAt(token.start()) instanceof Element element) {
        restoreAttributes(token, element);
      }
    }
  }

  /** The parser keeps a tag's first 512 attributes. A browser keeps all, and one may be a z-if. */
  private static void restoreAttributes(Token tag, Element element) {
    List<Attribute> written = tag.attributes();
    int kept =
        written.size() > KEPT_ATTRIBUTES ? element.attributes().asList().size() : written.size();
    for (int i = kept; i < written.size(); i++) {
      element
          .attributes()
          .add(written.get(i).name(), Parser.unescapeEntities(written.get(i).value(), true));
    }
  }

  private void checkEach(List<Token> tokens, DirectiveNames directives, ParsedTree tree) {
    TagCheck tags = new TagCheck(directives, tokens);
    TextCheck texts = new TextCheck(directives);
    int openSamples = 0;
    boolean dropsText = false;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      switch (token.kind()) {
        case START_TAG, END_TAG -> {
          tags.check(token);
          token.attributes().forEach(attribute -> note(token, attribute));
          if (SAMPLES.contains(token.name())) {
            openSamples = Math.max(0, openSamples + (token.kind() == Kind.START_TAG ? 1 : -1));
          }
          dropsText |= token.name().equals("frameset") && tree.nodeAt(token.start()) != null;
        }
        case TEXT -> {
          if (dropsText && !token.text().isBlank()) {
            throw new MarkupException(
                token.lineAt(token.text().length() - token.text().stripLeading().length()),
                "A page with a <frameset> drops its text. Put this in a frame, or in <noframes>.");
          } else if (openSamples == 0) {
            texts.checkText(token);
            warnOfBraces(token);
          } else if (SAMPLES.contains(tokens.get(i - 1).name())
              && tokens.get(i - 1).kind() == Kind.START_TAG) {
            texts.checkText(token); // It may be the rest of the sample's own start tag.
          }
        }
        case RAW_TEXT -> {
          texts.checkRawText(tokens.get(i - 1), token);
          if (token.name().equals("title") || token.name().equals("textarea")) {
            texts.checkText(token);
            warnOfBraces(token);
          }
        }
        case COMMENT -> texts.checkComment(token);
        case DECLARATION -> texts.checkDeclaration(token);
        case CDATA -> texts.checkCdata(token);
      }
    }
  }

  private void note(Token tag, Attribute attribute) {
    lines.put(new Place(tag.start(), attribute.name()), attribute.line());
    Matcher braces = BRACES.matcher(attribute.value());
    if (!attribute.isDirective() && !attribute.lowerName().startsWith("data-") && braces.find()) {
      warn(attribute.line(), braces.group(), "z-bind:" + attribute.name());
    }
  }

  private void warnOfBraces(Token text) {
    Matcher braces = BRACES.matcher(text.text());
    if (braces.find()) {
      warn(text.lineAt(braces.start()), braces.group(), "z-text");
    }
  }

  private void warn(int line, String braces, String directive) {
    String expression = braces.substring(2, braces.length() - 2).strip();
    warnings.add(
        new Warning(
            line,
            braces
                + " is sent as it is. To show a value, write "
                + directive
                + "=\""
                + expression
                + "\"."));
  }

  public Element root() {
    return root;
  }

  public List<Warning> warnings() {
    return warnings;
  }

  /** The parser's own answer searches the element's attributes, which is quadratic for them all. */
  public int lineOf(Element element, String attribute) {
    return lines.getOrDefault(
        new Place(element.sourceRange().startPos(), attribute),
        Math.max(1, element.sourceRange().start().lineNumber()));
  }
}
