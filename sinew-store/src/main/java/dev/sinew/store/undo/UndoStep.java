package dev.sinew.store.undo;

import dev.sinew.store.tree.Edit;
import dev.sinew.store.tree.ListBranch.ListEdit;
import dev.sinew.store.tree.Stored;
import dev.sinew.store.tree.Tree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The edits that one undo or redo takes back: those of an update, and the invisible ones made
 * since, which left the store's data as it was. The invisible ones may have changed an object that
 * this step brings back, so they are taken back first. It is immutable.
 */
public final class UndoStep {
  private static final int FIRST_COMPACTION = 32;

  /** A linked list, newest first, so that adding to it copies nothing. */
  private record Link(Edit edit, @Nullable Link earlier) {}

  public final @Nullable String label;

  /** Whether another JVM has changed the same data since. Such a step has no edits left. */
  final boolean isBlocked;

  private final List<Edit> edits;
  private final @Nullable Link invisible;

  /** How many more invisible edits may come before they are netted, lest they pile up for ever. */
  private final int room;

  public UndoStep(List<Edit> edits, @Nullable String label) {
    this(edits, label, null, FIRST_COMPACTION, false);
  }

  private UndoStep(
      List<Edit> edits,
      @Nullable String label,
      @Nullable Link invisible,
      int room,
      boolean isBlocked) {
    this.label = label;
    this.isBlocked = isBlocked;
    this.edits = edits;
    this.invisible = invisible;
    this.room = room;
  }

  /** Adds edits that changed the data, and so must be taken back in their own order. */
  public UndoStep withVisible(List<Edit> more) {
    return new UndoStep(
        Stream.of(edits, netInvisible(), more).flatMap(List::stream).toList(), label);
  }

  public UndoStep withInvisible(List<Edit> more) {
    UndoStep longer = new UndoStep(edits, label, link(invisible, more), room - more.size(), false);
    if (longer.room >= 0) {
      return longer;
    }
    List<Edit> net = longer.netInvisible();
    return new UndoStep(
        edits, label, link(null, net), Math.max(FIRST_COMPACTION, net.size()), false);
  }

  /**
   * Whether both steps only write plain values, and start at the same place, as keystrokes do. The
   * first keystroke may have added its key to a map.
   */
  boolean continues(UndoStep earlier) {
    return Objects.equals(label, earlier.label)
        && !edits.isEmpty()
        && !earlier.edits.isEmpty()
        && edits.stream().allMatch(UndoStep::replacesValue)
        && earlier.edits.stream().allMatch(edit -> replacesValue(edit) || addsValue(edit))
        && edits.get(0).branch() == earlier.edits.get(0).branch()
        && Objects.equals(edits.get(0).key(), earlier.edits.get(0).key());
  }

  private static boolean replacesValue(Edit edit) {
    if (edit instanceof ListEdit splice) {
      return splice.removed().size() == 1
          && splice.added().size() == 1
          && Stored.isValue(splice.removed().get(0))
          && Stored.isValue(splice.added().get(0));
    }
    return edit instanceof Edit.Assignment write
        && Stored.isValue(write.before())
        && Stored.isValue(write.after());
  }

  private static boolean addsValue(Edit edit) {
    return edit instanceof Edit.Assignment write
        && write.before() == Stored.ABSENT
        && Stored.isValue(write.after());
  }

  /** One step for both, with one edit for each place, so that a long run takes no more room. */
  UndoStep merged(UndoStep later) {
    return new UndoStep(
        NetEdits.of(Stream.concat(all().stream(), later.edits.stream()).toList()), label);
  }

  boolean changesNothing(Tree tree) {
    return !tree.engine.withoutTracking(() -> DataComparison.differsAfter(tree, all()));
  }

  UndoStep blocked() {
    return new UndoStep(List.of(), label, null, 0, true);
  }

  /** Null if the step has changed the same data as the edits that stay. */
  @Nullable UndoStep rebased(Rebase rebase) {
    if (isBlocked) {
      return this;
    }
    List<Edit> hidden = rebase.of(netInvisible());
    List<Edit> own = rebase.of(edits);
    return own == null
        ? null
        : new UndoStep(own, label).withInvisible(hidden == null ? List.of() : hidden);
  }

  List<Edit> all() {
    return Stream.concat(edits.stream(), netInvisible().stream()).toList();
  }

  /** Returns the edits that take this step back, in the order to make them. */
  public List<Edit> reversal() {
    List<Edit> reversal = new ArrayList<>();
    all().forEach(edit -> reversal.add(edit.inverse()));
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
