package dev.sinew.examples.guis;

import static dev.sinew.javafx.FxLists.bindRows;

import javafx.scene.Node;
import javafx.scene.control.TableView;

final class SpreadsheetFx {
  private SpreadsheetFx() {}

  static Node view() {
    Spreadsheet sheet = new Spreadsheet();
    TableView<Integer> table = new TableView<>();
    table.getSelectionModel().setCellSelectionEnabled(true);
    table.setPrefSize(500, 300);
    bindRows(table, sheet.rows, sheet.columns);
    table.getColumns().forEach(column -> column.setPrefWidth(75));
    return table;
  }
}
