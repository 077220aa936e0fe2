package dev.sinew.web.view;

import dev.sinew.Option;
import dev.sinew.Signals;
import dev.sinew.internal.Failures;
import dev.sinew.internal.Types;
import dev.sinew.web.expression.Conversions;
import dev.sinew.web.expression.ExpressionException;
import dev.sinew.web.expression.Place;
import dev.sinew.web.expression.Typing;
import dev.sinew.web.wire.Inbound;
import java.lang.reflect.Type;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The two-way binding of a form control. The server's state decides: after each edit that did not
 * end as the client had it, the client is told what to show.
 */
public abstract class Field implements Update {
  /** The model's side of a field. */
  public interface Model {
    /** This is tracked. */
    @Nullable Object get();

    Place place();

    /** Runs an edit, on behalf of the directive. */
    void act(Runnable edit);

    /** Tells this field from the others, also in a tab that was started afresh. */
    String name();
  }

  private static final Map<String, Class<?>> TYPES =
      Map.of(
          "number",
          Number.class,
          "range",
          Number.class,
          "date",
          LocalDate.class,
          "time",
          LocalTime.class,
          "datetime-local",
          LocalDateTime.class,
          "month",
          YearMonth.class);

  final ElementNode element;
  final Model model;
  boolean isInvalid;

  Field(ElementNode element, Model model) {
    this.element = element;
    this.model = model;
  }

  /** Refuses an element that is no form control, or a type that it cannot stand for. */
  public static BiFunction<ElementNode, Model, Field> kindFor(Tag tag, Type type) {
    boolean isInput = tag.is("input");
    if (tag.is("select") && tag.attribute("multiple") != null) {
      require(Typing.mayBe(type, Collection.class), type, "a list or a set");
    } else if (isInput && tag.type().equals("checkbox")) {
      require(
          Typing.mayBe(type, Boolean.class) || Typing.is(type, Collection.class),
          type,
          "a boolean, a list or a set");
    } else if (tag.is("textarea")
        || (isInput
            && !Set.of("radio", "file", "hidden", "button", "submit", "reset", "image")
                .contains(tag.type()))) {
      require(
          Conversions.parses(Types.raw(type)), type, "a text, a number, an enum, a date or a time");
      Class<?> needed = TYPES.getOrDefault(tag.type(), Object.class);
      require(
          Typing.mayBe(type, needed) || type == String.class, type, "a " + needed.getSimpleName());
      return TextField::new;
    } else if (!tag.is("select") && !(isInput && tag.type().equals("radio"))) {
      throw new ExpressionException(
          "z-model needs a select, a textarea, or an input that a user can edit. Use z-text or z-bind:.");
    } else {
      require(
          !Typing.is(type, Collection.class),
          type,
          "one value, or use checkboxes or a <select multiple>");
    }
    return ChoiceField::new;
  }

  private static void require(boolean fits, Type type, String wanted) {
    if (!fits) {
      throw new ExpressionException(
          "This control cannot edit the type "
              + Typing.name(type)
              + ". Bind it to "
              + wanted
              + ".");
    }
  }

  /** Makes the effect, in the current owner. */
  public final void start(String name) {
    element.field = this;
    element.view.listen(element);
    Signals.effect(Failures.reporting(() -> show(model.get())), Option.named(name));
  }

  /** Takes what the user entered, unless the page does not let them now. */
  public final void edit(Inbound.Edit edit, int mostChars) {
    if (!Guards.isUsable(element)
        || element.attribute("readonly") != null
        || outgrows(edit, mostChars)) {
      correct();
      return;
    }
    Place place = model.place();
    place.atomically(
        () -> {
          show(place.get()); // Another tab may have written since the effect ran.
          boolean wasInvalid = isInvalid;
          boolean agrees = false;
          isInvalid = true;
          try {
            model.act(() -> write(edit, place));
            isInvalid = false;
            show(place.get()); // A setter may keep something else.
            agrees = !wasInvalid && shows(edit);
          } catch (IllegalArgumentException refused) {
            // The text does not convert, or a guard or a setter will not have it.
          } finally {
            if (!agrees) {
              correct();
            }
          }
        });
  }

  /** Edits that claim another start add up, and could make a text of any length. */
  private boolean outgrows(Inbound.Edit edit, int mostChars) {
    return edit instanceof Inbound.Typed typed
        && state() instanceof String text
        && Rebasing.onto(text, typed).length() > Math.max(mostChars, text.length());
  }

  /** Has the client told what to show, whatever it has. */
  void correct() {
    element.changed(this);
  }

  /** The model has this value. */
  abstract void show(@Nullable Object value);

  abstract void write(Inbound.Edit edit, Place place);

  /** Whether the client is known to have the state, after that edit. */
  abstract boolean shows(Inbound.Edit edit);

  /** What the control is to show, as the client reads it. */
  abstract Object state();

  /** Puts the state in the attributes of the control, or of one of its options. */
  abstract void decorate(ElementNode part, Map<String, @Nullable String> attributes);

  final String mark() {
    return model.name();
  }

  @Override
  public final Phase phase() {
    return Phase.FIELDS;
  }

  @Override
  public final void describe(List<List<?>> operations) {
    operations.add(List.of("value", element.number, state(), isInvalid));
  }
}
