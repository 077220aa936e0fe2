package dev.sinew.store;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The edits that one undo or redo takes back: those of an update, and the invisible ones made
 * since, which left the store's data as it was. The invisible ones may have changed an object that
 * this step brings back, so they are taken back first. It is immutable.
 */
final class UndoStep {
  private static final int FIRST_COMPACTION = 32;

  /** A linked list, newest first, so that adding to it copies nothing. */
  private record Link(Edit edit, @Nullable Link earlier) {}

  private final List<Edit> edits;
  private final @Nullable Link invisible;

  /** How many more invisible edits may come before they are netted, lest they pile up for ever. */
  private final int room;

  UndoStep(List<Edit> edits) {
    this(edits, null, FIRST_COMPACTION);
  }

  private UndoStep(List<Edit> edits, @Nullable Link invisible, int room) {
    this.edits = edits;
    this.invisible = invisible;
    this.room = room;
  }

  /** Adds edits that changed the data, and so must be taken back in their own order. */
  UndoStep withVisible(List<Edit> more) {
    return new UndoStep(Stream.of(edits, netInvisible(), more).flatMap(List::stream).toList());
  }

  UndoStep withInvisible(List<Edit> more) {
    UndoStep longer = new UndoStep(edits, link(invisible, more), room - more.size());
    if (longer.room >= 0) {
      return longer;
    }
    List<Edit> net = longer.netInvisible();
    return new UndoStep(edits, link(null, net), Math.max(FIRST_COMPACTION, net.size()));
  }

  /** Returns the edits that take this step back, in the order to make them. */
  List<Edit> reversal() {
    List<Edit> reversal = new ArrayList<>();
    Stream.concat(edits.stream(), netInvisible().stream())
        .forEach(edit -> reversal.add(edit.inverse()));
    Collections.reverse(reversal);
    return reversal;
  }

  private List<Edit> netInvisible() {
    List<Edit> all = new ArrayList<>();
    for (Link link = invisible; link != null; link = link.earlier) {
      all.add(link.edit);
    }
    Collections.reverse(all);
    return NetEdits.of(all);
  }

  private static @Nullable Link link(@Nullable Link earlier, List<Edit> more) {
    Link latest = earlier;
    for (Edit edit : more) {
      latest = new Link(edit, latest);
    }
    return latest;
  }
}
