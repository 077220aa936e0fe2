package dev.sinew.examples.guis;

import static dev.sinew.examples.guis.SevenFx.button;
import static dev.sinew.examples.guis.SevenFx.row;
import static dev.sinew.javafx.FxSignals.bind;

import javafx.scene.Node;
import javafx.scene.control.Label;

final class CounterFx {
  private CounterFx() {}

  static Node view() {
    Counter counter = new Counter();
    Label count = new Label();
    bind(count.textProperty(), counter.count.map(String::valueOf));
    return row(count, button("Count", counter::increment, () -> true));
  }
}
