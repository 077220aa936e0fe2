package dev.sinew.examples.guis;

import static dev.sinew.examples.guis.SevenFx.button;
import static dev.sinew.examples.guis.SevenFx.column;
import static dev.sinew.javafx.FxFields.bindText;
import static dev.sinew.javafx.FxFields.bindValue;
import static dev.sinew.javafx.FxSignals.bind;

import dev.sinew.State;
import dev.sinew.ui.Field;
import java.time.LocalDate;
import java.util.function.Supplier;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;

final class FlightFx {
  private FlightFx() {}

  static Node view() {
    Flight flight = new Flight();
    ComboBox<String> kind =
        new ComboBox<>(FXCollections.observableArrayList(Flight.ONE_WAY, Flight.RETURN));
    TextField start = new TextField();
    TextField back = new TextField();
    Label booked = new Label();
    bindValue(kind, flight.kind);
    Field from = bindDate(start, flight.start, () -> true);
    Field to = bindDate(back, flight.back, flight::isReturn);
    bind(booked.textProperty(), flight.booked);
    return column(
        kind, start, back, button("Book", flight::book, () -> flight.canBook(from, to)), booked);
  }

  private static Field bindDate(TextField input, State<LocalDate> date, Supplier<Boolean> isUsed) {
    Field field = bindText(input, date, Flight.DATE);
    bind(input.disableProperty(), () -> !isUsed.get());
    bind(
        input.styleProperty(),
        () -> isUsed.get() && !field.isValid() ? "-fx-control-inner-background: pink" : "");
    return field;
  }
}
