package dev.sinew.examples.guis;

import static dev.sinew.Signals.state;

import dev.sinew.State;
import dev.sinew.ui.Converter;
import dev.sinew.ui.Field;
import java.time.LocalDate;
import java.time.ZoneId;

final class Flight {
  static final String ONE_WAY = "one-way flight";
  static final String RETURN = "return flight";
  static final Converter<LocalDate> DATE = Converter.date("dd.MM.yyyy");

  final State<String> kind = state(ONE_WAY);
  final State<LocalDate> start = state(LocalDate.now(ZoneId.systemDefault()));
  final State<LocalDate> back = state(start.get());
  final State<String> booked = state(" ");

  boolean isReturn() {
    return kind.get().equals(RETURN);
  }

  boolean canBook(Field startField, Field backField) {
    return startField.isValid()
        && (!isReturn() || (backField.isValid() && !back.get().isBefore(start.get())));
  }

  void book() {
    booked.set(
        "Booked for "
            + DATE.format(start.get())
            + (isReturn() ? ", back on " + DATE.format(back.get()) : "")
            + ".");
  }
}
