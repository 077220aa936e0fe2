package dev.sinew.javafx;

import dev.sinew.Scope;
import dev.sinew.ui.internal.PendingEntries;
import dev.sinew.ui.toolkit.ColumnCells;
import dev.sinew.ui.toolkit.Rows;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.geometry.Bounds;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/**
 * The edit that is going on in a table. JavaFX's own belongs to an index, and ends or goes astray
 * when rows move. This one belongs to an item, and its text field is shown by whichever cell has
 * that item.
 */
final class CellEditor<T> {
  private record Edit<T>(
      Rows.Row<T> row, TableColumn<T, ?> column, ColumnCells<T> cells, String atFirst) {}

  private static final String REFUSED =
      "-fx-focus-color: red; -fx-text-box-border: red; -fx-faint-focus-color: #ff000022";

  final TextField field = new TextField();
  private final TableView<T> table;
  private final Rows<T> rows;
  private final Scope scope;
  private final Map<TableColumn<T, ?>, ColumnCells<T>> columns = new HashMap<>();
  private final Set<EditableCell<T>> cells = Collections.newSetFromMap(new WeakHashMap<>());
  private final Tooltip tip = new Tooltip();
  private final PauseTransition tipTime = new PauseTransition(javafx.util.Duration.seconds(5));
  private final Runnable committing = this::commitIfShown;
  private @Nullable Edit<T> edit;

  CellEditor(TableView<T> table, Rows<T> rows, Scope scope) {
    this.table = table;
    this.rows = rows;
    this.scope = scope;
  }

  void add(TableColumn<T, @Nullable Object> column, ColumnCells<T> kind) {
    columns.put(column, kind);
    column.setCellFactory(
        unused -> {
          EditableCell<T> cell =
              new EditableCell<>(
                  this, kind, table.editableProperty().and(column.editableProperty()));
          cells.add(cell);
          return cell;
        });
  }

  void install() {
    table.setEditable(true);
    PendingEntries.addCellEditor(committing);
    table.addEventFilter(KeyEvent.KEY_PRESSED, this::onKey);
    table.addEventFilter(KeyEvent.KEY_TYPED, this::startByTyping);
    table
        .getItems()
        .addListener((InvalidationListener) unused -> Platform.runLater(this::followRow));
    // The field leaves the scene for a moment when it moves to another cell.
    field
        .focusedProperty()
        .addListener((property, was, isFocused) -> Platform.runLater(this::commitIfLeft));
    field.setPadding(new Insets(0, 2, 0, 2));
    tip.setHideOnEscape(false);
    tipTime.setOnFinished(event -> tip.hide());
  }

  Rows.@Nullable Row<T> rowAt(int index) {
    return index >= 0 && index < rows.size() ? rows.get(index) : null;
  }

  boolean isEditing(Rows.@Nullable Row<T> row, TableColumn<T, ?> column) {
    return edit != null
        && row != null
        && edit.column == column
        && Objects.equals(edit.row.key(), row.key());
  }

  /** Returns whether the cell is now being edited. */
  boolean start(int index, TableColumn<T, ?> column) {
    Rows.Row<T> row = rowAt(index);
    ColumnCells<T> kind = columns.get(column);
    if (row == null
        || kind == null
        || !kind.isTyped()
        || !table.isEditable()
        || !column.isEditable()
        || !commit()) {
      return false;
    }
    edit = new Edit<>(row, column, kind, kind.entryFor(row.item()));
    field.setStyle("");
    field.setText(edit.atFirst);
    showField(index, column);
    field.selectAll();
    return true;
  }

  /** Puts the field in its cell, scrolls there if need be, and gives the field the focus. */
  private void showField(int index, TableColumn<T, ?> column) {
    redrawCells();
    if (!isFieldInView()) {
      table.scrollTo(index);
      table.scrollToColumn(column);
      table.layout();
      redrawCells();
    }
    field.applyCss(); // Until it has a skin, which the next frame would make, a field drops keys.
    field.requestFocus();
  }

  private boolean isFieldInView() {
    return cells.stream().anyMatch(EditableCell::showsField);
  }

  private void redrawCells() {
    List.copyOf(cells).forEach(EditableCell::redraw);
  }

  private void onKey(KeyEvent event) {
    Edit<T> open = edit;
    if (open == null) {
      if (event.getTarget() == table
          && (event.getCode() == KeyCode.ENTER || event.getCode() == KeyCode.F2)
          && startAtTheFocus()) {
        event.consume();
      }
    } else if (event.getCode() == KeyCode.ESCAPE) {
      event.consume();
      tip.hide();
      end();
    } else if (event.getCode() == KeyCode.ENTER || event.getCode() == KeyCode.TAB) {
      event.consume();
      if (commit() && event.getCode() == KeyCode.TAB) {
        List<TableColumn<T, ?>> typed = typedColumns();
        int next = typed.indexOf(open.column) + (event.isShiftDown() ? -1 : 1);
        var unused =
            next >= 0 && next < typed.size() && start(rows.indexOf(open.row), typed.get(next));
      }
    }
  }

  private void startByTyping(KeyEvent event) {
    String letter = event.getCharacter();
    if (edit == null
        && event.getTarget() == table
        && !event.isShortcutDown()
        && !letter.isBlank()
        && !Character.isISOControl(letter.charAt(0))
        && startAtTheFocus()) {
      field.replaceSelection(letter);
      event.consume();
    }
  }

  /**
   * Starts to edit the cell that has the focus. Where whole rows are selected, the keyboard alone
   * gives no column the focus.
   */
  private boolean startAtTheFocus() {
    Object focused = table.getFocusModel().getFocusedCell().getTableColumn();
    return typedColumns().stream()
        .filter(
            each ->
                focused == null
                    || each == focused
                    || !table.getSelectionModel().isCellSelectionEnabled())
        .min(Comparator.comparing(each -> each != focused))
        .filter(column -> start(table.getFocusModel().getFocusedIndex(), column))
        .isPresent();
  }

  private List<TableColumn<T, ?>> typedColumns() {
    return table.getVisibleLeafColumns().stream()
        .filter(each -> columns.containsKey(each) && columns.get(each).isTyped())
        .toList();
  }

  /**
   * Returns false if the entry is refused. An untouched text must not undo what was written from
   * elsewhere meanwhile.
   */
  private boolean commit() {
    Edit<T> open = edit;
    if (open != null
        && !field.getText().equals(open.atFirst)
        && !write(open.row, open.cells, field.getText(), field)) {
      field.setStyle(REFUSED);
      return false;
    }
    end();
    return true;
  }

  /**
   * Writes to the row as it is now, if it is still there. Returns false, and shows why, if the
   * entry is refused.
   */
  boolean write(Rows.Row<T> row, ColumnCells<T> kind, @Nullable Object entry, Node control) {
    int index = rows.indexOf(row);
    Optional<String> problem =
        index < 0 ? Optional.empty() : kind.write(rows.get(index).item(), entry, scope);
    Bounds box = control.localToScreen(control.getLayoutBounds());
    tip.hide();
    if (problem.isPresent() && box != null) {
      tip.setText(problem.get());
      tip.show(table, box.getMinX(), box.getMaxY());
      tipTime.playFromStart();
    }
    return problem.isEmpty();
  }

  private void commitIfShown() {
    Window window = table.getScene() == null ? null : table.getScene().getWindow();
    var unused = window != null && window.isShowing() && commit();
  }

  private void commitIfLeft() {
    Scene scene = table.getScene();
    if (edit != null && (scene == null || scene.getFocusOwner() != field) && !commit()) {
      end();
    }
  }

  /**
   * Keeps the edit in view after the rows have changed, and ends it if its row has left. A row out
   * of view has no cell, so the field would lose the focus and commit a half-typed text.
   */
  private void followRow() {
    Edit<T> open = edit;
    if (open == null) {
      return;
    }
    int index = rows.indexOf(open.row);
    if (index < 0) {
      end();
      return;
    }
    table.layout();
    if (!isFieldInView()) {
      int anchor = field.getAnchor();
      int caret = field.getCaretPosition();
      showField(index, open.column);
      field.selectRange(anchor, caret); // A field selects all when it gains the focus.
    }
  }

  private void end() {
    if (edit != null) {
      edit = null;
      if (table.getScene() != null && table.getScene().getFocusOwner() == field) {
        table.requestFocus();
      }
      redrawCells();
    }
  }
}
