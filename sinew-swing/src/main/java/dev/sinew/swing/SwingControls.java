package dev.sinew.swing;

import static dev.sinew.swing.Swing.following;
import static java.util.Objects.requireNonNullElse;

import dev.sinew.ui.toolkit.Bindings;
import dev.sinew.ui.toolkit.Control;
import java.awt.event.ItemListener;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.swing.AbstractButton;
import javax.swing.ButtonGroup;
import javax.swing.JComboBox;
import javax.swing.JSlider;
import javax.swing.JSpinner;
import javax.swing.ListModel;
import javax.swing.event.ChangeListener;
import javax.swing.event.ListDataEvent;
import javax.swing.event.ListDataListener;

/** How to read, write and listen to each kind of control. */
@SuppressWarnings({"unchecked", "NullAway"}) // Swing's values are untyped, and may be null.
final class SwingControls {
  private SwingControls() {}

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

  static Runnable onData(ListModel<?> model, Runnable changed) {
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
