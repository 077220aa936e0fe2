package dev.sinew.ui.internal;

import dev.sinew.internal.graph.Engine;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * The text that a user has typed and not yet committed. A click selects a row, and a menu or a
 * toolbar acts, before the field hears that it has lost the focus, if it ever does. So those commit
 * it first.
 *
 * <p>Each toolkit's thread has its own entries. They are held weakly, since a window may close in
 * the middle of one, so a caller must keep its code reachable. Nothing is committed from inside the
 * graph: there the program is acting, and not the user.
 */
public final class PendingEntries {
  private static final ThreadLocal<Set<Runnable>> FIELDS = weakSets();
  private static final ThreadLocal<Set<Runnable>> CELLS = weakSets();

  private PendingEntries() {}

  private static ThreadLocal<Set<Runnable>> weakSets() {
    return ThreadLocal.withInitial(() -> Collections.newSetFromMap(new WeakHashMap<>()));
  }

  /** Notes whether a field has an entry to commit. */
  public static void setField(Runnable commit, boolean isPending) {
    if (isPending) {
      FIELDS.get().add(commit);
    } else {
      FIELDS.get().remove(commit);
    }
  }

  /** Notes a table's editor for good. The code must do nothing unless an edit is on show. */
  public static void addCellEditor(Runnable commit) {
    CELLS.get().add(commit);
  }

  /** Commits the fields alone. A selection must leave the cell open that the same click opened. */
  public static void commitFields() {
    if (Engine.inside() == null && !FIELDS.get().isEmpty()) {
      List<Runnable> all = List.copyOf(FIELDS.get());
      FIELDS.get().clear();
      all.forEach(Runnable::run);
    }
  }

  /** Commits the fields and the cells. */
  public static void commitAll() {
    commitFields();
    if (Engine.inside() == null) {
      List.copyOf(CELLS.get()).forEach(Runnable::run);
    }
  }
}
