package dev.sinew.examples.market;

import static dev.sinew.javafx.FxFields.bindText;
import static dev.sinew.javafx.FxLists.bindRows;
import static dev.sinew.javafx.FxSignals.bind;

import dev.sinew.examples.Demo;
import dev.sinew.javafx.FxSignals;
import javafx.application.Platform;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;

/** The market in a JavaFX table. */
public final class MarketFx {
  private MarketFx() {}

  public static void main(String[] args) {
    Demo.requireDisplay();
    Market market = new Market();
    Platform.startup(
        () -> {
          TextField search = new TextField();
          bindText(search, market.search);
          TableView<Market.Quote> table = new TableView<>();
          table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
          bindRows(table, market.shown, Market.COLUMNS);
          Label status = new Label();
          bind(status.textProperty(), market::status);

          HBox top = new HBox(8, new Label("Symbol contains:"), search);
          top.setAlignment(Pos.CENTER_LEFT);
          HBox.setHgrow(search, Priority.ALWAYS);
          VBox all = new VBox(8, top, table, status);
          all.setPadding(new Insets(12));
          VBox.setVgrow(table, Priority.ALWAYS);
          Stage window = new Stage();
          window.setTitle("Market");
          window.setScene(new Scene(all, 640, 420));
          window.show();
          // Under some window managers, JavaFX opens its first window at 200 by 200.
          window.setMinWidth(640);
          window.setMinHeight(420);
          market.open(FxSignals.scheduler());
        });
  }
}
