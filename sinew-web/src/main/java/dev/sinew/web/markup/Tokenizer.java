package dev.sinew.web.markup;

import dev.sinew.web.markup.Token.Attribute;
import dev.sinew.web.markup.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.CDataNode;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/**
 * Splits a template by the rules of HTML's tokenizer, in one pass. The parser's tree cannot serve
 * for this: it has lost the quotes, the end tags and whatever was dropped.
 */
final class Tokenizer {
  private static final Set<String> RAW =
      Set.of("script style textarea title xmp iframe noembed noframes plaintext".split(" ", -1));
  private static final Pattern MARKUP = Pattern.compile("<(?:[a-zA-Z!?]|/(?!\\z))");
  private static final Pattern COMMENT_END = Pattern.compile("--!?>");
  private static final Pattern IN_A_SCRIPT =
      Pattern.compile("(?i)<!(?=--)|-->|</?script(?=[ \\t\\n\\f/>])");

  private final String html;
  private final ParsedTree tree;
  private final List<Token> tokens = new ArrayList<>();
  private int at;
  private int line = 1;

  private Tokenizer(String html, ParsedTree tree) {
    this.html = html;
    this.tree = tree;
  }

  /** The tree tells HTML from SVG, where a title is no raw text and CDATA counts. */
  static List<Token> split(String html, ParsedTree tree) {
    Tokenizer tokenizer = new Tokenizer(html, tree);
    Matcher markup = MARKUP.matcher(html);
    while (tokenizer.at < html.length()) {
      int next = markup.find(tokenizer.at) ? markup.start() : html.length();
      if (next > tokenizer.at) {
        tokenizer.add(Kind.TEXT, "", next);
      } else {
        tokenizer.markup();
      }
    }
    return tokenizer.tokens;
  }

  private void markup() {
    boolean isEnd = html.startsWith("</", at);
    char first = html.charAt(at + (isEnd ? 2 : 1));
    if (first < 128 && Character.isLetter(first)) {
      tag(isEnd);
    } else if (html.startsWith("<!-->", at) || html.startsWith("<!--->", at)) {
      add(Kind.COMMENT, "", after(">"));
    } else if (html.startsWith("<!--", at)) {
      Matcher end = COMMENT_END.matcher(html);
      add(Kind.COMMENT, "", end.find(at + "<!--".length()) ? end.end() : -1);
    } else if (tree.nodeAt(at) instanceof CDataNode) {
      add(Kind.CDATA, "", after("]]>"));
    } else {
      add(Kind.DECLARATION, "", after(">"));
    }
  }

  private void tag(boolean isEnd) {
    int start = at;
    int firstLine = line;
    at += isEnd ? 2 : 1;
    String name = takeUntil(Tokenizer::endsAName).toLowerCase(Locale.ROOT);
    List<Attribute> attributes = new ArrayList<>();
    String gap = takeUntil(next -> !isSpace(next) && next != '/');
    while (at < html.length() && !sees('>')) {
      attributes.add(attribute());
      gap = takeUntil(next -> !isSpace(next) && next != '/');
    }
    boolean isClosed = take('>');
    tokens.add(
        new Token(
            isEnd ? Kind.END_TAG : Kind.START_TAG,
            name,
            start,
            firstLine,
            html.substring(start, at),
            attributes,
            gap.endsWith("/"),
            isClosed));
    if (!isEnd
        && RAW.contains(name)
        && tree.nodeAt(start) instanceof Element element
        && (element.tag().namespace().equals(Parser.NamespaceHtml)
            || element.firstChild() instanceof DataNode)) {
      add(Kind.RAW_TEXT, name, name.equals("script") ? endOfScript() : endOfRawText(name));
    }
  }

  private Attribute attribute() {
    int firstLine = line;
    boolean touchesAQuote = "\"'".indexOf(html.charAt(at - 1)) >= 0;
    String name = (take('=') ? "=" : "") + takeUntil(next -> endsAName(next) || next == '=');
    takeUntil(next -> !isSpace(next));
    if (!take('=')) {
      return new Attribute(name, "", "", firstLine, touchesAQuote);
    }
    takeUntil(next -> !isSpace(next));
    if (!sees('"') && !sees('\'')) {
      return new Attribute(
          name, takeUntil(next -> isSpace(next) || next == '>'), "", firstLine, touchesAQuote);
    }
    char quote = html.charAt(at++);
    String value = takeUntil(next -> next == quote);
    take(quote);
    return new Attribute(name, value, String.valueOf(quote), firstLine, touchesAQuote);
  }

  private int endOfRawText(String name) {
    for (int end = html.indexOf("</", at); end >= 0; end = html.indexOf("</", end + 2)) {
      int afterName = end + 2 + name.length();
      if (html.regionMatches(true, end + 2, name, 0, name.length())
          && afterName < html.length()
          && endsAName(html.charAt(afterName))) {
        return name.equals("plaintext") ? -1 : end;
      }
    }
    return -1;
  }

  /** Inside a comment, a script may write another script, whose end tag is then not its own. */
  private int endOfScript() {
    boolean isInComment = false;
    boolean isInInnerScript = false;
    for (Matcher mark = IN_A_SCRIPT.matcher(html).region(at, html.length()); mark.find(); ) {
      switch (mark.group().toLowerCase(Locale.ROOT)) {
        case "<!" -> isInComment = true;
        case "<script" -> isInInnerScript = isInComment;
        case "-->" -> {
          isInComment = false;
          isInInnerScript = false;
        }
        default -> {
          if (!isInInnerScript) {
            return mark.start();
          }
          isInInnerScript = false;
        }
      }
    }
    return -1;
  }

  /** An end of -1 means that the token is never closed. */
  private void add(Kind kind, String name, int end) {
    String text = html.substring(at, end < 0 ? html.length() : end);
    Token token = new Token(kind, name, at, line, text, List.of(), false, end >= 0);
    tokens.add(token);
    at = token.end();
    line = token.lineAt(text.length());
  }

  private int after(String closing) {
    int found = html.indexOf(closing, at);
    return found < 0 ? -1 : found + closing.length();
  }

  private String takeUntil(IntPredicate stop) {
    int start = at;
    for (; at < html.length() && !stop.test(html.charAt(at)); at++) {
      line += sees('\n') ? 1 : 0;
    }
    return html.substring(start, at);
  }

  private boolean take(char wanted) {
    boolean isThere = sees(wanted);
    at += isThere ? 1 : 0;
    return isThere;
  }

  private boolean sees(char wanted) {
    return at < html.length() && html.charAt(at) == wanted;
  }

  private static boolean endsAName(int character) {
    return isSpace(character) || character == '/' || character == '>';
  }

  private static boolean isSpace(int character) {
    return character == ' ' || character == '\n' || character == '\t' || character == '\f';
  }
}
