package dev.sinew.examples.guis;

import static dev.sinew.examples.guis.SevenSwing.button;
import static dev.sinew.examples.guis.SevenSwing.column;
import static dev.sinew.examples.guis.SevenSwing.row;
import static dev.sinew.swing.SwingFields.bindValue;
import static dev.sinew.swing.SwingSignals.bind;
import static dev.sinew.swing.SwingSignals.every;

import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JProgressBar;
import javax.swing.JSlider;

final class StopwatchSwing {
  private StopwatchSwing() {}

  static JComponent view() {
    Stopwatch watch = new Stopwatch();
    JProgressBar gauge = new JProgressBar(0, 1000);
    JLabel elapsed = new JLabel();
    JSlider duration = new JSlider(0, Stopwatch.LONGEST);
    bind(gauge, JProgressBar::setValue, () -> (int) (watch.progress() * 1000));
    bind(elapsed, JLabel::setText, watch::text);
    bindValue(duration, watch.duration);
    every(Stopwatch.TICK, watch::tick);
    return column(
        gauge,
        elapsed,
        row(new JLabel("Duration"), duration),
        button("Reset", watch::reset, () -> true));
  }
}
