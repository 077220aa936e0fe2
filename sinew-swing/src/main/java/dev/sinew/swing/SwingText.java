package dev.sinew.swing;

import dev.sinew.ui.toolkit.TextChange;
import dev.sinew.ui.toolkit.TextControl;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.FocusListener;
import java.awt.event.KeyAdapter;
import java.awt.event.KeyEvent;
import java.awt.event.KeyListener;
import java.util.List;
import javax.swing.JTextField;
import javax.swing.event.DocumentListener;
import javax.swing.event.UndoableEditEvent;
import javax.swing.event.UndoableEditListener;
import javax.swing.text.AbstractDocument;
import javax.swing.text.BadLocationException;
import javax.swing.text.Document;
import javax.swing.text.JTextComponent;
import javax.swing.undo.AbstractUndoableEdit;
import org.jspecify.annotations.Nullable;

/** A Swing text component, as a binding sees it. */
final class SwingText implements TextControl {
  /**
   * Swing's undo is the program's own, behind any listener. An edit that cannot be undone ends it.
   */
  @SuppressWarnings("serial")
  private static final class EndOfUndo extends AbstractUndoableEdit {
    @Override
    public boolean canUndo() {
      return false;
    }
  }

  private final JTextComponent field;
  private @Nullable TextListener listener;

  /** The focus is in a menu or another window, and will come back. */
  private boolean isAwayForAMoment;

  SwingText(JTextComponent field) {
    this.field = field;
  }

  @Override
  public Object widget() {
    return field;
  }

  @Override
  public String text() {
    try {
      return field.getDocument().getText(0, field.getDocument().getLength());
    } catch (BadLocationException e) {
      throw new IllegalStateException("Another thread changed the document.", e);
    }
  }

  @Override
  public void write(String text, boolean isAnotherRecords) {
    String before = text();
    TextChange change = TextChange.between(before, text);
    boolean opensAtItsStart =
        !(field instanceof JTextField) && (isAnotherRecords || (before.isEmpty() && !hasFocus()));
    int mark = opensAtItsStart ? 0 : change.caret(field.getCaret().getMark(), before.length());
    int dot = opensAtItsStart ? 0 : change.caret(field.getCaret().getDot(), before.length());
    if (field.getDocument() instanceof AbstractDocument document) {
      replace(document, change);
    } else {
      field.setText(text);
    }
    field.getCaret().setDot(mark);
    field.getCaret().moveDot(Math.min(dot, field.getDocument().getLength()));
  }

  /**
   * Replaces only the text that differs, so that the scroll position and the rest of the styles
   * stay.
   */
  private static void replace(AbstractDocument document, TextChange change) {
    List<UndoableEditListener> undoers = List.of(document.getUndoableEditListeners());
    undoers.forEach(document::removeUndoableEditListener);
    try {
      document.replace(change.start(), change.end() - change.start(), change.inserted(), null);
    } catch (BadLocationException e) {
      throw new IllegalStateException("Another thread changed the document.", e);
    } finally {
      for (int i = undoers.size() - 1; i >= 0; i--) {
        document.addUndoableEditListener(undoers.get(i));
        undoers.get(i).undoableEditHappened(new UndoableEditEvent(document, new EndOfUndo()));
      }
    }
  }

  @Override
  public boolean hasFocus() {
    return field.isFocusOwner() || isAwayForAMoment;
  }

  @Override
  public boolean isMidEdit() {
    return listener != null && listener.isMidEdit();
  }

  @Override
  public Runnable listen(Runnable changed, Runnable focusLost) {
    TextListener edits = new TextListener(changed);
    listener = edits;
    Runnable ofText =
        Swing.following(
            field,
            "document",
            changed,
            () -> {
              Document document = field.getDocument();
              return Swing.<DocumentListener>adding(
                  document::addDocumentListener, document::removeDocumentListener, edits);
            });
    Runnable ofFocus =
        Swing.<FocusListener>adding(
            field::addFocusListener,
            field::removeFocusListener,
            new FocusAdapter() {
              @Override
              public void focusLost(FocusEvent event) {
                isAwayForAMoment = event.isTemporary();
                if (!event.isTemporary()) {
                  TextListener.tellOfRemovals();
                  focusLost.run();
                }
              }
            });
    return () -> List.of(ofText, ofFocus).forEach(Runnable::run);
  }

  /** An action listener would keep Enter from the window's default button. */
  @Override
  public Runnable listenForCommit(Runnable commit) {
    Runnable afterRemovals =
        () -> {
          TextListener.tellOfRemovals();
          commit.run();
        };
    Runnable ofKeys =
        Swing.<KeyListener>adding(
            field::addKeyListener,
            field::removeKeyListener,
            new KeyAdapter() {
              @Override
              public void keyPressed(KeyEvent event) {
                if (event.getKeyCode() == KeyEvent.VK_ENTER && field instanceof JTextField) {
                  afterRemovals.run();
                }
              }
            });
    Runnable ofFocus =
        Swing.<FocusListener>adding(
            field::addFocusListener,
            field::removeFocusListener,
            new FocusAdapter() {
              @Override
              public void focusLost(FocusEvent event) {
                afterRemovals.run();
              }
            });
    return () -> List.of(ofKeys, ofFocus).forEach(Runnable::run);
  }
}
