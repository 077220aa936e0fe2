package dev.sinew.javafx;

import static dev.sinew.javafx.Fx.listening;
import static java.util.Objects.requireNonNullElse;

import dev.sinew.ui.toolkit.Bindings;
import dev.sinew.ui.toolkit.Control;
import dev.sinew.ui.toolkit.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.beans.property.Property;
import javafx.beans.property.SimpleListProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import javafx.scene.control.MultipleSelectionModel;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.Slider;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;

/** How to read, write and listen to each kind of control. */
@SuppressWarnings("NullAway") // JavaFX's values may be null.
final class FxControls {
  private FxControls() {}

  static <T> Control<T> of(Object widget, Property<T> property) {
    return new Control<>(
        widget, property::getValue, property::setValue, changed -> listening(changed, property));
  }

  static Control<Double> slider(Slider slider) {
    return new Control<>(
        slider,
        slider::getValue,
        value -> slider.setValue(requireNonNullElse(value, slider.getMin())),
        changed ->
            listening(changed, slider.valueProperty(), slider.minProperty(), slider.maxProperty()),
        () -> List.of(slider.getMin(), slider.getMax()));
  }

  static <T> Control<T> group(Map<T, ToggleButton> buttons) {
    ToggleGroup group = new ToggleGroup();
    Fx.TOOLKIT.onThread(() -> buttons.values().forEach(button -> button.setToggleGroup(group)));
    return new Control<>(
        new Bindings.AnyOf(List.copyOf(buttons.values())),
        () ->
            buttons.entrySet().stream()
                .filter(each -> each.getValue() == group.getSelectedToggle())
                .findFirst()
                .map(Map.Entry::getKey)
                .orElse(null),
        value -> group.selectToggle(buttons.get(value)),
        changed -> listening(changed, group.selectedToggleProperty()));
  }

  static <T> Control<T> selection(
      Object view, MultipleSelectionModel<T> selection, ObservableValue<ObservableList<T>> items) {
    SimpleListProperty<T> current =
        new SimpleListProperty<>(); // It tells of a new list and of edits.
    current.bind(items);
    return new Control<>(
        view,
        () -> {
          int index = selection.getSelectedIndex();
          return (index >= 0 && index < current.size()) ? current.get(index) : null;
        },
        value ->
            IntStream.range(0, value == null ? 0 : current.size())
                .filter(index -> Rows.same(current.get(index), value))
                .findFirst()
                .ifPresentOrElse(selection::clearAndSelect, selection::clearSelection),
        changed -> listening(changed, selection.selectedItemProperty(), current));
  }

  static Control<Integer> wholeSlider(Slider slider) {
    Control<Double> exact = slider(slider);
    return new Control<>(
        slider,
        () -> (int) Math.round(slider.getValue()),
        value -> exact.writer().accept(value == null ? null : value.doubleValue()),
        exact.listening(),
        exact.setting());
  }

  static <T> Control<List<T>> selectedItems(
      Object view, MultipleSelectionModel<T> selection, ObservableValue<ObservableList<T>> items) {
    Fx.TOOLKIT.onThread(() -> selection.setSelectionMode(SelectionMode.MULTIPLE));
    SimpleListProperty<T> current = new SimpleListProperty<>();
    current.bind(items);
    // A table whose cells are selected has a row once for each of them.
    Supplier<IntStream> selected =
        () ->
            selection.getSelectedIndices().stream()
                .mapToInt(index -> index)
                .filter(index -> index >= 0 && index < current.size())
                .sorted()
                .distinct();
    return new Control<>(
        view,
        () -> selected.get().mapToObj(current::get).toList(),
        wanted -> {
          int[] indexes = Rows.indexesOf(wanted, current.size(), current::get);
          if (!Arrays.equals(indexes, selected.get().toArray())) {
            selection.clearSelection();
            if (indexes.length > 0) {
              selection.selectIndices(indexes[0], Arrays.copyOfRange(indexes, 1, indexes.length));
            }
          }
        },
        changed -> listening(changed, selection.getSelectedIndices(), current));
  }
}
