package dev.sinew.web.view;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sinew.web.expression.Frame;
import dev.sinew.web.expression.Values;
import dev.sinew.web.wire.Json;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An element that can change or take events, or that decides whether another can. */
public final class ElementNode implements ViewNode {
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

  private static final ViewNode EMPTY = new Markup("");

  final View view;
  final long number;
  final Tag tag;

  /** The bindings are a chain, since a page has one for each cell of each row. */
  private @Nullable Binding firstBinding;

  @Nullable ControlBinding field;

  final @Nullable ElementNode parent;
  private ViewNode content = EMPTY;
  private @Nullable Listeners listeners;

  /** What few elements have. */
  private static final class Rare {
    /** A select's options. */
    Set<ElementNode> members = Set.of();

    @Nullable String row;
  }

  private @Nullable Rare rare;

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
      Rare select = whole.rare();
      select.members = select.members.isEmpty() ? new LinkedHashSet<>() : select.members;
      select.members.add(this);
      choiceChanged();
    }
  }

  void add(Binding binding) {
    Binding last = firstBinding;
    while (last != null && last.next != null) {
      last = last.next;
    }
    if (last == null) {
      firstBinding = binding;
    } else {
      last.next = binding;
    }
  }

  void remove(Binding binding) {
    if (firstBinding == binding) {
      firstBinding = binding.next;
    }
    bindings()
        .filter(each -> each.next == binding)
        .findAny()
        .ifPresent(before -> before.next = binding.next);
  }

  private Stream<Binding> bindings() {
    return Stream.iterate(firstBinding, Objects::nonNull, each -> each.next);
  }

  boolean hasBinding(Predicate<Binding> test) {
    return bindings().anyMatch(test);
  }

  /**
   * Says whether this is a dialog that is closed. The server knows that only of a dialog that the
   * template opens.
   */
  boolean isClosedDialog() {
    return tag.is("dialog")
        && hasBinding(
            each ->
                each.target == Target.MODAL
                    ? !Objects.equals(each.rendered, "open")
                    : each.target.opensADialog()
                        && !Values.isTrue(each.rendered)
                        && attribute("open") == null);
  }

  /** Returns its id attribute. If it has none, it is given one. */
  String requireId() {
    if (attribute("id") == null) {
      new Binding(this, Target.named(tag, "id"), unused -> "z-" + number, Frame.EMPTY).run();
    }
    return requireNonNull(attribute("id"));
  }

  public void setContent(ViewNode content) {
    this.content = content;
  }

  public void setRow(String stamp) {
    rare().row = stamp;
  }

  private Rare rare() {
    if (rare == null) {
      rare = new Rare();
    }
    return rare;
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

  public @Nullable ControlBinding field() {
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
    ElementNode above = tag.isOption ? parent : null;
    while (above != null && !above.tag.is("select")) {
      above = above.parent;
    }
    return above;
  }

  Set<ElementNode> members() {
    return rare == null ? Set.of() : rare.members;
  }

  void changed(Update update) {
    if (isSent) {
      view.add(update);
    }
  }

  /** What choosing this option, checkbox or radio button stands for. */
  @Nullable Object choice() {
    for (Binding binding = firstBinding; binding != null; binding = binding.next) {
      if (binding.target.name.equals("value")) {
        return binding.value;
      }
    }
    String written = tag.attribute("value");
    return written != null ? written : tag.isOption ? requireNonNullElse(text(), tag.text()) : "on";
  }

  /** A select or a textarea has no attribute for its value, so that goes in its content. */
  private @Nullable String boundValue() {
    return bindings()
        .filter(each -> each.target.name.equals("value"))
        .map(each -> Values.text(each.rendered))
        .findAny()
        .orElse(null);
  }

  void choiceChanged() {
    ElementNode chooser = tag.isOption ? whole() : this;
    if (chooser != null && chooser.field != null) {
      chooser.changed(chooser.field);
    }
  }

  /** Returns the bound text, or null if the text is not bound. */
  @Nullable String text() {
    String text = null;
    for (Binding binding = firstBinding; binding != null; binding = binding.next) {
      text = binding.target.kind == Target.Kind.TEXT ? (String) binding.rendered : text;
    }
    return text;
  }

  /** Classes and styles add up. Of anything else the last binding counts. */
  @Nullable String attribute(String name) {
    String value = tag.attribute(name);
    for (Binding binding = firstBinding; binding != null; binding = binding.next) {
      if (binding.target.kind == Target.Kind.PROPERTY
          || !binding.target.name.equalsIgnoreCase(name)) {
        continue;
      }
      String part = (String) binding.rendered;
      if (!binding.target.addsUp()) {
        value = part;
      } else if (part != null && !part.isEmpty()) {
        String between = name.equals("style") ? ";" : " ";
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
    if (hasOnlyFixedAttributes()) {
      out.raw(tag.opening);
    } else {
      out.raw("<").raw(tag.name());
      attributesNow(out).forEach(out::attribute);
    }
    if (out.isLive) {
      writeMarks(out);
    }
    out.raw(tag.endOfStartTag());
    String text = text();
    if (tag.dependsOnAForm && tag.is("textarea")) {
      text = field instanceof TextField typed ? typed.state() : text != null ? text : boundValue();
    } else if (tag.dependsOnAForm && tag.is("form")) {
      view.writeCsrfToken(this, out);
    }
    if (text != null) {
      out.text(text);
    } else {
      content.write(out);
    }
    out.raw(tag.endTag());
    isSent = true;
  }

  private boolean hasOnlyFixedAttributes() {
    for (Binding binding = firstBinding; binding != null; binding = binding.next) {
      if (binding.target.kind != Target.Kind.TEXT) {
        return false;
      }
    }
    return field == null && !tag.dependsOnAForm;
  }

  private Map<String, @Nullable String> attributesNow(Html out) {
    Map<String, @Nullable String> attributes = tag.copyAttributes();
    boolean hasBoundStyle = false;
    for (Binding binding = firstBinding; binding != null; binding = binding.next) {
      if (binding.target.kind != Target.Kind.PROPERTY && binding.target.kind != Target.Kind.TEXT) {
        attributes.put(binding.target.name, attribute(binding.target.name));
        hasBoundStyle |= binding.target.name.equals("style");
      }
    }
    ElementNode chooser = tag.isOption ? whole() : this;
    if (chooser != null && chooser.field != null) {
      chooser.field.decorate(this, attributes);
    } else if (tag.isOption && chooser != null && chooser.boundValue() != null) {
      attributes.put("selected", Values.text(choice()).equals(chooser.boundValue()) ? "" : null);
    }
    if (out.isLive) {
      leaveToTheClient(attributes, hasBoundStyle, out.isUpdate);
    }
    return attributes;
  }

  /** Writes the attributes that the client goes by. */
  private void writeMarks(Html out) {
    out.raw(" data-z=\"")
        .number(number)
        .raw("\"")
        .attribute("data-z-on", listeners == null ? null : listeners.events())
        .attribute("data-z-row", rare == null ? null : rare.row);
    if (field != null) {
      field.writeStamp(out);
    }
    Map<String, @Nullable Object> properties = null;
    for (Binding binding = firstBinding; binding != null; binding = binding.next) {
      if (binding.target.kind == Target.Kind.PROPERTY) {
        properties = properties != null ? properties : new LinkedHashMap<>();
        properties.put(binding.target.name, binding.rendered);
      }
    }
    out.attribute("data-z-props", properties == null ? null : Json.write(properties));
  }

  private void leaveToTheClient(
      Map<String, @Nullable String> attributes, boolean hasBoundStyle, boolean isUpdate) {
    // A strict policy ignores a style attribute, but lets a script set the same.
    if (hasBoundStyle) {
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
    for (Binding binding = firstBinding; binding != null; binding = binding.next) {
      view.drop(binding);
    }
    view.drop(field);
    view.drop(listeners);
    view.drop(new Focus(number));
    ElementNode whole = whole();
    if (whole != null) {
      whole.members().remove(this);
      choiceChanged();
    }
    content.discard();
  }
}
