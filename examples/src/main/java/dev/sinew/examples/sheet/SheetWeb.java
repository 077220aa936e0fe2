package dev.sinew.examples.sheet;

import static dev.sinew.Signals.state;

import dev.sinew.State;
import dev.sinew.examples.Demo;
import dev.sinew.web.Page;
import dev.sinew.web.Template;
import dev.sinew.web.WebServer;
import java.util.List;

/** Serves one sheet to all tabs. An instance is the model of one tab. */
public final class SheetWeb {
  private static final List<List<String>> ORDER =
      List.of(
          List.of("Item", "Price", "Count", "Cost"),
          List.of("Tea", "3.5", "4", "=B2 * C2"),
          List.of("Cake", "4.25", "2", "=B3 * C3"),
          List.of("Total", "", "=sum(C2:C3)", "=sum(D2:D3)"));

  final Sheet sheet;
  final State<Sheet.Cell> chosen;

  private SheetWeb(Sheet sheet) {
    this.sheet = sheet;
    chosen = state(sheet.cell("D4"));
  }

  public static void main(String[] args) {
    Demo.serve(SheetWeb::start);
  }

  static WebServer start(int port) {
    Sheet sheet = new Sheet(6, 1, 12);
    for (int row = 0; row < ORDER.size(); row++) {
      for (int column = 0; column < ORDER.get(row).size(); column++) {
        sheet.cell(sheet.columns.get(column) + (row + 1)).text.set(ORDER.get(row).get(column));
      }
    }
    return WebServer.start(
        port, Page.of(Template.load(SheetWeb.class, "sheet.html"), tab -> new SheetWeb(sheet)));
  }

  List<Sheet.Cell> cellsIn(int row) {
    return sheet.columns.stream().map(column -> sheet.cell(column + row)).toList();
  }
}
