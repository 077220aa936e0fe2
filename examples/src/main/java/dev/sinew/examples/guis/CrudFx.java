package dev.sinew.examples.guis;

import static dev.sinew.examples.guis.SevenFx.button;
import static dev.sinew.examples.guis.SevenFx.column;
import static dev.sinew.examples.guis.SevenFx.row;
import static dev.sinew.javafx.FxFields.bindSelection;
import static dev.sinew.javafx.FxFields.bindText;
import static dev.sinew.javafx.FxLists.bindRows;

import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

@SuppressWarnings("NullAway") // On JDK 17 it misses the nullable bounds in class files.
final class CrudFx {
  private CrudFx() {}

  static Node view() {
    Crud crud = new Crud();
    TextField prefix = new TextField();
    TextField name = new TextField();
    TextField surname = new TextField();
    name.setPrefColumnCount(10);
    surname.setPrefColumnCount(10);
    TableView<Crud.Person> table = new TableView<>();
    table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
    table.setPrefHeight(180);
    VBox.setVgrow(table, Priority.ALWAYS);
    bindText(prefix, crud.prefix);
    bindRows(table, crud.shown, Crud.COLUMNS);
    bindSelection(table, crud.selected);
    bindText(name, crud.name);
    bindText(surname, crud.surname, Crud.FILLED_IN);
    return column(
        row(new Label("Filter prefix"), prefix),
        table,
        row(new Label("Name"), name, new Label("Surname"), surname),
        row(
            button("Create", crud::create, crud.form::isValid),
            button("Update", crud.form::save, crud::canUpdate),
            button("Cancel", crud.form::cancel, crud.form::isDirty),
            button("Delete", crud::delete, crud::hasSelection)));
  }
}
