package dev.sinew.javafx;

import static java.util.Objects.requireNonNullElse;

import dev.sinew.ui.toolkit.TextChange;
import dev.sinew.ui.toolkit.TextControl;
import java.util.List;
import javafx.event.EventHandler;
import javafx.scene.Scene;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;

/** A JavaFX text control, as a binding sees it. */
record FxText(TextInputControl widget) implements TextControl {
  @Override
  public String text() {
    return requireNonNullElse(widget.getText(), "");
  }

  /** By setText, since that alone clears what there is to undo. */
  @Override
  public void write(String text, boolean isAnotherRecords) {
    String before = text();
    TextChange change = TextChange.between(before, text);
    int anchor = change.caret(widget.getAnchor(), before.length());
    int caret = change.caret(widget.getCaretPosition(), before.length());
    if (!(widget instanceof TextArea area)) {
      widget.setText(text);
      widget.selectRange(anchor, caret);
    } else if (isAnotherRecords || (before.isEmpty() && !hasFocus())) {
      area.setText(text);
    } else {
      double top = area.getScrollTop();
      double left = area.getScrollLeft();
      area.setText(text);
      area.selectRange(anchor, caret);
      area.setScrollTop(top);
      area.setScrollLeft(left);
    }
  }

  /** Also while another window is the active one. */
  @Override
  public boolean hasFocus() {
    Scene scene = widget.getScene();
    return widget.isFocused() || (scene != null && scene.getFocusOwner() == widget);
  }

  @Override
  public Runnable listen(Runnable changed, Runnable focusLost) {
    Runnable ofText = Fx.listening(changed, widget.textProperty());
    Runnable ofFocus =
        Fx.listening(
            () -> {
              if (!widget.isFocused() && !hasFocus()) {
                focusLost.run();
              }
            },
            widget.focusedProperty());
    return () -> List.of(ofText, ofFocus).forEach(Runnable::run);
  }

  @Override
  public Runnable listenForCommit(Runnable commit) {
    EventHandler<KeyEvent> onKey =
        event -> {
          if (event.getCode() == KeyCode.ENTER && widget instanceof TextField) {
            commit.run();
          }
        };
    widget.addEventFilter(KeyEvent.KEY_PRESSED, onKey);
    Runnable ofFocus =
        Fx.listening(
            () -> {
              if (!widget.isFocused()) {
                commit.run();
              }
            },
            widget.focusedProperty());
    return () -> {
      widget.removeEventFilter(KeyEvent.KEY_PRESSED, onKey);
      ofFocus.run();
    };
  }
}
