package dev.sinew.web;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * What a browser says of an event: {@code $event} in a handler. A client can say anything, so check
 * it as you would any input.
 *
 * <pre>{@code
 * <canvas z-on:click="plot($event.x, $event.y)"></canvas>
 * }</pre>
 *
 * <p>What does not apply to an event is empty, zero or false.
 */
public final class DomEvent {
  private final Map<?, ?> data;

  DomEvent(Map<?, ?> data) {
    this.data = data;
  }

  /** Its name, such as "click". */
  public String type() {
    return text("type");
  }

  /** The key, such as "a" or "Enter". */
  public String key() {
    return text("key");
  }

  /** The value of the event's target. */
  public String value() {
    return text("value");
  }

  /** Whether the event's target is checked. */
  public boolean checked() {
    return flag("checked");
  }

  /** The pointer's distance from the left of the viewport, in CSS pixels. */
  public double x() {
    return number("x");
  }

  /** The pointer's distance from the top of the viewport, in CSS pixels. */
  public double y() {
    return number("y");
  }

  /** The mouse button, of which 0 is the main one. */
  public int button() {
    return (int) number("button");
  }

  /** Whether Control was held. */
  public boolean ctrl() {
    return flag("ctrl");
  }

  /** Whether Shift was held. */
  public boolean shift() {
    return flag("shift");
  }

  /** Whether Alt was held. */
  public boolean alt() {
    return flag("alt");
  }

  /** Whether Command or the Windows key was held. */
  public boolean meta() {
    return flag("meta");
  }

  /** For a form's event, the last value of each of its named controls. */
  public Map<String, String> fields() {
    Map<String, String> fields = new LinkedHashMap<>();
    if (data.get("fields") instanceof Map<?, ?> given) {
      given.forEach(
          (name, value) -> fields.put((String) name, value instanceof String text ? text : ""));
    }
    return Collections.unmodifiableMap(fields);
  }

  /** The detail of a custom event, as maps, lists, texts, numbers and booleans. */
  public Optional<Object> detail() {
    return Optional.ofNullable(data.get("detail"));
  }

  private String text(String name) {
    return data.get(name) instanceof String || data.get(name) instanceof Number
        ? String.valueOf(data.get(name))
        : "";
  }

  private double number(String name) {
    return data.get(name) instanceof Number number && Double.isFinite(number.doubleValue())
        ? number.doubleValue()
        : 0;
  }

  private boolean flag(String name) {
    return Objects.equals(data.get(name), true);
  }
}
