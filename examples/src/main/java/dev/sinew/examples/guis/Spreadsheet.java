package dev.sinew.examples.guis;

import dev.sinew.examples.sheet.Sheet;
import dev.sinew.store.DerivedList;
import dev.sinew.ui.Column;
import dev.sinew.ui.Converter;
import java.util.List;
import java.util.stream.Stream;

/** Cells, on the sheet of the web demo. A cell shows its result, and is edited as its formula. */
final class Spreadsheet {
  private final Sheet sheet = new Sheet(26, 0, 99);

  final List<Integer> rows = DerivedList.following(() -> sheet.rows);
  final List<Column<Integer>> columns =
      Stream.concat(
              Stream.of(Column.<Integer, Integer>of("", Integer.class, row -> row)),
              sheet.columns.stream().map(this::column))
          .map(Column::unsortable)
          .toList();

  private Column<Integer> column(String letter) {
    return Column.<Integer, String>of(letter, String.class, row -> sheet.shown(letter + row))
        .editable(
            row -> sheet.text(letter + row).get(),
            (row, text) -> sheet.text(letter + row).set(text),
            Converter.text());
  }
}
