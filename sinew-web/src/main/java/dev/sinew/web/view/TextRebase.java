package dev.sinew.web.view;

import dev.sinew.ui.toolkit.TextChange;
import dev.sinew.web.wire.Inbound;

/**
 * Applies what a user typed to a text that has changed meanwhile. The client does just the same to
 * the edits that are still on their way, so both come to one text: keep the two in step.
 */
final class TextRebase {
  private TextRebase() {}

  static String onto(String current, Inbound.Typed edit) {
    String before = edit.before();
    int found =
        edit.skippedHead() == 0 && edit.skippedTail() == 0 ? -1 : find(before, current, edit);
    int from = found >= 0 ? found : Math.min(edit.skippedHead(), current.length());
    int to =
        found >= 0
            ? found + before.length()
            : Math.max(from, current.length() - edit.skippedTail());
    return current.substring(0, from)
        + ontoPart(current.substring(from, to), edit)
        + current.substring(to);
  }

  private static int find(String part, String text, Inbound.Typed edit) {
    int fromTheEnd =
        text.length() - part.length() - Math.min(edit.skippedTail(), text.length() + 1);
    return text.startsWith(part, edit.skippedHead())
        ? edit.skippedHead()
        : text.startsWith(part, fromTheEnd) ? fromTheEnd : text.indexOf(part);
  }

  /** FNV-1a, by which the server sees whether the client has come to the same text. */
  static long hash(String text) {
    int sum = 0x811c9dc5;
    for (int i = 0; i < text.length(); i++) {
      sum = (sum ^ text.charAt(i)) * 0x01000193;
    }
    return Integer.toUnsignedLong(sum);
  }

  private static String ontoPart(String current, Inbound.Typed edit) {
    int start = edit.at();
    int end = start + edit.removed().length();
    String inserted = edit.text().substring(start, start + edit.inserted());
    String tail = edit.text().substring(start + edit.inserted());
    String before = edit.before();
    if (current.endsWith(edit.removed() + tail)) {
      return current.substring(0, current.length() - (before.length() - start)) + inserted + tail;
    }
    TextChange change = TextChange.between(before, current);
    return current.substring(0, change.moved(start))
        + inserted
        + current.substring(change.moved(end));
  }
}
