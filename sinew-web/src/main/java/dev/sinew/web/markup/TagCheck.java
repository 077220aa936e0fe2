package dev.sinew.web.markup;

import dev.sinew.web.markup.Token.Attribute;
import dev.sinew.web.markup.Token.Kind;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.parser.Parser;

/** Refuses the slips inside one tag: in its quotes, and in the names of its attributes. */
final class TagCheck {
  /** Spaces that HTML does not take for spaces, and characters of no width. */
  private static final Pattern INVISIBLE =
      Pattern.compile(
          "[\\p{Z}\\p{Cc}\\p{Cf}\\u034F\\u115F\\u1160\\u2800\\u3164\\uFE00-\\uFE0F\\uFFA0]");

  private static final Pattern CURLY_QUOTE = Pattern.compile("[“”„‟‘’‚«»″′＂＇]");
  private static final Pattern QUOTE = Pattern.compile("[\"']");
  private static final Pattern MORE_THAN_PUNCTUATION = Pattern.compile("[^\"',;]");
  private static final Pattern OPERATOR = Pattern.compile("[&|!=+?]|[-:]$");
  private static final Pattern ASSIGNED = Pattern.compile("\\s*+=");

  /** The end of a value that has run on to the opening quote of a later attribute. */
  private static final Pattern NEXT_ATTRIBUTE = Pattern.compile("\\s[-\\w:.]++\\s*+=\\s*+\\z");

  /** Attributes that hold prose or code, which may well quote a directive. */
  private static final Pattern FREE_TEXT =
      Pattern.compile("title|alt|placeholder|value|content|label|srcdoc|(?:data-|aria-|on).*");

  /** Other languages write these as tags. A z-text or the like could be a custom element. */
  private static final Set<String> STRUCTURAL = Set.of("z-if", "z-else-if", "z-else", "z-for");

  /** With a script, these may be Alpine's or Vue's, or a custom element's own, such as a-text. */
  private static final Pattern OF_A_LIBRARY = Pattern.compile("[xv]-|.-(?!if|else|show)");

  private static final Pattern NEXT_TAG = Pattern.compile("(?i)</?[a-z][-\\w]*+\\z");
  private static final Pattern ESCAPED_QUOTE = Pattern.compile("&(?:quot|apos|#34|#39);");

  private final DirectiveNames directives;
  private final boolean mayUseAnotherLibrary;

  TagCheck(DirectiveNames directives, List<Token> tokens) {
    this.directives = directives;
    mayUseAnotherLibrary =
        tokens.stream().anyMatch(each -> each.name().equals("script") || each.has("x-data"));
  }

  void check(Token tag) {
    checkName(tag);
    checkQuotes(tag);
    Set<String> seen = new HashSet<>();
    Attribute previous = new Attribute("", "", "", tag.line(), false);
    for (Attribute attribute : tag.attributes()) {
      checkName(attribute, previous);
      checkValue(attribute);
      if (tag.kind() == Kind.END_TAG && attribute.isDirective()) {
        throw fault(attribute, "A directive on an end tag does nothing. Move it to the start tag.");
      } else if (tag.kind() == Kind.START_TAG && !seen.add(identity(attribute))) {
        throw fault(
            attribute,
            "This tag has an attribute twice. Remove one, or join two handlers with ';'.");
      }
      previous = attribute;
    }
  }

  /** A directive's name counts in any case. Its argument does not: events differ by case. */
  private static String identity(Attribute attribute) {
    int colon = attribute.name().indexOf(':');
    if (!attribute.isDirective()) {
      return attribute.name();
    }
    return colon < 0
        ? attribute.lowerName()
        : attribute.name().substring(0, colon).toLowerCase(Locale.ROOT)
            + attribute.name().substring(colon);
  }

  private void checkName(Token tag) {
    Matcher invisible = INVISIBLE.matcher(tag.name());
    if (invisible.find()) {
      throw new MarkupException(tag.line(), invisibleProblem(invisible.group()));
    } else if (tag.name().contains("<")) {
      throw unclosed(tag);
    } else if (STRUCTURAL.contains(tag.name())) {
      throw new MarkupException(
          tag.line(),
          tag.name()
              + " is an attribute, and does nothing as a tag. Put it on an element or a <template>.");
    } else if (tag.name().contains("=") || directives.isGluedTo(tag.name())) {
      throw new MarkupException(
          tag.line(),
          "'"
              + brief(tag.name())
              + "' names no element. Put a space before the attribute, or write a '<' in text as &lt;.");
    }
  }

  /**
   * A value with no closing quote runs up to the next quote in the file. That shows only in what
   * follows: a word straight after that quote, a name with a quote or a '<' in it, or the end of
   * the file.
   */
  private static void checkQuotes(Token tag) {
    Attribute runsOn = null;
    boolean followsTwoQuotes = false;
    for (Attribute attribute : tag.attributes()) {
      String name = attribute.name();
      boolean hasQuote = QUOTE.matcher(name).find();
      boolean hasAStrayQuote =
          hasQuote || (attribute.quote().isEmpty() && QUOTE.matcher(attribute.value()).find());
      if (runsOn != null && (hasAStrayQuote || name.contains("<") || isLeftOver(attribute))) {
        throw unclosedQuote(runsOn);
      } else if (name.contains("<") || runsIntoATag(attribute)) {
        throw unclosed(tag);
      } else if ((hasQuote || (followsTwoQuotes && isLeftOver(attribute)))
          && MORE_THAN_PUNCTUATION.matcher(name).find()) {
        throw fault(
            attribute,
            "A quote is out of place. Write name=\"value\", and a quote inside a value as &quot;.");
      } else if (!attribute.quote().isEmpty()) {
        String value = attribute.value();
        boolean leavesItsTag = value.contains(">");
        boolean endsInAName = NEXT_ATTRIBUTE.matcher(value).find();
        if (leavesItsTag && endsInAName && value.lastIndexOf('<') > value.lastIndexOf('>')) {
          throw unclosedQuote(attribute);
        }
        runsOn = leavesItsTag || endsInAName ? attribute : runsOn;
      }
      followsTwoQuotes = attribute.value().isEmpty();
    }
    if (!tag.isClosed()) {
      Attribute last =
          tag.attributes().isEmpty() ? null : tag.attributes().get(tag.attributes().size() - 1);
      throw last != null
              && !last.quote().isEmpty()
              && tag.text().endsWith(last.quote() + last.value())
          ? unclosedQuote(last)
          : runsOn != null ? unclosedQuote(runsOn) : unclosed(tag);
    }
  }

  /** In a directive or a handler, a '<' may be a comparison. */
  private static boolean runsIntoATag(Attribute attribute) {
    return attribute.quote().isEmpty()
        && !attribute.isDirective()
        && !attribute.lowerName().startsWith("on")
        && NEXT_TAG.matcher(attribute.value()).find();
  }

  /** A minifier may also leave out the space after a quote, but only before a real attribute. */
  private static boolean isLeftOver(Attribute attribute) {
    return attribute.touchesAQuote()
        && attribute.value().isEmpty()
        && attribute.quote().isEmpty()
        && !attribute.isDirective()
        && !attribute.lowerName().startsWith("data-")
        && !attribute.lowerName().equals("download")
        && !org.jsoup.nodes.Attribute.isBooleanAttribute(attribute.name());
  }

  private void checkName(Attribute attribute, Attribute previous) {
    String name = attribute.lowerName();
    Matcher invisible = INVISIBLE.matcher(name);
    if (invisible.find() && !INVISIBLE.matcher(name).replaceAll("").isEmpty()) {
      throw fault(attribute, invisibleProblem(invisible.group()));
    } else if (previous.isDirective()
        && previous.quote().isEmpty()
        && OPERATOR.matcher(name).lookingAt()) {
      throw fault(previous, "A value without quotes ends at its first space. Put it in quotes.");
    } else if (attribute.isDirective()) {
      return;
    }
    boolean followsAZ = previous.name().equalsIgnoreCase("z") && previous.value().isEmpty();
    // The key for '=' is beside that for '-'.
    boolean splitsAtTheHyphen =
        name.equals("z")
            && attribute.quote().isEmpty()
            && (attribute.value().contains("=") || attribute.value().equals("else"));
    String whole = followsAZ ? "z" + name : splitsAtTheHyphen ? "z-" + attribute.value() : name;
    String meant =
        directives.resembling(whole.contains("&") ? Parser.unescapeEntities(whole, false) : whole);
    if (meant == null && !(mayUseAnotherLibrary && OF_A_LIBRARY.matcher(name).lookingAt())) {
      meant = directives.withAnotherPrefix(name);
    }
    if (meant != null) {
      throw fault(
          attribute,
          "This is no directive, so it would do nothing. Did you mean '"
              + meant
              + "'?"
              + name.codePoints()
                  .filter(each -> each >= 128)
                  .limit(1)
                  .mapToObj(each -> " It has " + describe(each) + ".")
                  .findFirst()
                  .orElse(""));
    }
  }

  private void checkValue(Attribute attribute) {
    String value = attribute.value();
    boolean isBare = attribute.quote().isEmpty();
    Matcher invisible = INVISIBLE.matcher(value);
    if (isBare
        && invisible.lookingAt()
        && (attribute.isDirective() || QUOTE.matcher(value).find())) {
      throw fault(attribute, invisibleProblem(invisible.group()));
    } else if (isBare && CURLY_QUOTE.matcher(value).lookingAt()) {
      throw fault(attribute, "HTML takes no curly quotes. Put the value in straight ones.");
    } else if (isBare && attribute.isDirective() && ESCAPED_QUOTE.matcher(value).lookingAt()) {
      throw fault(attribute, "Escaped quotes make the expression a text. Type plain ones.");
    } else if (attribute.isDirective()
        || (!isBare && FREE_TEXT.matcher(attribute.lowerName()).matches())) {
      return;
    }
    for (Matcher word = directives.asAWord.matcher(value); word.find(); ) {
      // Other bare names, such as z-text, could be classes or ids of the page's own.
      if (ASSIGNED.matcher(value).region(word.end(), value.length()).lookingAt()
          || (word.group().equals("z-else") && (isBare || attribute.lowerName().equals("class")))) {
        throw swallowed(attribute, word.group());
      }
    }
    for (Matcher glued = directives.withAValue.matcher(value); glued.find(); ) {
      // In quotes it may end a longer name, as in the selector [data-quiz-key='a'].
      if (isBare || glued.start() == 0 || !Character.isLetter(value.charAt(glued.start() - 1))) {
        throw swallowed(attribute, glued.group());
      }
    }
  }

  private static MarkupException swallowed(Attribute attribute, String directive) {
    return fault(
        attribute,
        "Its value has swallowed " + directive + ". Close the value with a quote before that.");
  }

  private static String invisibleProblem(String character) {
    return "This tag has "
        + describe(character.codePointAt(0))
        + ", which HTML takes for part of a word. Remove it, or type a plain space.";
  }

  private static String describe(int character) {
    String name = Character.getName(character);
    return String.format(Locale.ROOT, "U+%04X", character) + (name == null ? "" : " " + name);
  }

  private static MarkupException unclosedQuote(Attribute attribute) {
    return fault(
        attribute,
        "Its quote is not closed, so the value swallows what follows. Add a "
            + attribute.quote()
            + " at the value's end.");
  }

  private static MarkupException unclosed(Token tag) {
    return new MarkupException(
        tag.line(),
        (tag.kind() == Kind.END_TAG ? "The tag </" : "The tag <")
            + brief(tag.name().split("<", -1)[0])
            + " is not closed, so it swallows what follows. Add its '>', or write a '<' in text as &lt;.");
  }

  private static MarkupException fault(Attribute attribute, String problem) {
    return new MarkupException(attribute.line(), brief(attribute.name()) + ": " + problem);
  }

  private static String brief(String name) {
    return name.length() > 60 ? name.substring(0, 60) + "..." : name;
  }
}
