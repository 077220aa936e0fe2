package dev.sinew.web.view;

import dev.sinew.store.declaration.Types;
import dev.sinew.ui.Converter;
import dev.sinew.ui.internal.Message;
import dev.sinew.web.expression.Conversions;
import dev.sinew.web.expression.Place;
import dev.sinew.web.expression.Values;
import dev.sinew.web.wire.Inbound;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A control whose value is a text: a textarea, or an input of text, a number, a range or a date.
 */
final class TextField extends ControlBinding {
  /**
   * What the control shows. It stays as the user spelt it until the focus leaves, or the program
   * changes the value.
   */
  private String text = "";

  private @Nullable Object value;

  /** An untyped value keeps its class, also across a moment of being empty. */
  private Class<?> untypedClass;

  TextField(ElementNode element, Model model) {
    super(element, model);
    untypedClass =
        switch (element.tag.type()) {
          case "number", "range" -> Double.class;
          case "date" -> LocalDate.class;
          default -> String.class;
        };
  }

  @Override
  void show(@Nullable Object now, boolean hasMoved) {
    boolean keeps = !hasMoved && (Objects.equals(value, now) || (!isInvalid() && means(now)));
    note(now);
    if (!keeps) {
      text = format(now);
      setProblem(null);
      isNews = true;
      element.changed(this);
    }
  }

  /** A setter that empties a text has used it up, as one for tags does at a comma. */
  @Override
  void showOwn(@Nullable Object now) {
    if (Objects.equals(now, "") && !text.isBlank()) {
      show(now, false);
    } else {
      note(now);
    }
  }

  private void note(@Nullable Object now) {
    value = now;
    untypedClass =
        (now != null && Conversions.parses(now.getClass())) ? now.getClass() : untypedClass;
  }

  @Override
  public void finishEntry() {
    if (!isInvalid() && !text.equals(format(value))) {
      text = format(value);
      element.changed(this);
    }
  }

  private boolean means(@Nullable Object now) {
    try {
      return text.equals(format(now))
          || (now == null ? text.isBlank() : Values.equal(now, parse(now.getClass())));
    } catch (IllegalArgumentException another) {
      return false;
    }
  }

  /** As a browser would hold it, or each edit would seem to start from another text. */
  private String format(@Nullable Object now) {
    Converter<@Nullable Object> converter = now == null ? null : model.converter();
    Object shown =
        converter != null
            ? converter.format(now)
            : now instanceof LocalDateTime moment
                ? moment.truncatedTo(ChronoUnit.MILLIS)
                : now instanceof LocalTime time ? time.truncatedTo(ChronoUnit.MILLIS) : now;
    String plain =
        Html.clean(shown instanceof Enum<?> constant ? constant.name() : Values.text(shown));
    return plain.replaceAll("\r\n?|\n", element.tag.is("textarea") ? "\n" : "");
  }

  @Override
  void write(Inbound.Edit edit, Place place) {
    String before = text;
    onRestart(() -> text = before);
    boolean isUnreadable;
    if (edit instanceof Inbound.Typed typed) {
      isUnreadable = typed.isUnreadable();
      text = Html.clean(TextRebase.onto(text, typed));
    } else if (edit instanceof Inbound.Picked picked && picked.text() != null) {
      isUnreadable = picked.flag();
      text = Html.clean(picked.text());
    } else {
      throw new IllegalArgumentException("This edit is for another kind of control.");
    }
    Class<?> type = place.type() == Object.class ? untypedClass : Types.raw(place.type());
    if (isUnreadable) {
      throw Constraints.notOfType(type);
    }
    Constraints.check(element, text, true);
    Object entered = parse(type);
    Constraints.checkValue(element, entered);
    checkAnnotations(place, entered);
    place.set(entered);
  }

  private @Nullable Object parse(Class<?> type) {
    Converter<@Nullable Object> converter = model.converter();
    try {
      return converter != null ? converter.parse(text) : Conversions.coerce(text, type);
    } catch (RuntimeException refusal) {
      throw converter == null
          ? Constraints.notOfType(type)
          : refusal instanceof IllegalArgumentException ? refusal : Message.INVALID.refusal();
    }
  }

  @Override
  void checkRules() {
    Constraints.check(element, text, false);
    Constraints.checkValue(element, value);
  }

  @Override
  boolean shows(Inbound.Edit edit) {
    return edit instanceof Inbound.Typed typed && typed.hash() == TextRebase.hash(text);
  }

  @Override
  String state() {
    return text;
  }

  @Override
  void decorate(ElementNode part, Map<String, @Nullable String> attributes) {
    if (part.tag.is("input")) {
      attributes.put("value", text);
    }
    // Or the browser would allow only whole steps from whatever value the model had at first.
    if (element.view.isLive() && attributes.get("step") == null && takesAnyStep()) {
      attributes.put("step", "any");
    }
  }

  private boolean takesAnyStep() {
    return switch (element.tag.type()) {
      case "time", "datetime-local" -> true;
      case "number" -> !Conversions.isWhole(model.type());
      default -> false;
    };
  }
}
