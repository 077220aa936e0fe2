package dev.sinew.web.view;

import dev.sinew.store.declaration.Types;
import dev.sinew.ui.internal.Message;
import dev.sinew.web.expression.Conversions;
import dev.sinew.web.expression.Place;
import dev.sinew.web.expression.Typing;
import dev.sinew.web.expression.Values;
import dev.sinew.web.wire.Inbound;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A checkbox, a radio button or a select. A client can pick only what the page offers. */
final class ChoiceField extends ControlBinding {
  /** The model's value, or a copy if that is a collection. */
  private @Nullable Object value;

  ChoiceField(ElementNode element, Model model) {
    super(element, model);
  }

  @Override
  void show(@Nullable Object now, boolean hasMoved) {
    isNews |= update(now);
  }

  @Override
  void showOwn(@Nullable Object now) {
    var unused = update(now);
  }

  /** Returns whether the control now shows something else. */
  private boolean update(@Nullable Object now) {
    Object before = state();
    Object next = now instanceof Collection<?> items && takesMany() ? new ArrayList<>(items) : now;
    if (!Objects.equals(value, next)) {
      setProblem(null);
    }
    value = next;
    boolean differs = !before.equals(state());
    if (differs) {
      element.changed(this);
    }
    return differs;
  }

  @Override
  void write(Inbound.Edit edit, Place place) {
    if (!(edit instanceof Inbound.Picked picked)) {
      throw new IllegalArgumentException("This edit is for another kind of control.");
    } else if (element.tag.is("select")) {
      select(Set.copyOf(picked.options()), place);
    } else if (!isCheckbox()) {
      if (picked.flag()) {
        choose(place, element.choice());
      } else if (isChosen(element)) {
        // Only a reset unchecks a whole group.
        choose(place, place.type() == String.class ? "" : null);
      }
    } else if (value instanceof Collection || Typing.is(place.type(), Collection.class)) {
      setMembers(place, Map.of(element, picked.flag()));
    } else {
      // Whatever the rules say, or a box could never be unticked. A submit checks them.
      place.set(picked.flag());
    }
  }

  private void choose(Place place, @Nullable Object choice) {
    Object converted = Conversions.coerce(choice, Types.raw(place.type()));
    Object before = value;
    onRestart(() -> value = before);
    value = converted; // A choice that breaks a rule stays on show, as a text does.
    checkRules();
    checkAnnotations(place, converted);
    value = before;
    place.set(converted);
  }

  @Override
  void checkRules() {
    if (element.attribute("required") == null) {
      return;
    }
    boolean isMissing =
        isCheckbox()
            ? !isChosen(element)
            : value == null
                || Objects.equals(value, "")
                || (value instanceof Collection<?> items && items.isEmpty());
    if (isMissing) {
      throw (isCheckbox() ? Message.REQUIRED_BOX : Message.REQUIRED_CHOICE).refusal();
    }
  }

  private void select(Set<Long> numbers, Place place) {
    Map<ElementNode, Boolean> offered = new LinkedHashMap<>();
    element.members().stream()
        .filter(Guards::isUsable)
        .forEach(option -> offered.put(option, numbers.contains(option.number)));
    if (takesMany()) {
      setMembers(place, offered);
    } else {
      offered.keySet().stream()
          .filter(option -> numbers.contains(option.number))
          .findFirst()
          .ifPresent(option -> choose(place, option.choice()));
    }
  }

  /** Members that no control here stands for stay. */
  private void setMembers(Place place, Map<ElementNode, Boolean> wanted) {
    Type item = Typing.argument(place.type(), Collection.class, 0);
    Collection<@Nullable Object> items =
        Typing.is(place.type(), Set.class) || place.get() instanceof Set
            ? new LinkedHashSet<>()
            : new ArrayList<>();
    items.addAll(value instanceof Collection<?> present ? present : List.of());
    wanted.forEach(
        (control, isWanted) -> {
          if (!isWanted) {
            items.removeIf(each -> matches(each, control.choice()));
          } else if (!isChosen(control)) {
            items.add(Conversions.coerce(control.choice(), Types.raw(item)));
          }
        });
    place.setItems(items);
  }

  private boolean isCheckbox() {
    return element.tag.type().equals("checkbox");
  }

  private boolean takesMany() {
    return isCheckbox() || element.attribute("multiple") != null;
  }

  private boolean isChosen(ElementNode control) {
    if (takesMany() && value instanceof Collection<?> items) {
      return items.stream().anyMatch(each -> matches(each, control.choice()));
    }
    return isCheckbox() ? Values.isTrue(value) : !takesMany() && matches(value, control.choice());
  }

  private static boolean matches(@Nullable Object value, @Nullable Object choice) {
    try {
      return Values.equal(value, choice)
          || (value == null
              ? Objects.equals(choice, "")
              : Values.equal(value, Conversions.coerce(choice, value.getClass())));
    } catch (IllegalArgumentException another) {
      return false;
    }
  }

  /** A client ignores what comes while an edit is on its way, so each edit is answered. */
  @Override
  boolean shows(Inbound.Edit edit) {
    return false;
  }

  /** The browser has unchecked another button of the group, and only it knows which. */
  @Override
  void correct() {
    super.correct();
    if (element.tag.type().equals("radio") && !isChosen(element)) {
      element
          .view
          .fields()
          .filter(each -> each.element.tag.type().equals("radio"))
          .forEach(each -> each.element.changed(each));
    }
  }

  @Override
  Object state() {
    return element.tag.is("select")
        ? element.members().stream().filter(this::isChosen).map(option -> option.number).toList()
        : isChosen(element);
  }

  @Override
  void decorate(ElementNode part, Map<String, @Nullable String> attributes) {
    if (!part.tag.is("select")) {
      attributes.put(part.tag.is("option") ? "selected" : "checked", isChosen(part) ? "" : null);
    }
  }
}
