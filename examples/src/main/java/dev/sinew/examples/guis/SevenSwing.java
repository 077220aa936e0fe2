package dev.sinew.examples.guis;

import static java.util.Objects.requireNonNull;

import dev.sinew.examples.Demo;
import dev.sinew.swing.SwingComponents;
import dev.sinew.swing.SwingSignals;
import java.awt.EventQueue;
import java.awt.FlowLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JPanel;
import javax.swing.WindowConstants;

/** Opens the task that -Dtask names in Swing, and has the layout that the views share. */
public final class SevenSwing {
  private static final Map<String, Supplier<JComponent>> TASKS =
      Map.of(
          "counter",
          CounterSwing::view,
          "temperature",
          TemperatureSwing::view,
          "flight",
          FlightSwing::view,
          "timer",
          StopwatchSwing::view,
          "crud",
          CrudSwing::view,
          "circles",
          CirclesSwing::view,
          "cells",
          SpreadsheetSwing::view);

  private SevenSwing() {}

  public static void main(String[] args) {
    String task = Demo.choose("task", "crud", TASKS.keySet());
    Demo.requireDisplay();
    EventQueue.invokeLater(() -> open(task));
  }

  /** As a component, the view ends with its window, and so does its timer. */
  static JFrame open(String task) {
    JComponent content =
        SwingComponents.component(
            () -> {
              JComponent view = requireNonNull(TASKS.get(task)).get();
              return () -> view;
            });
    content.setBorder(BorderFactory.createEmptyBorder(12, 12, 12, 12));
    JFrame window = new JFrame(task);
    window.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
    window.add(content);
    window.pack();
    window.setVisible(true);
    return window;
  }

  static JButton button(String text, Runnable action, Supplier<Boolean> isEnabled) {
    JButton button = new JButton(text);
    SwingSignals.onAction(button, action);
    SwingSignals.bind(button, JButton::setEnabled, isEnabled);
    return button;
  }

  static JComponent row(JComponent... parts) {
    JPanel row = new JPanel(new FlowLayout(FlowLayout.LEADING, 6, 0));
    Stream.of(parts).forEach(row::add);
    return row;
  }

  static JComponent column(JComponent... parts) {
    JPanel column = new JPanel(new GridBagLayout());
    for (JComponent part : parts) {
      double weight = part.getPreferredSize().height > 100 ? 1 : 0;
      column.add(
          part,
          new GridBagConstraints(
              0,
              GridBagConstraints.RELATIVE,
              1,
              1,
              1,
              weight,
              GridBagConstraints.CENTER,
              GridBagConstraints.BOTH,
              new Insets(4, 0, 4, 0),
              0,
              0));
    }
    return column;
  }
}
