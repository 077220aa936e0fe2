package dev.sinew.swing;

import static dev.sinew.swing.Swing.following;
import static java.util.Objects.requireNonNullElse;

import dev.sinew.ui.toolkit.Bindings;
import dev.sinew.ui.toolkit.Control;
import dev.sinew.ui.toolkit.Rows;
import java.awt.event.ItemListener;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.swing.AbstractButton;
import javax.swing.ButtonGroup;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JList;
import javax.swing.JSlider;
import javax.swing.JSpinner;
import javax.swing.JTable;
import javax.swing.ListModel;
import javax.swing.ListSelectionModel;
import javax.swing.RowSorter;
import javax.swing.event.ChangeListener;
import javax.swing.event.ListDataEvent;
import javax.swing.event.ListDataListener;
import javax.swing.event.ListSelectionListener;
import javax.swing.event.RowSorterListener;
import javax.swing.event.TableModelListener;
import javax.swing.table.TableModel;

/** How to read, write and listen to each kind of control. */
@SuppressWarnings({"unchecked", "NullAway"}) // Swing's values are untyped, and may be null.
final class Controls {
  private Controls() {}

  static Control<Boolean> selected(AbstractButton button) {
    return new Control<>(
        button,
        button::isSelected,
        value -> button.setSelected(Objects.equals(value, true)),
        changed -> onItem(button, event -> changed.run()));
  }

  static <T> Control<T> group(Map<T, AbstractButton> buttons) {
    ButtonGroup group = new ButtonGroup();
    Swing.TOOLKIT.onThread(() -> buttons.values().forEach(group::add));
    return new Control<>(
        new Bindings.AnyOf(List.copyOf(buttons.values())),
        () ->
            buttons.entrySet().stream()
                .filter(each -> each.getValue().isSelected())
                .findFirst()
                .map(Map.Entry::getKey)
                .orElse(null),
        value -> {
          if (buttons.containsKey(value)) {
            buttons.get(value).setSelected(true);
          } else {
            group.clearSelection();
          }
        },
        changed -> {
          // One button is deselected before the next is selected, and that is no choice of nothing.
          ItemListener listener =
              event -> {
                if (event.getStateChange() == java.awt.event.ItemEvent.SELECTED) {
                  changed.run();
                }
              };
          List<Runnable> removers =
              buttons.values().stream().map(button -> onItem(button, listener)).toList();
          return () -> removers.forEach(Runnable::run);
        });
  }

  private static Runnable onItem(AbstractButton button, ItemListener listener) {
    return Swing.adding(button::addItemListener, button::removeItemListener, listener);
  }

  static Control<Integer> slider(JSlider slider) {
    return new Control<>(
        slider,
        slider::getValue,
        value -> slider.setValue(requireNonNullElse(value, slider.getMinimum())),
        changed ->
            Swing.<ChangeListener>adding(
                slider::addChangeListener, slider::removeChangeListener, event -> changed.run()),
        () -> List.of(slider.getMinimum(), slider.getMaximum()));
  }

  static <T> Control<T> spinner(JSpinner spinner) {
    return new Control<>(
        spinner,
        () -> (T) spinner.getValue(),
        value -> spinner.setValue(requireNonNullElse(value, spinner.getValue())),
        changed ->
            Swing.<ChangeListener>adding(
                spinner::addChangeListener, spinner::removeChangeListener, event -> changed.run()));
  }

  static <T> Control<T> comboBox(JComboBox<T> box) {
    return new Control<>(
        box,
        () -> (T) box.getSelectedItem(),
        value -> box.getModel().setSelectedItem(value),
        changed -> following(box, "model", changed, () -> onData(box.getModel(), changed)));
  }

  static <T> Control<T> selection(JList<T> list) {
    return selection(
        list,
        list.getSelectionModel(),
        () -> list.getModel().getSize(),
        index -> list.getModel().getElementAt(index),
        changed -> following(list, "model", changed, () -> onData(list.getModel(), changed)),
        List::of);
  }

  static <T> Control<T> selection(JTable table) {
    int[] sortings = {0};
    return selection(
        table,
        table.getSelectionModel(),
        table::getRowCount,
        index ->
            ((LiveTableModel<T>) table.getModel())
                .rows
                .get(table.convertRowIndexToModel(index))
                .item(),
        changed -> {
          Runnable sorted =
              () -> {
                sortings[0]++;
                changed.run();
              };
          Runnable ofModel = following(table, "model", changed, () -> onRows(table, changed));
          Runnable ofSorter = following(table, "rowSorter", sorted, () -> onSort(table, sorted));
          return () -> List.of(ofModel, ofSorter).forEach(Runnable::run);
        },
        () -> sortings[0]);
  }

  private static Runnable onRows(JTable table, Runnable changed) {
    TableModel model = table.getModel();
    return Swing.<TableModelListener>adding(
        model::addTableModelListener, model::removeTableModelListener, event -> changed.run());
  }

  /** A sorter tells its last listener first, so before the table redoes its selection. */
  private static Runnable onSort(JTable table, Runnable sorted) {
    RowSorter<?> sorter = table.getRowSorter();
    if (sorter == null) {
      return () -> {};
    }
    return Swing.<RowSorterListener>adding(
        sorter::addRowSorterListener,
        sorter::removeRowSorterListener,
        event -> {
          if (!(table.getModel() instanceof LiveTableModel<?> model && model.isUpdating)) {
            sorted.run();
          }
        });
  }

  private static <T> Control<T> selection(
      JComponent view,
      ListSelectionModel selection,
      IntSupplier size,
      IntFunction<T> item,
      Function<Runnable, Runnable> onItems,
      Supplier<Object> setting) {
    return new Control<>(
        view,
        () -> {
          int index = selection.getMinSelectionIndex();
          return (index >= 0 && index < size.getAsInt()) ? item.apply(index) : null;
        },
        value ->
            IntStream.range(0, value == null ? 0 : size.getAsInt())
                .filter(index -> Rows.same(item.apply(index), value))
                .findFirst()
                .ifPresentOrElse(
                    index -> selection.setSelectionInterval(index, index),
                    selection::clearSelection),
        changed -> {
          Runnable ofItems = onItems.apply(changed);
          Runnable ofSelection =
              Swing.<ListSelectionListener>adding(
                  selection::addListSelectionListener,
                  selection::removeListSelectionListener,
                  event -> changed.run());
          return () -> List.of(ofItems, ofSelection).forEach(Runnable::run);
        },
        setting);
  }

  private static Runnable onData(ListModel<?> model, Runnable changed) {
    return Swing.<ListDataListener>adding(
        model::addListDataListener, model::removeListDataListener, new AnyChange(changed));
  }

  private record AnyChange(Runnable changed) implements ListDataListener {
    @Override
    public void intervalAdded(ListDataEvent event) {
      changed.run();
    }

    @Override
    public void intervalRemoved(ListDataEvent event) {
      changed.run();
    }

    @Override
    public void contentsChanged(ListDataEvent event) {
      changed.run();
    }
  }
}
