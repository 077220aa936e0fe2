package dev.sinew.examples.guis;

import static dev.sinew.examples.guis.SevenSwing.row;
import static dev.sinew.swing.SwingFields.bindText;

import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTextField;

@SuppressWarnings("NullAway") // On JDK 17 it misses the nullable bounds in class files.
final class TemperatureSwing {
  private TemperatureSwing() {}

  static JComponent view() {
    Temperature temperature = new Temperature();
    JTextField celsius = new JTextField(6);
    JTextField fahrenheit = new JTextField(6);
    bindText(celsius, temperature.celsius, Temperature.DEGREES);
    bindText(fahrenheit, temperature.fahrenheit, Temperature.DEGREES);
    return row(celsius, new JLabel("Celsius ="), fahrenheit, new JLabel("Fahrenheit"));
  }
}
