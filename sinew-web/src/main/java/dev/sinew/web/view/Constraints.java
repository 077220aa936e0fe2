package dev.sinew.web.view;

import dev.sinew.ui.internal.Message;
import dev.sinew.web.expression.Conversions;
import dev.sinew.web.expression.ExpressionException;
import dev.sinew.web.expression.Typing;
import dev.sinew.web.expression.Values;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.temporal.Temporal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rules that a text control's attributes state, as a browser applies them. A client need not.
 */
final class Constraints {
  private static final Map<String, Class<?>> ORDERED =
      Map.of(
          "number",
          BigDecimal.class,
          "range",
          BigDecimal.class,
          "date",
          LocalDate.class,
          "time",
          LocalTime.class,
          "datetime-local",
          LocalDateTime.class,
          "month",
          YearMonth.class,
          "week",
          String.class);

  private Constraints() {}

  /**
   * Throws a refusal if the text breaks a rule.
   *
   * @param isEdit false for a text that the program wrote, whose length a browser does not hold
   *     against the user
   */
  static void check(ElementNode control, String text, boolean isEdit) {
    Class<?> ordered = ORDERED.get(control.tag.type());
    if (ordered == null ? text.isEmpty() : text.isBlank()) {
      if (control.attribute("required") != null) {
        throw Message.REQUIRED.refusal();
      }
    } else if (ordered != null) {
      checkRange(control, text, ordered);
    } else if (isEdit) {
      checkLength(control, text.length());
    }
  }

  /**
   * Throws a refusal if what the text stands for is out of range. A plain text control can edit a
   * number or a date too, though a browser then ignores its min and max.
   */
  static void checkValue(ElementNode control, @Nullable Object value) {
    if (ORDERED.containsKey(control.tag.type())) {
      return;
    } else if (value instanceof Number) {
      checkRange(control, Values.text(value), BigDecimal.class);
    } else if (value instanceof Temporal && ORDERED.containsValue(value.getClass())) {
      checkRange(control, value.toString(), value.getClass());
    }
  }

  private static void checkLength(ElementNode control, int length) {
    if (read(control.attribute("maxlength"), Integer.class) instanceof Integer most
        && most >= 0
        && length > most) {
      throw Message.MAX_LENGTH.refusal(most.toString());
    } else if (read(control.attribute("minlength"), Integer.class) instanceof Integer least
        && length < least) {
      throw Message.MIN_LENGTH.refusal(least.toString());
    }
  }

  private static void checkRange(ElementNode control, String text, Class<?> type) {
    Object min = read(control.attribute("min"), type);
    Object max = read(control.attribute("max"), type);
    Object value = read(text, type);
    if (value == null && (min != null || max != null)) {
      throw notOfType(type);
    }
    boolean isLow = Values.inOrder("<", value, min);
    boolean isHigh = Values.inOrder(">", value, max);
    boolean passesMidnight = type == LocalTime.class && Values.inOrder(">", min, max);
    if (isLow && (isHigh || !passesMidnight)) {
      throw (type == BigDecimal.class ? Message.MIN : Message.EARLIEST).refusal(Values.text(min));
    } else if (isHigh && !passesMidnight) {
      throw (type == BigDecimal.class ? Message.MAX : Message.LATEST).refusal(Values.text(max));
    }
  }

  /** A browser ignores an attribute that it cannot read. */
  private static @Nullable Object read(@Nullable String text, Class<?> type) {
    try {
      return text == null || text.isBlank() ? null : Conversions.coerce(text, type);
    } catch (ExpressionException unreadable) {
      return null;
    }
  }

  /** Returns the refusal of a text that is no value of the type. */
  static IllegalArgumentException notOfType(Class<?> type) {
    if (Conversions.isWhole(type)) {
      return Message.INTEGER.refusal();
    } else if (Typing.is(type, Number.class)) {
      return Message.DECIMAL.refusal("12.50");
    } else if (type == LocalTime.class) {
      return Message.TIME.refusal("14:30");
    } else if (Typing.is(type, Temporal.class)) {
      return Message.DATE.refusal(
          type == YearMonth.class
              ? "2030-12"
              : type == LocalDate.class ? "2030-12-31" : "2030-12-31T14:30");
    }
    return Message.INVALID.refusal();
  }
}
