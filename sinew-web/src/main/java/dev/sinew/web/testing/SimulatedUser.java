package dev.sinew.web.testing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sinew.web.wire.Inbound;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a user does into the events that {@code events.js} and {@code fields.js} would send
 * for it. For one thread at a time.
 */
public final class SimulatedUser {
  private static final String HIDDEN =
      "[hidden], [style*=display:none!important], dialog:not([open]):not([data-z-modal=open])";
  private static final String DISABLED =
      "[inert], [disabled]:not(fieldset), fieldset[disabled] :is(button, input, select, textarea):not(legend *)";
  private static final String SUBMITS =
      "button:not([type=button], [type=reset]), input[type=submit], input[type=image]";
  private static final Set<String> HELD = Set.of("ctrl", "shift", "alt", "meta");
  private static final int CHUNK = 192 * 1024;

  private final LocalClient client;

  /**
   * What the controls with no z-model have been given, by their selectors. Only a browser would
   * know.
   */
  private final Map<String, Consumer<Element>> entered = new HashMap<>();

  private final List<Inbound.Event> events = new ArrayList<>();
  private boolean agrees = true;

  public SimulatedUser(LocalClient client) {
    this.client = client;
  }

  public void setAgreeing(boolean agrees) {
    this.agrees = agrees;
  }

  public Document page() {
    Document page = client.page();
    entered.forEach((selector, entry) -> page.select(selector).forEach(entry));
    return page;
  }

  /** Returns those that match and that a user can see. */
  public List<Element> shown(String selector) {
    return page().select(selector).stream().filter(SimulatedUser::isShown).toList();
  }

  private static boolean isShown(Element element) {
    return element.closest(HIDDEN) == null;
  }

  /** Leaves out what is hidden inside the element, as a user would. */
  public static String textOf(Element element) {
    Element copy = element.clone();
    copy.children().select(HIDDEN).remove();
    return copy.text();
  }

  /** Returns the first that matches, and one that is shown if there is such. */
  public Element find(String selector) {
    List<Element> found = page().select(selector);
    return found.stream()
        .filter(SimulatedUser::isShown)
        .findFirst()
        .or(() -> found.stream().findFirst())
        .orElseThrow(() -> new AssertionError("The page has no '" + selector + "'."));
  }

  /** The server is the judge of the rest, and knows only the elements that have a directive. */
  private Element reach(String selector) {
    Element element = find(selector);
    Element modal =
        requireNonNull(element.ownerDocument()).select("dialog[data-z-modal=open]").last();
    if (modal != null && !element.equals(modal) && !element.parents().contains(modal)) {
      throw new AssertionError("'" + selector + "' is behind an open dialog.");
    } else if (!element.hasAttr("data-z-model")
        && !element.hasAttr("data-z-on")
        && (!isShown(element) || element.closest(DISABLED) != null)) {
      throw new AssertionError("'" + selector + "' is hidden or disabled.");
    }
    return element;
  }

  public boolean isInvalid(Element control) {
    return control.hasAttr("data-z") && client.isInvalid(numberOf(control));
  }

  public static String valueOf(Element control) {
    if (control.nameIs("select")) {
      return chosenIn(control).stream().map(SimulatedUser::valueOf).findFirst().orElse("");
    } else if (control.nameIs("textarea")) {
      return control.wholeText().replaceFirst("^\n", "");
    }
    return control.hasAttr("value")
        ? control.attr("value")
        : control.nameIs("option") ? control.text() : isCheckable(control) ? "on" : "";
  }

  private static List<Element> chosenIn(Element select) {
    List<Element> chosen = select.select("option[selected]");
    return chosen.isEmpty() && !select.hasAttr("multiple") && !select.hasAttr("data-z-model")
        ? select.select("option").stream().limit(1).toList()
        : chosen;
  }

  private static boolean isCheckable(Element control) {
    return control.is("input[type=checkbox], input[type=radio]");
  }

  private static long numberOf(Element element) {
    return Long.parseLong(element.attr("data-z"));
  }

  public void type(String selector, String text) {
    Element control =
        require(
            reach(selector),
            selector,
            "textarea, input:not([type=checkbox], [type=radio], [type=file])",
            "control for a text");
    if (control.hasAttr("readonly") && !control.hasAttr("data-z-model")) {
      throw new AssertionError("'" + selector + "' is read-only.");
    }
    edit(
        control,
        each -> {
          if (each.nameIs("textarea")) {
            each.text("\n" + text);
          } else {
            each.attr("value", text);
          }
        },
        number -> new Inbound.Picked(number, false, text, List.of()));
    if (control.hasAttr("data-z-model")) {
      events.add(new Inbound.Finished(numberOf(control)));
    }
    flush();
  }

  public void select(String selector, List<String> choices) {
    Element control = require(reach(selector), selector, "select", "<select>");
    List<Element> options =
        control.select("option").stream().filter(each -> !each.hasAttr("disabled")).toList();
    List<Element> chosen =
        choices.stream()
            .map(
                choice ->
                    options.stream()
                        .filter(each -> each.text().equals(choice))
                        .findFirst()
                        .or(
                            () ->
                                options.stream()
                                    .filter(each -> valueOf(each).equals(choice))
                                    .findFirst())
                        .orElseThrow(
                            () ->
                                new AssertionError(
                                    "'"
                                        + selector
                                        + "' does not offer '"
                                        + choice
                                        + "', but "
                                        + options.stream().map(Element::text).toList()
                                        + ".")))
            .toList();
    List<String> values = chosen.stream().map(SimulatedUser::valueOf).toList();
    edit(
        control,
        each ->
            each.select("option")
                .forEach(option -> option.attr("selected", values.contains(valueOf(option)))),
        number ->
            new Inbound.Picked(
                number, false, null, chosen.stream().map(SimulatedUser::numberOf).toList()));
    flush();
  }

  public void upload(String selector, List<Path> files) throws IOException {
    Element control =
        require(
            reach(selector),
            selector,
            "input[type=file][data-z-model]",
            "file input with a z-model");
    List<Inbound.FileInfo> described = new ArrayList<>();
    for (Path file : files) {
      String name = String.valueOf(file.getFileName());
      described.add(
          new Inbound.FileInfo(
              name,
              requireNonNullElse(URLConnection.guessContentTypeFromName(name), ""),
              Files.size(file)));
    }
    edit(control, unused -> {}, number -> new Inbound.FilesChosen(number, described));
    flush();
    for (Path file : isInvalid(control) ? List.<Path>of() : files) {
      try (InputStream in = Files.newInputStream(file)) {
        for (byte[] chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
          client.send(
              List.of(
                  new Inbound.Chunk(numberOf(control), Base64.getEncoder().encodeToString(chunk))));
        }
      }
    }
    client.send(List.of(new Inbound.Chunk(numberOf(control), "")));
  }

  private static Element require(Element element, String selector, String kind, String name) {
    if (!element.is(kind)) {
      throw new AssertionError("'" + selector + "' is no " + name + ".");
    }
    return element;
  }

  private void edit(Element control, Consumer<Element> entry, LongFunction<Inbound.Edit> edit) {
    entry.accept(control);
    if (control.hasAttr("data-z-model")) {
      events.add(new Inbound.Edited(0, -1, edit.apply(numberOf(control))));
    } else {
      entered.put(control.cssSelector(), entry);
    }
    dispatch(control, "input", Map.of());
    dispatch(control, "change", Map.of());
  }

  public void click(String selector) {
    click(reach(selector));
    flush();
  }

  private void click(Element target) {
    Element label = target.closest("label");
    Element button = target.closest(SUBMITS);
    Element link = target.closest("a[href]");
    if (!dispatch(target, "click", Map.of())) {
      return;
    } else if (isCheckable(target)) {
      check(target, target.attr("type").equals("radio") || !target.hasAttr("checked"));
    } else if (button != null) {
      submit(formOf(button), button);
    } else if (target.closest("form [type=reset]") != null) {
      events.clear();
      throw new UnsupportedOperationException(
          "A TestTab cannot reset a form. Test that in a browser.");
    } else if (link != null) {
      client.goTo(link.attr("href"));
    } else if (label != null) {
      Element control =
          label.hasAttr("for")
              ? target.root().getElementById(label.attr("for"))
              : label.selectFirst("input");
      if (control != null && isCheckable(control)) {
        click(control);
      }
    }
  }

  private void check(Element control, boolean isChecked) {
    if (control.attr("type").equals("radio") && !control.hasAttr("data-z-model")) {
      for (Element other :
          control.root().getElementsByAttributeValue("name", control.attr("name"))) {
        entered.put(other.cssSelector(), each -> each.attr("checked", false));
      }
    }
    edit(
        control,
        each -> each.attr("checked", isChecked),
        number -> new Inbound.Picked(number, isChecked, null, List.of()));
  }

  private static @Nullable Element formOf(Element control) {
    return control.hasAttr("form")
        ? control.root().getElementById(control.attr("form"))
        : control.closest("form");
  }

  private void submit(@Nullable Element form, @Nullable Element button) {
    if (form == null) {
      return;
    }
    if (!form.hasAttr("novalidate") && (button == null || !button.hasAttr("formnovalidate"))) {
      requireFilledIn(form);
    }
    List<List<String>> fields = new ArrayList<>();
    for (Element control : form.select("[name]:not([disabled])")) {
      if (control.nameIs("select")) {
        chosenIn(control)
            .forEach(option -> fields.add(List.of(control.attr("name"), valueOf(option))));
      } else if (control.equals(button)
          || (control.is("input, textarea")
              && !control.is(SUBMITS)
              && (!isCheckable(control) || control.hasAttr("checked")))) {
        fields.add(List.of(control.attr("name"), valueOf(control)));
      }
    }
    Map<String, Object> data =
        button != null && button.hasAttr("data-z")
            ? Map.of("fields", fields, "submitter", numberOf(button))
            : Map.of("fields", fields);
    if (dispatch(form, "submit", data) && form.attr("method").equalsIgnoreCase("dialog")) {
      closeDialogOf(form);
    }
  }

  /** A browser would hold back the submit. The server checks only the fields with a z-model. */
  private void requireFilledIn(Element form) {
    for (Element control :
        form.select("[required]:not([data-z-model], [type=radio], [readonly])")) {
      boolean isEmpty =
          isCheckable(control) ? !control.hasAttr("checked") : valueOf(control).isEmpty();
      if (isEmpty && control.closest(DISABLED) == null) {
        events.clear();
        throw new AssertionError(
            "The form cannot be submitted: '" + control.cssSelector() + "' is required.");
      }
    }
  }

  private void closeDialogOf(Element inner) {
    Element dialog = inner.closest("dialog[data-z-modal=open]");
    if (dialog != null) {
      fireAt(dialog, dialog, "z-close", Map.of());
      fireAt(dialog, dialog, "close", Map.of());
    }
  }

  /** The chord is a key's name, with any of Ctrl+, Shift+, Alt+ and Meta+ before it. */
  public void press(String selector, String chord) {
    Element target = reach(selector);
    String key = chord.replaceFirst(".*\\+(?=.)", "");
    Map<String, Object> data = new HashMap<>(Map.of("key", key));
    HELD.forEach(held -> data.put(held, chord.toLowerCase(Locale.ROOT).contains(held + "+")));
    Element form = formOf(target);
    if (dispatch(target, "keydown", data)) {
      Element button = form == null ? null : form.selectFirst(SUBMITS);
      if (key.equals("Escape")) {
        closeDialogOf(target);
      } else if (key.equals("Enter") && target.is("button, a[href]")) {
        click(target);
      } else if (key.equals("Enter") && target.nameIs("input") && button != null) {
        click(button);
      } else if (key.equals("Enter") && target.nameIs("input")) {
        submit(form, null);
      }
    }
    if (!key.equals("Escape") || target.closest("dialog") == null) {
      dispatch(target, "keyup", data);
    }
    flush();
  }

  public void fire(String selector, String name, @Nullable Object detail) {
    dispatch(reach(selector), name, detail == null ? Map.of() : Map.of("detail", detail));
    flush();
  }

  public void scroll(String selector, int row) {
    Element spacer = find(selector).selectFirst("[data-z-rows]");
    if (spacer == null) {
      throw new AssertionError("'" + selector + "' has no z-for.virtual inside.");
    }
    fireAt(
        spacer,
        spacer,
        "z-scroll",
        Map.of(
            "detail",
            List.of(row, Integer.parseInt(spacer.attr("data-z-rows").split(" ", -1)[1]))));
    flush();
  }

  private void flush() {
    List<Inbound.Event> all = List.copyOf(events);
    events.clear();
    client.send(all);
  }

  /** Lets an event bubble. Returns false if its default is prevented. */
  private boolean dispatch(Element target, String name, Map<String, Object> data) {
    Set<String> effects = new HashSet<>();
    for (Element each = target; each != null && !effects.contains("stop"); each = each.parent()) {
      effects.addAll(fireAt(each, target, name, data));
    }
    for (Element other : target.root().select("[data-z-on~=\\.(window|outside)]")) {
      if (!other.equals(target) && !target.parents().contains(other) && isShown(other)) {
        effects.addAll(fireAt(other, target, name, data));
      }
    }
    return !effects.contains("prevent");
  }

  /** Returns the modifiers of the listeners that took the event. */
  private Set<String> fireAt(
      Element element, Element target, String name, Map<String, Object> given) {
    Set<String> effects = new HashSet<>();
    String[] listeners = element.attr("data-z-on").split(" ", -1);
    for (int i = 0; i < listeners.length; i++) {
      List<String> parts = List.of(listeners[i].split("\\.", -1));
      if (!parts.get(0).equals(name) || !hears(parts, element, target, given)) {
        continue;
      } else if (parts.contains("confirm")
          && !element.attr("data-z-confirm").isEmpty()
          && !agrees) {
        return Set.of("prevent", "stop");
      }
      Map<String, Object> data = new HashMap<>(given);
      data.putAll(
          Map.of(
              "type",
              name,
              "value",
              valueOf(target),
              "checked",
              target.hasAttr("checked"),
              "confirmed",
              true));
      events.add(new Inbound.Fired(numberOf(element), i, data));
      effects.addAll(parts);
    }
    return effects;
  }

  private static boolean hears(
      List<String> modifiers, Element element, Element target, Map<String, Object> data) {
    boolean isInside = element.equals(target) || target.parents().contains(element);
    String key = String.valueOf(data.get("key")).replace(" ", "space").toLowerCase(Locale.ROOT);
    return (modifiers.contains("outside") ? !isInside : isInside || modifiers.contains("window"))
        && (element.equals(target) || !modifiers.contains("self"))
        && HELD.stream()
            .allMatch(held -> !modifiers.contains(held) || Objects.equals(data.get(held), true))
        && (modifiers.contains("key=" + key)
            || modifiers.stream().noneMatch(each -> each.startsWith("key=")));
  }
}
