package dev.sinew.web;

import static dev.sinew.internal.Arguments.required;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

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
    entries().forEach(entry -> fields.put(entry.getKey(), entry.getValue()));
    return Collections.unmodifiableMap(fields);
  }

  /**
   * For a form's event, all values of the controls with this name, such as the boxes that are
   * checked.
   */
  public List<String> values(String name) {
    required(name, "values", "name");
    return entries().filter(entry -> entry.getKey().equals(name)).map(Map.Entry::getValue).toList();
  }

  private Stream<Map.Entry<String, String>> entries() {
    return (data.get("fields") instanceof List<?> given ? given : List.of())
        .stream()
            .flatMap(
                each ->
                    each instanceof List<?> pair
                            && pair.size() == 2
                            && pair.get(0) instanceof String name
                        ? Stream.of(Map.entry(name, pair.get(1) instanceof String text ? text : ""))
                        : Stream.empty());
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
