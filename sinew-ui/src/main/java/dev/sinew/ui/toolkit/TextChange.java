package dev.sinew.ui.toolkit;

/**
 * The one replacement that turns a text into another: all between their equal start and end.
 *
 * @param end in the old text
 */
public record TextChange(int start, int end, String inserted) {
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
    return new TextChange(head, from.length() - tail, to.substring(head, to.length() - tail));
  }

  /** Where a position is afterwards. One inside goes to the end, unless the length stays. */
  public int moved(int position) {
    int growth = inserted.length() - (end - start);
    return (position <= start || growth == 0) ? position : Math.max(position, end) + growth;
  }

  /** As {@link #moved}, but a caret at the end of the text stays at the end. */
  public int caret(int position, int oldLength) {
    return position == oldLength ? oldLength + inserted.length() - (end - start) : moved(position);
  }
}
