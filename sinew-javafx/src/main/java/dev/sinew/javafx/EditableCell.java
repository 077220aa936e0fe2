package dev.sinew.javafx;

import dev.sinew.ui.toolkit.ColumnCells;
import dev.sinew.ui.toolkit.Rows;
import java.util.List;
import java.util.Objects;
import javafx.application.Platform;
import javafx.beans.binding.BooleanExpression;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.TableCell;
import org.jspecify.annotations.Nullable;

/**
 * A cell of an editable column. It shows a text, the table's one text field, a check box or a
 * choice.
 */
@SuppressWarnings("NullAway") // JavaFX takes null for no text and no graphic.
final class EditableCell<T> extends TableCell<T, @Nullable Object> {
  private final CellEditor<T> editor;
  private final ColumnCells<T> kind;
  private final @Nullable Node chooser;

  /** The row whose choices are open. The cell may be given another before the user has chosen. */
  private Rows.@Nullable Row<T> choosingFor;

  private boolean isDrawing;

  EditableCell(CellEditor<T> editor, ColumnCells<T> kind, BooleanExpression isEditable) {
    this.editor = editor;
    this.kind = kind;
    chooser = kind.isTyped() ? null : kind.column.type().isEnum() ? choiceBox() : checkBox();
    indexProperty().addListener(unused -> redraw());
    if (chooser != null) {
      chooser.disableProperty().bind(isEditable.not());
    }
  }

  private Node checkBox() {
    CheckBox box = new CheckBox();
    box.setOnAction(event -> choose(box.isSelected()));
    setAlignment(Pos.CENTER);
    return box;
  }

  private Node choiceBox() {
    ChoiceBox<Object> box = new ChoiceBox<>();
    box.getItems().addAll(List.of(kind.column.type().getEnumConstants()));
    // Not onShowing, which a ChoiceBox also calls when it closes.
    box.showingProperty().addListener((property, was, isOpen) -> noteChoosing(isOpen));
    box.valueProperty().addListener((property, before, now) -> choose(now));
    return box;
  }

  /** A box closes before it takes the chosen value, so the row is kept a moment longer. */
  private void noteChoosing(boolean isOpen) {
    if (isOpen) {
      choosingFor = editor.rowAt(getIndex());
    } else {
      Platform.runLater(
          () -> {
            choosingFor = null;
            redraw();
          });
    }
  }

  private void choose(@Nullable Object value) {
    Rows.Row<T> row = choosingFor != null ? choosingFor : editor.rowAt(getIndex());
    if (!isDrawing && row != null) {
      var unused = editor.write(row, kind, value, this);
      Platform.runLater(this::redraw); // The model may have made something else of it.
    }
  }

  /** A double click and {@code TableView.edit} lead here. */
  @Override
  public void startEdit() {
    if (getTableView().getEditingCell() != null) {
      getTableView().edit(-1, null);
    }
    var unused = editor.start(getIndex(), getTableColumn());
  }

  @Override
  protected void updateItem(@Nullable Object value, boolean isEmpty) {
    super.updateItem(value, isEmpty);
    redraw();
  }

  /**
   * Says whether this cell is one of the visible rows. A table keeps a hidden cell for measuring,
   * which must not take the field.
   */
  private boolean isOnShow() {
    return getTableRow() != null
        && getTableRow().getParent() != null
        && getTableRow().getParent().getStyleClass().contains("sheet");
  }

  boolean showsField() {
    return editor.field.getParent() == this && isOnShow() && getTableRow().isVisible();
  }

  @SuppressWarnings("unchecked") // It is the box that choiceBox() made.
  void redraw() {
    isDrawing = true;
    if (chooser instanceof CheckBox box) {
      box.setSelected(Objects.equals(getItem(), true));
    } else if (chooser != null && choosingFor == null) {
      ((ChoiceBox<Object>) chooser).setValue(getItem());
    }
    isDrawing = false;
    Node control =
        isEmpty()
            ? null
            : chooser != null
                ? chooser
                : isOnShow() && editor.isEditing(editor.rowAt(getIndex()), getTableColumn())
                    ? editor.field
                    : null;
    if (control != null && getGraphic() == control && control.getParent() != this) {
      setGraphic(null); // Another cell has had it meanwhile.
    }
    setGraphic(control);
    setText(isEmpty() || control != null ? null : kind.textOf(getItem()));
  }
}
