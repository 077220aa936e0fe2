package dev.sinew.web.markup;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jsoup.nodes.Attribute;
import org.jsoup.parser.Tag;
import org.jspecify.annotations.Nullable;

/** The directives that a template can use, and the spellings that just miss one. */
final class DirectiveNames {
  /** The keys beside the z, those in its place on other layouts, and Vue's prefix. */
  private static final String TYPED_FOR_Z = "asxywv";

  /** Custom elements have attributes such as y-error, which are no slips. */
  private static final Pattern ALSO_ELSEWHERE =
      Pattern.compile(
          ".-(include|layout|error|progress|converter|busy|modal|confirm|hook|ignore)\\b.*");

  /** Finds a directive's name, with its argument and modifiers, as a word in a text. */
  final Pattern asAWord;

  /** Finds a directive with the start of its value, whatever is stuck to its front. */
  final Pattern withAValue;

  /** The longest first, so that z-else-if is not taken for z-else. */
  private final List<String> names;

  DirectiveNames(Collection<String> names) {
    this.names =
        names.stream()
            .sorted(Comparator.comparing(String::length).reversed().thenComparing(name -> name))
            .toList();
    String any = "(?:" + String.join("|", this.names) + ")(?:[:.][-\\w:.]{1,99}+)?";
    asAWord = Pattern.compile("(?i)(?<![-\\w/?&#.:;=])" + any + "(?![-\\w])");
    withAValue = Pattern.compile("(?i)" + any + "(?==[\"'])|(?<=;)(?<!&amp;)" + any + "(?==)");
  }

  /**
   * The directive that an attribute's name is, but for its punctuation, a letter from another
   * alphabet, or a missing space: z_if, zif, z:if, hiddenz-if.
   */
  @Nullable String resembling(String attribute) {
    String plain = Normalizer.normalize(attribute, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    int glued = plain.indexOf("z-");
    if (glued == 1 || (glued > 0 && Attribute.isBooleanAttribute(plain.substring(0, glued)))) {
      return spelt(plain.substring(glued));
    } else if (plain.startsWith("-")) {
      plain = plain.startsWith("-z") ? plain : "z" + plain;
    }
    return spelt(plain.startsWith("zz") ? plain.substring(1) : plain);
  }

  /** The directive that this is, but for its first letter: v-if, x-show. */
  @Nullable String withAnotherPrefix(String attribute) {
    return attribute.startsWith("-", 1)
            && !ALSO_ELSEWHERE.matcher(attribute).matches()
            && TYPED_FOR_Z.indexOf(attribute.charAt(0)) >= 0
        ? spelt("z" + attribute.substring(1))
        : null;
  }

  /** Whether a tag's name is one of HTML's with a directive stuck to it, as in divz-else. */
  boolean isGluedTo(String tag) {
    int glued = tag.indexOf("z-");
    return glued > 0
        && Tag.isKnownTag(tag.substring(0, glued))
        && names.contains(tag.substring(glued));
  }

  private @Nullable String spelt(String written) {
    if (written.chars().noneMatch(each -> each >= 'a' && each <= 'z')) {
      return null;
    }
    return names.stream().filter(name -> spells(written, name)).findFirst().orElse(null);
  }

  /** Any letter outside ASCII passes for any other, which spares a table of look-alikes. */
  private static boolean spells(String written, String name) {
    int at = 0;
    for (int i = 0; i < name.length(); i++) {
      boolean isHyphen = name.charAt(i) == '-';
      while ((i == 0 || isHyphen) && at < written.length() && isPunctuation(written.charAt(at))) {
        at++;
      }
      if (!isHyphen) {
        if (at == written.length()
            || (written.charAt(at) != name.charAt(i) && written.charAt(at) < 128)) {
          return false;
        }
        at++;
      }
    }
    boolean takesAnArgument = name.equals("z-on") || name.equals("z-bind");
    return at == written.length()
        || (isPunctuation(written.charAt(at)) && (takesAnArgument || written.charAt(at) != '-'));
  }

  /** Unicode counts some dashes, such as the Japanese long vowel, as modifier letters. */
  private static boolean isPunctuation(char character) {
    return !Character.isLetterOrDigit(character)
        || Character.getType(character) == Character.MODIFIER_LETTER;
  }
}
