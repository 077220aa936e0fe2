package dev.sinew.ui.toolkit;

import dev.sinew.internal.graph.Engine;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * The text that a user has typed and not yet committed. A click selects a row, and a menu or a
 * toolbar acts, before the field hears that it has lost the focus, if it ever does. So those commit
 * it first.
 */
final class PendingEntries {
  /** For each toolkit's thread. It is weak, since a window may close in the middle of an entry. */
  private static final ThreadLocal<Set<Runnable>> COMMITS =
      ThreadLocal.withInitial(() -> Collections.newSetFromMap(new WeakHashMap<>()));

  private PendingEntries() {}

  /** Notes whether a field has an entry to commit. The caller must keep the code reachable. */
  static void set(Runnable commit, boolean isPending) {
    if (isPending) {
      COMMITS.get().add(commit);
    } else {
      COMMITS.get().remove(commit);
    }
  }

  /**
   * Commits every pending entry, unless the caller is inside the graph: then the program is acting,
   * and not the user.
   */
  static void commitAll() {
    if (Engine.inside() == null && !COMMITS.get().isEmpty()) {
      List<Runnable> all = List.copyOf(COMMITS.get());
      COMMITS.get().clear();
      all.forEach(Runnable::run);
    }
  }
}
