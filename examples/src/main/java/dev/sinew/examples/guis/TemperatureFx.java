package dev.sinew.examples.guis;

import static dev.sinew.examples.guis.SevenFx.row;
import static dev.sinew.javafx.FxFields.bindText;

import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;

@SuppressWarnings("NullAway") // On JDK 17 it misses the nullable bounds in class files.
final class TemperatureFx {
  private TemperatureFx() {}

  static Node view() {
    Temperature temperature = new Temperature();
    TextField celsius = new TextField();
    TextField fahrenheit = new TextField();
    bindText(celsius, temperature.celsius, Temperature.DEGREES);
    bindText(fahrenheit, temperature.fahrenheit, Temperature.DEGREES);
    return row(celsius, new Label("Celsius ="), fahrenheit, new Label("Fahrenheit"));
  }
}
