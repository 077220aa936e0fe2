package dev.sinew.store;

import dev.sinew.Scope;
import dev.sinew.internal.Engine;
import dev.sinew.internal.Traits;
import dev.sinew.internal.TriggerNode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the edits of one update, and hands them on when the flush ends. With no listener it does
 * nothing.
 */
final class Feed extends TriggerNode {
  /** {@code attached} says whether the edited branch could be reached from the root. */
  record Entry(Edit edit, boolean attached, boolean byObserver, List<Change> changes) {}

  interface Listener {
    /** Called inside the graph. */
    void updated(List<Entry> entries);
  }

  /** The edits of the update that is under way. */
  final List<Entry> pending = new ArrayList<>();

  private final List<Listener> listeners = new ArrayList<>();

  /** How many listeners need changes, whose paths and copies cost time. */
  private int wantChanges;

  Feed(Engine engine) {
    super(engine, Traits.NONE);
  }

  /** Listens from now until the scope, which is in this graph, closes. Any thread. */
  void listen(Scope scope, Listener listener, boolean needsChanges) {
    engine()
        .write(
            scope,
            () -> {
              List<Entry> earlier = List.copyOf(pending);
              Listener fromNow =
                  earlier.isEmpty()
                      ? listener
                      : entries -> listener.updated(without(earlier, entries));
              listeners.add(fromNow);
              wantChanges += needsChanges ? 1 : 0;
              scope.own(
                  () -> {
                    listeners.remove(fromNow);
                    wantChanges -= needsChanges ? 1 : 0;
                  });
            });
  }

  @SuppressWarnings("ReferenceEquality") // Equal edits may be made twice.
  static List<Entry> without(List<Entry> earlier, List<Entry> entries) {
    int skipped = 0;
    while (skipped < Math.min(earlier.size(), entries.size())
        && earlier.get(skipped) == entries.get(skipped)) {
      skipped++;
    }
    return entries.subList(skipped, entries.size());
  }

  void add(Edit edit, boolean attached) {
    // Undo is right without the plain values of removed objects, which could pile up for ever.
    if (listeners.isEmpty() || (!attached && edit.isOfPlainProperty())) {
      return;
    }
    List<Change> changes = new ArrayList<>();
    if (attached && wantChanges > 0) {
      for (List<@Nullable Object> path : Paths.all(edit.branch())) {
        edit.describe(path, changes);
      }
    }
    pending.add(new Entry(edit, attached, engine().running() != null, changes));
    engine().onRollback(() -> pending.remove(pending.size() - 1));
    callHookAgain();
  }

  /** Nothing ever observes this node, so this is its hook for the end of the flush. */
  @Override
  protected void onUnobserved() {
    List<Entry> entries = List.copyOf(pending);
    pending.clear();
    List.copyOf(listeners).forEach(listener -> listener.updated(entries));
  }
}
