package dev.sinew.ui.toolkit;

/** What a binding needs of a text field. It is used on the UI thread. */
public interface TextControl {
  Object widget();

  String text();

  /** Puts in a text that is not the user's, so their undo must not lead back past it. */
  void write(String text, boolean isAnotherRecords);

  boolean hasFocus();

  /**
   * Whether the toolkit may be halfway through replacing the text. The listener is told again
   * after.
   */
  default boolean isMidEdit() {
    return false;
  }

  /** Returns what removes the two listeners. */
  Runnable listen(Runnable changed, Runnable focusLost);

  /**
   * Listens for Enter in a field of one line, ahead of its handlers, and for any loss of the focus.
   * Returns what removes that.
   */
  Runnable listenForCommit(Runnable commit);
}
