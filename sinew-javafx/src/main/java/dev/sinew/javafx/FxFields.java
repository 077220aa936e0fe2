package dev.sinew.javafx;

import static dev.sinew.internal.Arguments.required;
import static dev.sinew.javafx.Fx.TOOLKIT;
import static java.util.Objects.requireNonNullElse;

import dev.sinew.State;
import dev.sinew.ui.Converter;
import dev.sinew.ui.Field;
import dev.sinew.ui.toolkit.TextBinding;
import dev.sinew.ui.toolkit.ValueBinding;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javafx.beans.property.Property;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ListView;
import javafx.scene.control.Slider;
import javafx.scene.control.Spinner;
import javafx.scene.control.TableView;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.ToggleButton;
import org.jspecify.annotations.Nullable;

/**
 * Binds JavaFX controls to states in both directions: import these statically.
 *
 * <pre>{@code
 * bindText(nameField, name);
 * Field age = bindText(ageField, years, Converter.integer());
 * bindSelected(doneBox, Stores.state(todo, Todo::done));
 * }</pre>
 *
 * <p>An edit writes the state at once. The other way, each follows its widget as {@link
 * FxSignals#bind} does, and touches it only if it shows something else.
 */
@SuppressWarnings({
  "exports",
  "NullAway"
}) // On JDK 17 it misses the nullable bounds in class files.
public final class FxFields {
  private FxFields() {}

  /** Binds the text. A change from elsewhere leaves the caret with the text around it. */
  public static Field bindText(TextInputControl field, State<String> state) {
    return bindText(field, state, Converter.text());
  }

  /**
   * Binds the text to a value. What the user types stays until the focus leaves, and then gives way
   * to the model's form.
   */
  public static <T extends @Nullable Object> Field bindText(
      TextInputControl field, State<T> state, Converter<T> converter) {
    return TextBinding.of(
        TOOLKIT, new FxText(required(field, "bindText", "field")), state, converter);
  }

  /**
   * As {@code bindText}, but it writes only on Enter, when the focus leaves, or before an {@code
   * onAction} handler.
   */
  public static Field bindTextOnCommit(TextInputControl field, State<String> state) {
    return bindTextOnCommit(field, state, Converter.text());
  }

  /**
   * As the other {@code bindTextOnCommit}, for a value. A write from elsewhere leaves an
   * uncommitted text alone.
   */
  public static <T extends @Nullable Object> Field bindTextOnCommit(
      TextInputControl field, State<T> state, Converter<T> converter) {
    return TextBinding.onCommit(
        TOOLKIT, new FxText(required(field, "bindTextOnCommit", "field")), state, converter);
  }

  /** Binds a check box. */
  public static Field bindSelected(CheckBox box, State<Boolean> state) {
    return bindValue(required(box, "bindSelected", "check box").selectedProperty(), state);
  }

  /** Binds a toggle button. */
  public static Field bindSelected(ToggleButton button, State<Boolean> state) {
    return bindValue(required(button, "bindSelected", "button").selectedProperty(), state);
  }

  /** Makes the buttons a group, each for one value. With any other value, none is selected. */
  public static <T extends @Nullable Object> Field bindGroup(
      Map<? extends T, ? extends ToggleButton> buttons, State<T> state) {
    if (required(buttons, "bindGroup", "buttons").isEmpty()) {
      throw new IllegalArgumentException(
          "bindGroup() was given no button. Put them in the map first.");
    }
    return ValueBinding.of(TOOLKIT, FxControls.<T>group(new LinkedHashMap<>(buttons)), state);
  }

  /** Binds a slider. A value beyond its range is shown at the end, and stays in the state. */
  public static Field bindValue(Slider slider, State<Double> state) {
    return ValueBinding.of(
        TOOLKIT, FxControls.slider(required(slider, "bindValue", "slider")), state);
  }

  /** Binds a slider to whole numbers. The arrow keys move it by its block increment. */
  public static Field bindInteger(Slider slider, State<Integer> state) {
    return ValueBinding.of(
        TOOLKIT, FxControls.wholeSlider(required(slider, "bindInteger", "slider")), state);
  }

  /** Binds a spinner, which must have its value factory. */
  public static <T> Field bindValue(Spinner<T> spinner, State<T> state) {
    if (required(spinner, "bindValue", "spinner").getValueFactory() == null) {
      throw new IllegalArgumentException(
          "This spinner holds no value. Give it a value factory first.");
    }
    return ValueBinding.of(
        TOOLKIT, FxControls.of(spinner, spinner.getValueFactory().valueProperty()), state);
  }

  /** Binds the chosen item of a combo box. */
  public static <T> Field bindValue(ComboBox<T> box, State<@Nullable T> state) {
    return bindValue(required(box, "bindValue", "combo box").valueProperty(), state);
  }

  /** Binds any property, such as a date picker's value. Its bean is the widget. */
  public static <T extends @Nullable Object> Field bindValue(Property<T> property, State<T> state) {
    Object widget =
        requireNonNullElse(required(property, "bindValue", "property").getBean(), property);
    return ValueBinding.of(TOOLKIT, FxControls.of(widget, property), state);
  }

  /**
   * Binds the last selected item, or null. An item that is not in the list is selected when it
   * comes.
   */
  public static <T> Field bindSelection(ListView<T> list, State<@Nullable T> state) {
    required(list, "bindSelection", "list");
    return ValueBinding.of(
        TOOLKIT, FxControls.selection(list, list.getSelectionModel(), list.itemsProperty()), state);
  }

  /** As the other {@code bindSelection}, for a table. */
  public static <T> Field bindSelection(TableView<T> table, State<@Nullable T> state) {
    required(table, "bindSelection", "table");
    return ValueBinding.of(
        TOOLKIT,
        FxControls.selection(table, table.getSelectionModel(), table.itemsProperty()),
        state);
  }

  /** Lets the user select several items, and binds them, in the list's order. */
  public static <T> Field bindSelectedItems(ListView<T> list, State<List<T>> state) {
    required(list, "bindSelectedItems", "list");
    return ValueBinding.ofSeveral(
        TOOLKIT,
        FxControls.selectedItems(list, list.getSelectionModel(), list.itemsProperty()),
        state);
  }

  /** As the other {@code bindSelectedItems}, for a table. */
  public static <T> Field bindSelectedItems(TableView<T> table, State<List<T>> state) {
    required(table, "bindSelectedItems", "table");
    return ValueBinding.ofSeveral(
        TOOLKIT,
        FxControls.selectedItems(table, table.getSelectionModel(), table.itemsProperty()),
        state);
  }
}
