package dev.sinew.web.markup;

import dev.sinew.web.markup.Token.Kind;
import java.util.List;
import java.util.Set;
import org.jsoup.nodes.Element;

/**
 * Keeps a layout's slots where they are written. An HTML parser moves a {@code <slot>} out of a
 * head, a table or a select, but leaves a {@code <template>} there. So such a slot is parsed as a
 * template, and gets its name back afterwards. No line changes its number.
 */
public final class Slots {
  private static final String MARK = "was-a-slot";
  private static final Set<String> STRICT = Set.of("table", "select");

  private Slots() {}

  /**
   * Returns the HTML to parse instead.
   *
   * @param root what the parser made of the HTML as it is, with positions
   */
  public static String disguise(String html, Element root) {
    List<Token> tokens = Tokenizer.split(html, new ParsedTree(root, html.length()));
    StringBuilder out = new StringBuilder();
    boolean isInHead = false;
    int openStrict = 0;
    int openSlots = 0;
    for (Token token : tokens) {
      boolean isStart = token.kind() == Kind.START_TAG;
      String name = isStart || token.kind() == Kind.END_TAG ? token.name() : "";
      if (name.equals("head") || name.equals("body")) {
        isInHead = isStart && name.equals("head");
      } else if (STRICT.contains(name)) {
        openStrict = Math.max(0, openStrict + (isStart ? 1 : -1));
      }
      if (name.equals("slot") && isStart && (isInHead || openStrict > 0)) {
        out.append("<template " + MARK).append(token.text().substring("<slot".length()));
        out.append(token.isSelfClosing() ? "</template>" : "");
        openSlots += token.isSelfClosing() ? 0 : 1;
      } else if (name.equals("slot") && !isStart && openSlots > 0) {
        out.append("</template").append(token.text().substring("</slot".length()));
        openSlots--;
      } else {
        out.append(token.text());
      }
    }
    return out.toString();
  }

  /** Makes slots again of what {@link #disguise} made templates. */
  public static void reveal(Element root) {
    root.select("template[" + MARK + "]").tagName("slot").removeAttr(MARK);
  }
}
