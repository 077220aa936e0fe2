package dev.sinew.web.view;

import dev.sinew.ui.toolkit.TextChange;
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
    TextChange change = TextChange.between(before, current);
    return current.substring(0, change.moved(start))
        + inserted
        + current.substring(change.moved(end));
  }
}
