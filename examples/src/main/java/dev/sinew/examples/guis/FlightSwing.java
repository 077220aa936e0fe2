package dev.sinew.examples.guis;

import static dev.sinew.examples.guis.SevenSwing.button;
import static dev.sinew.examples.guis.SevenSwing.column;
import static dev.sinew.swing.SwingFields.bindText;
import static dev.sinew.swing.SwingFields.bindValue;
import static dev.sinew.swing.SwingSignals.bind;

import dev.sinew.State;
import dev.sinew.ui.Field;
import java.awt.Color;
import java.time.LocalDate;
import java.util.function.Supplier;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTextField;

final class FlightSwing {
  private FlightSwing() {}

  static JComponent view() {
    Flight flight = new Flight();
    JComboBox<String> kind = new JComboBox<>(new String[] {Flight.ONE_WAY, Flight.RETURN});
    JTextField start = new JTextField(24);
    JTextField back = new JTextField(24);
    JLabel booked = new JLabel();
    bindValue(kind, flight.kind);
    Field from = bindDate(start, flight.start, () -> true);
    Field to = bindDate(back, flight.back, flight::isReturn);
    bind(booked, JLabel::setText, flight.booked);
    return column(
        kind, start, back, button("Book", flight::book, () -> flight.canBook(from, to)), booked);
  }

  private static Field bindDate(JTextField input, State<LocalDate> date, Supplier<Boolean> isUsed) {
    Field field = bindText(input, date, Flight.DATE);
    bind(input, JTextField::setEnabled, isUsed);
    bind(
        input,
        JTextField::setBackground,
        () -> isUsed.get() && !field.isValid() ? Color.PINK : Color.WHITE);
    return field;
  }
}
