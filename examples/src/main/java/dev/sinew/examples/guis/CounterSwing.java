package dev.sinew.examples.guis;

import static dev.sinew.examples.guis.SevenSwing.button;
import static dev.sinew.examples.guis.SevenSwing.row;
import static dev.sinew.swing.SwingSignals.bind;

import javax.swing.JComponent;
import javax.swing.JLabel;

final class CounterSwing {
  private CounterSwing() {}

  static JComponent view() {
    Counter counter = new Counter();
    JLabel count = new JLabel();
    bind(count, JLabel::setText, counter.count.map(String::valueOf));
    return row(count, button("Count", counter::increment, () -> true));
  }
}
