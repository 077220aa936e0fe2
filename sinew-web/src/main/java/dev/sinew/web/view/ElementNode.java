package dev.sinew.web.view;

import static java.util.Objects.requireNonNullElse;

import dev.sinew.web.expression.Values;
import dev.sinew.web.wire.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An element that can change or take events, or that decides whether another can. */
public final class ElementNode implements Node {
  private record Focus(long number) implements Update {
    @Override
    public Phase phase() {
      return Phase.FOCUS;
    }

    @Override
    public void describe(List<List<?>> operations) {
      operations.add(List.of("focus", number));
    }
  }

  private static final Node EMPTY = new Markup("");

  final View view;
  final long number;
  final Tag tag;
  final List<Binding> bindings = new ArrayList<>(0);
  @Nullable Field field;

  final @Nullable ElementNode parent;
  private Node content = EMPTY;
  private @Nullable Listeners listeners;

  /** A select's options. Null until one comes. */
  private @Nullable Set<ElementNode> members;

  private @Nullable String row;
  private boolean isSent;
  private boolean isDiscarded;

  public ElementNode(View view, Tag tag, @Nullable ElementNode parent) {
    this.view = view;
    this.tag = tag;
    this.parent = parent;
    number = view.nextNumber();
    if (tag.submits()) {
      view.listen(this); // A submit is checked against the buttons that there are.
    }
    ElementNode whole = whole();
    if (whole != null) {
      whole.members = whole.members != null ? whole.members : new LinkedHashSet<>();
      whole.members.add(this);
      choiceChanged();
    }
  }

  public void setContent(Node content) {
    this.content = content;
  }

  public void setRow(String stamp) {
    row = stamp;
  }

  public Listeners listeners() {
    if (listeners == null) {
      listeners = new Listeners(this);
      view.listen(this);
    }
    return listeners;
  }

  public void fire(int handler, Map<?, ?> data) {
    if (listeners != null) {
      listeners.fire(handler, data);
    }
  }

  public @Nullable Field field() {
    return field;
  }

  public void focus() {
    if (!isDiscarded) {
      view.drop(new Focus(number)); // The last request wins.
      view.add(new Focus(number));
    }
  }

  /** The select of an option. */
  private @Nullable ElementNode whole() {
    ElementNode above = tag.is("option") ? parent : null;
    while (above != null && !above.tag.is("select")) {
      above = above.parent;
    }
    return above;
  }

  Set<ElementNode> members() {
    return requireNonNullElse(members, Set.of());
  }

  void changed(Update update) {
    if (isSent) {
      view.add(update);
    }
  }

  /** What choosing this option, checkbox or radio button stands for. */
  @Nullable Object choice() {
    for (Binding binding : bindings) {
      if (binding.target.name.equals("value")) {
        return binding.value;
      }
    }
    String written = tag.attribute("value");
    return written != null
        ? written
        : tag.is("option") ? requireNonNullElse(text(), tag.text()) : "on";
  }

  /** A select or a textarea has no attribute for its value, so that goes in its content. */
  private @Nullable String boundValue() {
    return bindings.stream()
        .filter(each -> each.target.name.equals("value"))
        .map(each -> Values.text(each.rendered))
        .findAny()
        .orElse(null);
  }

  void choiceChanged() {
    ElementNode chooser = tag.is("option") ? whole() : this;
    if (chooser != null && chooser.field != null) {
      chooser.changed(chooser.field);
    }
  }

  /** Null unless its text is bound. */
  @Nullable String text() {
    String text = null;
    for (Binding binding : bindings) {
      text = binding.target.kind == Target.Kind.TEXT ? (String) binding.rendered : text;
    }
    return text;
  }

  /** Classes and styles add up. Of anything else the last binding counts. */
  @Nullable String attribute(String name) {
    String value = tag.attribute(name);
    for (Binding binding : bindings) {
      if (binding.target.kind == Target.Kind.PROPERTY
          || !binding.target.name.equalsIgnoreCase(name)) {
        continue;
      }
      String part = (String) binding.rendered;
      if (!name.equals("class") && !name.equals("style")) {
        value = part;
      } else if (part != null && !part.isEmpty()) {
        String between = name.equals("class") ? " " : ";";
        // Hiding goes first, where no open quote in a bound style can swallow it.
        boolean first = binding.target.kind == Target.Kind.SHOWN;
        value =
            value == null || value.isEmpty()
                ? part
                : first ? part + between + value : value + between + part;
      }
    }
    return value;
  }

  @Override
  public void write(Html out) {
    Map<String, @Nullable String> attributes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Map<String, @Nullable Object> properties = new LinkedHashMap<>();
    attributes.putAll(tag.attributes());
    for (Binding binding : bindings) {
      if (binding.target.kind == Target.Kind.PROPERTY) {
        properties.put(binding.target.name, binding.rendered);
      } else if (binding.target.kind != Target.Kind.TEXT) {
        attributes.put(binding.target.name, attribute(binding.target.name));
      }
    }
    ElementNode chooser = tag.is("option") ? whole() : this;
    if (chooser != null && chooser.field != null) {
      chooser.field.decorate(this, attributes);
    } else if (chooser != null && chooser.boundValue() != null && tag.is("option")) {
      attributes.put("selected", Values.text(choice()).equals(chooser.boundValue()) ? "" : null);
    }
    if (out.isLive) {
      leaveToTheClient(attributes, out.isUpdate);
    }
    out.raw("<").raw(tag.name());
    attributes.forEach(out::attribute);
    if (out.isLive) {
      out.attribute("data-z", Long.toString(number))
          .attribute("data-z-on", listeners == null ? null : listeners.events())
          .attribute("data-z-model", field == null ? null : field.stamp())
          .attribute("data-z-row", row)
          .attribute("data-z-props", properties.isEmpty() ? null : Json.write(properties));
    }
    out.raw(tag.endOfStartTag());
    String text = field instanceof TextField typed && tag.is("textarea") ? typed.state() : text();
    text = (text == null && tag.is("textarea")) ? boundValue() : text;
    if (text != null) {
      out.text(text);
    } else {
      content.write(out);
    }
    out.raw(tag.endTag());
    isSent = true;
  }

  private void leaveToTheClient(Map<String, @Nullable String> attributes, boolean isUpdate) {
    // A strict policy ignores a style attribute, but lets a script set the same.
    if (bindings.stream().anyMatch(each -> each.target.name.equals("style"))) {
      attributes.put(
          "data-z-style", isUpdate ? attributes.remove("style") : attributes.get("style"));
    }
    // If the script fails to load, this form must still not put a password into the URL.
    if (!isUpdate && tag.is("form") && listeners != null && listeners.preventsSubmit()) {
      attributes.put("data-z-method", requireNonNullElse(attributes.put("method", "dialog"), ""));
    }
  }

  @Override
  public void discard() {
    isSent = false;
    isDiscarded = true;
    view.forget(this);
    bindings.forEach(view::drop);
    view.drop(field);
    view.drop(listeners);
    view.drop(new Focus(number));
    ElementNode whole = whole();
    if (whole != null && whole.members != null) {
      whole.members.remove(this);
      choiceChanged();
    }
    content.discard();
  }
}
