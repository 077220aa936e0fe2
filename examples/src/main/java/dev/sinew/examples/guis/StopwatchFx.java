package dev.sinew.examples.guis;

import static dev.sinew.examples.guis.SevenFx.button;
import static dev.sinew.examples.guis.SevenFx.column;
import static dev.sinew.examples.guis.SevenFx.row;
import static dev.sinew.javafx.FxFields.bindInteger;
import static dev.sinew.javafx.FxSignals.bind;
import static dev.sinew.javafx.FxSignals.every;

import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.Slider;

final class StopwatchFx {
  private StopwatchFx() {}

  static Node view() {
    Stopwatch watch = new Stopwatch();
    ProgressBar gauge = new ProgressBar();
    gauge.setMaxWidth(Double.MAX_VALUE);
    Label elapsed = new Label();
    Slider duration = new Slider(0, Stopwatch.LONGEST, 0);
    duration.setBlockIncrement(1);
    bind(gauge.progressProperty(), watch::progress);
    bind(elapsed.textProperty(), watch::text);
    bindInteger(duration, watch.duration);
    every(Stopwatch.TICK, watch::tick);
    return column(
        gauge,
        elapsed,
        row(new Label("Duration"), duration),
        button("Reset", watch::reset, () -> true));
  }
}
