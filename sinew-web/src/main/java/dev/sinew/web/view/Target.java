package dev.sinew.web.view;

import static java.util.Objects.requireNonNull;

import dev.sinew.ui.internal.Message;
import dev.sinew.web.expression.ExpressionException;
import dev.sinew.web.expression.Values;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The part of an element that a binding sets. It decides what is safe to put there. */
public final class Target {
  enum Kind {
    TEXT,
    SHOWN,
    ATTRIBUTE,
    PROPERTY
  }

  public static final Target SHOWN = new Target(Kind.SHOWN, "style", null);

  /** Whether a dialog is to be shown as a modal one: "open" or "closed". */
  public static final Target MODAL = mark("modal");

  /** The question that a user must agree to, before a handler runs. */
  public static final Target CONFIRM = mark("confirm");

  /** A hook's data, as JSON. */
  public static final Target HOOK_DATA = mark("data");

  /** Which rows a virtual list has: the first, their number, and the length of the whole list. */
  public static final Target ROWS = mark("rows");

  /** An id that is added to those that the element has in this attribute. */
  static final Target DESCRIBED_BY = new Target(Kind.ATTRIBUTE, "aria-describedby", null);

  /** The attributes that keep a client from using an element. */
  public static final Set<String> GUARDS = words("disabled readonly hidden inert");

  private static final Pattern NAME = Pattern.compile("[A-Za-z_][-\\w:]*");
  private static final Pattern SCHEME = Pattern.compile("(?i)(?:^|;)(javascript|vbscript|data):");
  private static final Pattern STYLE_NAME = Pattern.compile("[-\\w]+");
  private static final Pattern ENDS_A_DECLARATION = Pattern.compile("[;{}]|/\\*");
  private static final String NEUTRAL_URL = "about:invalid#blocked";

  private static final Set<String> BOOLEANS =
      words(
          "allowfullscreen async autofocus autoplay checked controls default defer disabled disablepictureinpicture disableremoteplayback formnovalidate hidden inert ismap itemscope loop multiple muted nomodule novalidate open playsinline readonly required reversed selected webkitdirectory");

  /** Attributes that work bare or with a text, and would take "true" for such a text. */
  private static final Set<String> BARE_WHEN_TRUE =
      words("capture crossorigin download popover preload sandbox");

  private static final Set<String> SAYING_FALSE =
      words(
          "contenteditable draggable focusable preservealpha spellcheck value writingsuggestions");

  /** Attributes with words of their own for true and false. */
  private static final Map<String, List<String>> YES_AND_NO =
      Map.of(
          "translate",
          List.of("yes", "no"),
          "autocapitalize",
          List.of("on", "off"),
          "autocomplete",
          List.of("on", "off"),
          "autocorrect",
          List.of("on", "off"));

  private static final Set<String> URLS =
      words("href xlink:href src action formaction data poster cite background ping");
  private static final Set<String> MARKUP =
      words("srcdoc innerhtml outerhtml outertext protocol attributename http-equiv httpequiv");
  private static final Set<String> TEXTS = words("textcontent innertext");

  /** Elements whose content a browser runs, or does not unescape. */
  private static final Set<String> RAW =
      words("script style xmp iframe noembed noframes plaintext");

  final Kind kind;
  final String name;
  private final String lowerName;
  private final @Nullable Set<String> refusedSchemes;

  private Target(Kind kind, String name, @Nullable Set<String> refusedSchemes) {
    this.kind = kind;
    this.name = name;
    lowerName = name.toLowerCase(Locale.ROOT);
    this.refusedSchemes = refusedSchemes;
  }

  private static Target mark(String name) {
    return new Target(Kind.ATTRIBUTE, "data-z-" + name, null);
  }

  boolean opensADialog() {
    return this == MODAL || lowerName.equals("open");
  }

  /**
   * Whether its value goes beside what the template and other bindings give, and not in their
   * place.
   */
  boolean addsUp() {
    return this == DESCRIBED_BY || name.equals("class") || name.equals("style");
  }

  public static Target text(Tag tag) {
    if (RAW.contains(tag.name().toLowerCase(Locale.ROOT))) {
      throw new ExpressionException(
          "The text of a <"
              + tag.name()
              + "> cannot be bound, since it could run as code. Bind a data- attribute of another element.");
    } else if (tag.isVoid() || tag.is("html", "head")) {
      throw new ExpressionException("A <" + tag.name() + "> has no text. Use z-bind: or z-model.");
    }
    return new Target(Kind.TEXT, "", null);
  }

  /** Takes the name of an attribute, or of a property with ".prop" after it. */
  public static Target named(Tag tag, String spelt) {
    boolean isProperty = spelt.endsWith(".prop");
    String name = isProperty ? spelt.substring(0, spelt.length() - ".prop".length()) : spelt;
    if (!NAME.matcher(name).matches()) {
      throw new ExpressionException(
          "'"
              + spelt
              + "' names no attribute. Write z-bind:title, or for a property z-bind:scrollTop.prop.");
    }
    name =
        isProperty
            ? Pattern.compile("-(\\w)")
                .matcher(name)
                .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT))
            : name;
    String lower = name.toLowerCase(Locale.ROOT);
    requireHarmless(tag, lower);
    if (TEXTS.contains(lower)) {
      return text(tag);
    } else if (GUARDS.contains(lower) || lower.equals("class") || lower.equals("style")) {
      return new Target(Kind.ATTRIBUTE, lower, null); // The server must know these as they are.
    }
    isProperty |=
        lower.equals("indeterminate") || (lower.equals("value") && tag.is("select", "textarea"));
    Set<String> refused = null;
    if (URLS.contains(lower)
        || (tag.is("animate", "set") && words("to from by values").contains(lower))) {
      refused =
          words(
              tag.is("img", "source", "video", "audio")
                  ? "javascript vbscript"
                  : "javascript vbscript data");
    }
    return new Target(isProperty ? Kind.PROPERTY : Kind.ATTRIBUTE, name, refused);
  }

  private static void requireHarmless(Tag tag, String name) {
    if (name.startsWith("on")) {
      throw new ExpressionException(
          "'"
              + name
              + "' cannot be bound, since it would run as code. Use z-on:"
              + name.substring(2)
              + ".");
    } else if (name.equals("data-z") || name.startsWith("data-z-")) {
      throw new ExpressionException("Sinew's own marks start with 'data-z'. Choose another name.");
    } else if (MARKUP.contains(name)
        || tag.is("script", "base")
        || (tag.is("meta") && tag.attribute("http-equiv") != null)) {
      throw new ExpressionException(
          "'"
              + name
              + "' of a <"
              + tag.name()
              + "> cannot be bound, since a user's text could then run as code. Write it in the template, or use z-text.");
    }
  }

  /** Returns what is sent for a value. That is a text or null, unless this is a property. */
  @Nullable Object render(@Nullable Object value) {
    if (kind == Kind.TEXT) {
      return Html.clean(Values.text(value));
    } else if (kind == Kind.SHOWN) {
      return Values.isTrue(value) ? null : "display:none!important";
    } else if (kind == Kind.PROPERTY
        && (value == null || value instanceof Boolean || value instanceof Number)) {
      return value;
    } else if (kind == Kind.ATTRIBUTE && BOOLEANS.contains(lowerName)) {
      return name.equals("hidden") && Objects.equals(value, "until-found")
          ? value
          : Values.isTrue(value) ? "" : null;
    } else if (kind == Kind.ATTRIBUTE
        && value instanceof Boolean truth
        && YES_AND_NO.containsKey(lowerName)) {
      return YES_AND_NO.get(lowerName).get(truth ? 0 : 1);
    } else if (kind == Kind.ATTRIBUTE
        && (value == null || (Objects.equals(value, false) && !saysFalse()))) {
      return null;
    } else if (kind == Kind.ATTRIBUTE
        && Objects.equals(value, true)
        && BARE_WHEN_TRUE.contains(lowerName)) {
      return "";
    }
    String text =
        Html.clean(
            name.equals("class")
                ? classes(value)
                : name.equals("style") ? styles(value) : Values.text(value));
    return isRefusedUrl(text) ? NEUTRAL_URL : text;
  }

  /** What stands in for a value that could not be worked out. A guard fails shut. */
  @Nullable Object onFailure() {
    if (this == MODAL || this == CONFIRM) {
      return this == MODAL ? "closed" : Message.CONFIRM.in(Locale.getDefault());
    }
    return (kind == Kind.ATTRIBUTE && GUARDS.contains(name)) ? true : null;
  }

  private boolean saysFalse() {
    return SAYING_FALSE.contains(lowerName)
        || lowerName.startsWith("aria-")
        || lowerName.startsWith("data-");
  }

  /** A browser ignores spaces and control characters in a scheme. */
  private boolean isRefusedUrl(String url) {
    return refusedSchemes != null
        && url.indexOf(':') >= 0
        && SCHEME
            .matcher(url.replaceAll("[\\x00-\\x20]", ""))
            .results()
            .filter(found -> found.start() == 0 || lowerName.equals("values"))
            .anyMatch(
                found ->
                    requireNonNull(refusedSchemes)
                        .contains(found.group(1).toLowerCase(Locale.ROOT)));
  }

  private static String classes(@Nullable Object value) {
    StringJoiner names = new StringJoiner(" ");
    Consumer<String> adding =
        name -> {
          if (!name.isEmpty()) {
            names.add(name);
          }
        };
    if (value instanceof Map<?, ?> map) {
      map.forEach(
          (name, condition) ->
              adding.accept(Values.isTrue(Values.open(condition)) ? Values.text(name) : ""));
    } else if (value instanceof Collection<?> items) {
      items.forEach(item -> adding.accept(classes(item)));
    } else {
      return Objects.equals(value, false) ? "" : Values.text(value);
    }
    return names.length() == 0 ? "" : names.toString(); // The empty one is shared by all rows.
  }

  /** A value that could start a declaration of its own is left out. */
  private static String styles(@Nullable Object value) {
    if (!(value instanceof Map<?, ?> map)) {
      return Values.text(value);
    }
    StringJoiner all = new StringJoiner(";");
    map.forEach(
        (key, entry) -> {
          String property = Values.text(key);
          Object given = Values.open(entry);
          String text = Objects.equals(given, false) ? "" : Values.text(given);
          if (!text.isEmpty()
              && STYLE_NAME.matcher(property).matches()
              && !ENDS_A_DECLARATION.matcher(text).find()) {
            all.add(
                (property.startsWith("--")
                        ? property
                        : property.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT))
                    + ":"
                    + text);
          }
        });
    return all.toString();
  }

  private static Set<String> words(String all) {
    return Set.of(all.split(" ", -1));
  }
}
