package dev.sinew.ui.toolkit;

/** The one replacement that turns a text into another: all between their equal start and end. */
public record TextChange(int start, String removed, String inserted) {
  /** How much of the text before a position is looked for, to find that position again. */
  private static final int CONTEXT = 8;

  public static TextChange between(String from, String to) {
    int shortest = Math.min(from.length(), to.length());
    int head = 0;
    int tail = 0;
    while (head < shortest && from.charAt(head) == to.charAt(head)) {
      head++;
    }
    while (head + tail < shortest
        && from.charAt(from.length() - 1 - tail) == to.charAt(to.length() - 1 - tail)) {
      tail++;
    }
    return new TextChange(
        head, from.substring(head, from.length() - tail), to.substring(head, to.length() - tail));
  }

  /** Where the replaced part ends in the old text. */
  public int end() {
    return start + removed.length();
  }

  /**
   * Returns where a position is after the change. A position inside the replaced part goes to the
   * end, unless the length stays.
   */
  public int moved(int position) {
    return (position <= start || growth() == 0) ? position : Math.max(position, end()) + growth();
  }

  /**
   * As {@link #moved}, but a caret at the end of the text stays at the end, and one inside follows
   * the text before it if that is still there.
   */
  public int caret(int position, int oldLength) {
    int offset = position - start;
    if (position == oldLength) {
      return oldLength + growth();
    } else if (offset > 0 && offset < removed.length() && growth() != 0) {
      String before = removed.substring(Math.max(0, offset - CONTEXT), offset);
      int found = inserted.indexOf(before, offset - before.length() + Math.min(0, growth()));
      if (found >= 0) {
        return start + found + before.length();
      }
    }
    return moved(position);
  }

  private int growth() {
    return inserted.length() - removed.length();
  }
}
