package dev.sinew.web.view;

import dev.sinew.web.wire.Inbound;

/**
 * Applies what a user typed to a text that has changed meanwhile. The client does just the same to
 * the edits that are still on their way, so both come to one text: keep the two in step.
 */
final class Rebasing {
  private Rebasing() {}

  static String onto(String current, Inbound.Typed edit) {
    int start = edit.at();
    int end = start + edit.removed().length();
    String inserted = edit.text().substring(start, start + edit.inserted());
    String tail = edit.text().substring(start + edit.inserted());
    String before = edit.text().substring(0, start) + edit.removed() + tail;
    if (current.endsWith(edit.removed() + tail)) {
      return current.substring(0, current.length() - (before.length() - start)) + inserted + tail;
    }
    return current.substring(0, moved(start, before, current))
        + inserted
        + current.substring(moved(end, before, current));
  }

  /**
   * Where a position in one text is in the other. Inside what differs, it goes to the end of that.
   */
  private static int moved(int position, String from, String to) {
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
    if (position <= head || from.length() == to.length()) {
      return position;
    }
    return to.length() - Math.min(tail, from.length() - position);
  }
}
