package dev.sinew.web.markup;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Refuses the slips between tags: markup that has become a comment, raw text or plain text. */
final class TextCheck {
  private static final String VALUE = "\\s*+=\\s*+(?>\"[^\"]*+\"|'[^']*+'|[^\\s>]++)";

  /** What follows a directive's name, up to the '>' of its tag. */
  private static final Pattern REST_OF_A_TAG =
      Pattern.compile(
          "(?:"
              + VALUE
              + "(?:\\s++[-\\w:.]++(?:"
              + VALUE
              + ")?+){0,20}+)?+(?:\\s*+/|\\n\\s*+|(?<=[\"'])\\s++)?+>");

  /** Bounds the search from each directive, which could otherwise read a text again and again. */
  private static final int LONGEST_TAG = 1000;

  /** The start of a tag that is meant as text: escaped, or in a textarea. */
  private static final Pattern SAMPLE_TAG =
      Pattern.compile("(?i)<[a-z]|(?:&lt|&#0*+60|&#x0*+3c);?+(?!\\s)");

  private static final Pattern START_TAG = Pattern.compile("(?i)<([a-z]++)[\\s/>]");
  private static final Pattern END_TAG = Pattern.compile("(?i)</[a-z]++>");

  /** Elements of raw text in which a whole element is meant as one, and not as a sample. */
  private static final Set<String> NO_SAMPLES = Set.of("title", "iframe", "noembed", "noframes");

  /** A bare start tag in the middle of a sentence. */
  private static final Pattern MENTION = Pattern.compile("(?i)<[a-z]++>[ .,]++\\S");

  private final DirectiveNames directives;

  TextCheck(DirectiveNames directives) {
    this.directives = directives;
  }

  /** Prose may name a directive. Only one that runs on to a '>' has lost its tag. */
  void checkText(Token token) {
    String text = token.text();
    Matcher sample = SAMPLE_TAG.matcher(text);
    Matcher word = directives.asAWord.matcher(text);
    Matcher rest = REST_OF_A_TAG.matcher(text);
    word.region(0, sample.find() ? sample.start() : text.length());
    while (word.find()) {
      if (rest.region(word.end(), Math.min(text.length(), word.end() + LONGEST_TAG)).lookingAt()) {
        throw new MarkupException(
            token.lineAt(word.start()),
            word.group()
                + ": This is outside a tag, so it would be shown as text. Mend the '<' or the '>' before it, or write a sample's '<' as &lt;.");
      }
    }
  }

  void checkComment(Token comment) {
    if (!comment.isClosed() || swallowsAComment(comment.text().substring("<!--".length()))) {
      throw new MarkupException(
          comment.line(), "This comment is not closed, so it hides what follows. End it with -->.");
    }
  }

  /** A comment that lacks its end runs to the end of the next. Mail's conditional ones nest. */
  private static boolean swallowsAComment(String content) {
    int inner = content.indexOf("<!--");
    if (inner < 0) {
      return false;
    }
    String before = content.substring(0, inner);
    return before.stripLeading().startsWith("[if")
        ? before.contains("<![endif]-") || content.startsWith("<!--[if", inner)
        : !before.isBlank() && !isPartOfALine(before);
  }

  /** Whether these could be the words before a mention of a tag, with no markup among them. */
  private static boolean isPartOfALine(String text) {
    return text.chars().noneMatch(each -> each == '>' || each == '\n');
  }

  void checkCdata(Token section) {
    if (!section.isClosed()) {
      throw new MarkupException(
          section.line(),
          "This CDATA is not closed, so it swallows what follows. End it with ]]>.");
    }
  }

  void checkDeclaration(Token declaration) {
    String text = declaration.text();
    if (text.startsWith("<![CDATA[")) {
      throw new MarkupException(
          declaration.line(),
          "HTML drops CDATA outside SVG and MathML. Write it as text, with &lt; for each '<'.");
    } else if (!declaration.isClosed()
        || text.indexOf('<', 1) >= 0
        || (!text.startsWith("<!-") && directives.asAWord.matcher(text).find())) {
      throw new MarkupException(
          declaration.line(),
          "HTML drops all from this '"
              + text.substring(0, 2)
              + "' to the next '>'. Mend the tag, write a comment as <!-- -->, or write a '<' in text as &lt;.");
    }
  }

  void checkRawText(Token tag, Token content) {
    String name = tag.name();
    if (content.text().isBlank()) {
      return;
    } else if (!content.isClosed() || swallowsItsLike(tag, content.text())) {
      throw new MarkupException(
          tag.line(),
          "This <"
              + name
              + "> is not closed, so all that follows becomes its text. End it with </"
              + name
              + (tag.isSelfClosing() ? ">: HTML ignores the slash of '/>'." : ">."));
    }
    Matcher inner = START_TAG.matcher(content.text());
    Matcher word = directives.asAWord.matcher(content.text());
    if (NO_SAMPLES.contains(name)
        && inner.find()
        && word.find(inner.start())
        && END_TAG.matcher(content.text()).find(word.end())) {
      throw new MarkupException(
          content.lineAt(word.start()),
          word.group()
              + ": The <"
              + name
              + "> holds only text. Put the directive on the <"
              + name
              + "> itself.");
    }
  }

  /** An element that lacks its end tag takes that of the next one with its name. */
  private static boolean swallowsItsLike(Token tag, String text) {
    boolean isCode = tag.name().equals("script") || tag.name().equals("style");
    int last = -1;
    for (Matcher inner = START_TAG.matcher(text); inner.find(); ) {
      last = inner.group(1).equalsIgnoreCase(tag.name()) ? inner.start() : last;
    }
    if (last < 0 || tag.isSelfClosing()) {
      return last >= 0;
    }
    String before = text.substring(0, last);
    String after = text.substring(last);
    if (!isCode) {
      return before.isBlank() || !isPartOfALine(before) || !MENTION.matcher(after).lookingAt();
    }
    // Code may name such a tag in a string or a comment, or write one with its end tag escaped.
    String line = before.substring(before.lastIndexOf('\n') + 1);
    boolean standsAsMarkup = line.isBlank() || (line.strip().endsWith(">") && endsInCode(line));
    return (standsAsMarkup || tag.has("src"))
        && !after.contains("/" + tag.name())
        && after.chars().filter(each -> each == '`').count() % 2 == 0
        && before.lastIndexOf("/*") <= before.lastIndexOf("*/");
  }

  /** Whether a line of a script ends outside its strings and comments. */
  private static boolean endsInCode(String line) {
    if (line.stripLeading().startsWith("<")) {
      return true; // It is HTML, where an apostrophe opens no string.
    }
    char quote = 0;
    for (int i = 0; i < line.length(); i++) {
      char next = line.charAt(i);
      if (next == '\\') {
        i++;
      } else if (quote != 0) {
        quote = next == quote ? 0 : quote;
      } else if (next == '"' || next == '\'') {
        quote = next;
      } else if (line.startsWith("//", i)) {
        return false;
      }
    }
    return quote == 0;
  }
}
