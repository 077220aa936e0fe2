package dev.sinew.swing;

import static dev.sinew.internal.Arguments.required;
import static dev.sinew.swing.Swing.TOOLKIT;

import dev.sinew.State;
import dev.sinew.ui.Converter;
import dev.sinew.ui.Field;
import dev.sinew.ui.toolkit.TextBinding;
import dev.sinew.ui.toolkit.ValueBinding;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.swing.AbstractButton;
import javax.swing.JComboBox;
import javax.swing.JList;
import javax.swing.JSlider;
import javax.swing.JSpinner;
import javax.swing.JTable;
import javax.swing.text.JTextComponent;
import org.jspecify.annotations.Nullable;

/**
 * Binds Swing controls to states in both directions: import these statically.
 *
 * <pre>{@code
 * bindText(nameField, name);
 * Field age = bindText(ageField, years, Converter.integer());
 * bindSelected(doneBox, Stores.state(todo, Todo::done));
 * }</pre>
 *
 * <p>An edit writes the state at once. The other way, each follows its widget as {@link
 * SwingSignals#bind} does, and touches it only if it shows something else.
 */
@SuppressWarnings({
  "exports",
  "NullAway"
}) // On JDK 17 it misses the nullable bounds in class files.
public final class SwingFields {
  private SwingFields() {}

  /** Binds the text. A change from elsewhere leaves the caret with the text around it. */
  public static Field bindText(JTextComponent field, State<String> state) {
    return bindText(field, state, Converter.text());
  }

  /**
   * Binds the text to a value. What the user types stays until the focus leaves, and then gives way
   * to the model's form.
   */
  public static <T extends @Nullable Object> Field bindText(
      JTextComponent field, State<T> state, Converter<T> converter) {
    return TextBinding.of(
        TOOLKIT, new SwingText(required(field, "bindText", "field")), state, converter);
  }

  /**
   * As {@code bindText}, but it writes only on Enter, when the focus leaves, or before an {@code
   * onAction} handler.
   */
  public static Field bindTextOnCommit(JTextComponent field, State<String> state) {
    return bindTextOnCommit(field, state, Converter.text());
  }

  /**
   * As the other {@code bindTextOnCommit}, for a value. A write from elsewhere leaves an
   * uncommitted text alone.
   */
  public static <T extends @Nullable Object> Field bindTextOnCommit(
      JTextComponent field, State<T> state, Converter<T> converter) {
    return TextBinding.onCommit(
        TOOLKIT, new SwingText(required(field, "bindTextOnCommit", "field")), state, converter);
  }

  /** Binds a check box or a toggle button. */
  public static Field bindSelected(AbstractButton button, State<Boolean> state) {
    return ValueBinding.of(
        TOOLKIT, SwingControls.selected(required(button, "bindSelected", "button")), state);
  }

  /** Makes the buttons a group, each for one value. With any other value, none is selected. */
  public static <T extends @Nullable Object> Field bindGroup(
      Map<? extends T, ? extends AbstractButton> buttons, State<T> state) {
    if (required(buttons, "bindGroup", "buttons").isEmpty()) {
      throw new IllegalArgumentException(
          "bindGroup() was given no button. Put them in the map first.");
    }
    return ValueBinding.of(TOOLKIT, SwingControls.<T>group(new LinkedHashMap<>(buttons)), state);
  }

  /** Binds a slider. A value beyond its range is shown at the end, and stays in the state. */
  public static Field bindValue(JSlider slider, State<Integer> state) {
    return ValueBinding.of(
        TOOLKIT, SwingControls.slider(required(slider, "bindValue", "slider")), state);
  }

  /** Binds a spinner, whose model must hold values of the state's type. */
  public static <T> Field bindValue(JSpinner spinner, State<T> state) {
    return ValueBinding.of(
        TOOLKIT, SwingControls.<T>spinner(required(spinner, "bindValue", "spinner")), state);
  }

  /** Binds the chosen item of a combo box. */
  public static <T> Field bindValue(JComboBox<T> box, State<@Nullable T> state) {
    return ValueBinding.of(
        TOOLKIT, SwingControls.comboBox(required(box, "bindValue", "combo box")), state);
  }

  /**
   * Binds the first selected item, or null. An item that is not in the list is selected when it
   * comes.
   */
  public static <T> Field bindSelection(JList<T> list, State<@Nullable T> state) {
    return ValueBinding.of(
        TOOLKIT, SelectionControls.of(required(list, "bindSelection", "list")).first(), state);
  }

  /**
   * As the other {@code bindSelection}, for a table whose model is from {@link SwingLists}.
   *
   * @throws IllegalArgumentException if it is another model, whose rows are no objects
   */
  public static <T> Field bindSelection(JTable table, State<@Nullable T> state) {
    return ValueBinding.of(
        TOOLKIT, SelectionControls.<T>of(requireRows(table, "bindSelection")).first(), state);
  }

  /**
   * Binds all the selected items, in the list's order. The list's selection mode must allow
   * several, as it does at first.
   */
  public static <T> Field bindSelectedItems(JList<T> list, State<List<T>> state) {
    return ValueBinding.ofSeveral(
        TOOLKIT, SelectionControls.of(required(list, "bindSelectedItems", "list")).all(), state);
  }

  /** As the other {@code bindSelectedItems}, for a table whose model is from {@link SwingLists}. */
  public static <T> Field bindSelectedItems(JTable table, State<List<T>> state) {
    return ValueBinding.ofSeveral(
        TOOLKIT, SelectionControls.<T>of(requireRows(table, "bindSelectedItems")).all(), state);
  }

  private static JTable requireRows(JTable table, String method) {
    required(table, method, "table");
    if (TOOLKIT.scheduler().isCurrent() && !(table.getModel() instanceof LiveTableModel)) {
      throw new IllegalArgumentException(
          method + "() cannot tell the items of this table. Call bindRows() first.");
    }
    return table;
  }
}
