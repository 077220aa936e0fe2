package dev.sinew.swing;

import java.awt.EventQueue;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;

/**
 * Tells of whole edits of a document. Swing replaces text by a removal and an insertion, and the
 * text in between is nothing that the user entered. So a removal counts only with the insertion
 * that follows, or else before the next handler or a moment later.
 */
final class TextListener implements DocumentListener {
  /** For the event dispatch thread. */
  private static final Set<TextListener> WITH_REMOVAL = new LinkedHashSet<>();

  private final Runnable changed;

  TextListener(Runnable changed) {
    this.changed = changed;
  }

  static void tellOfRemovals() {
    List.copyOf(WITH_REMOVAL).forEach(TextListener::tell);
  }

  @Override
  public void insertUpdate(DocumentEvent event) {
    tell();
  }

  @Override
  public void removeUpdate(DocumentEvent event) {
    if (WITH_REMOVAL.add(this)) {
      EventQueue.invokeLater(TextListener::tellOfRemovals);
      changed.run();
    }
  }

  @Override
  public void changedUpdate(DocumentEvent ofStyles) {}

  boolean isMidEdit() {
    return WITH_REMOVAL.contains(this);
  }

  private void tell() {
    WITH_REMOVAL.remove(this);
    changed.run();
  }
}
