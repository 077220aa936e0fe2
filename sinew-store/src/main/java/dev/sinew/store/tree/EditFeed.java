package dev.sinew.store.tree;

import dev.sinew.Scope;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.graph.TriggerNode;
import dev.sinew.store.Change;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the edits of one update, and hands them on when the flush ends. With no listener it does
 * nothing.
 */
public final class EditFeed extends TriggerNode {
  /** {@code number} goes up from each edit to the next, and is not used again after a rollback. */
  public record Entry(
      long number, Edit edit, boolean byObserver, Tree.Author author, List<Change> changes) {}

  public interface Listener {
    /** Called inside the graph. */
    void updated(List<Entry> entries);
  }

  /** The edits of the update that is under way. */
  public final List<Entry> pending = new ArrayList<>();

  /** The number of the latest entry. */
  public long latest;

  private final List<Listener> listeners = new ArrayList<>();

  /** How many listeners need changes, whose paths and copies cost time. */
  private int wantChanges;

  EditFeed(Engine engine) {
    super(engine, Traits.NONE);
  }

  /** Listens from now until the scope, which is in this graph, closes. Any thread. */
  public void listen(Scope scope, Listener listener, boolean needsChanges) {
    engine()
        .write(
            scope,
            () -> {
              long start = latest;
              Listener fromNow = entries -> listener.updated(after(start, entries));
              listeners.add(fromNow);
              wantChanges += needsChanges ? 1 : 0;
              scope.own(
                  () -> {
                    listeners.remove(fromNow);
                    wantChanges -= needsChanges ? 1 : 0;
                  });
            });
  }

  boolean hasListeners() {
    return !listeners.isEmpty();
  }

  /** The entries that came after the one with this number. */
  public static List<Entry> after(long number, List<Entry> entries) {
    int first = entries.size();
    while (first > 0 && entries.get(first - 1).number > number) {
      first--;
    }
    return entries.subList(first, entries.size());
  }

  /** {@code above} has the edited branch and all that contain it. */
  void add(Edit edit, List<Branch> above, boolean attached, Tree.Author author) {
    // No undo can bring back what has never been in the data, and a history would keep it alive.
    if (listeners.isEmpty()
        || (!attached && above.stream().noneMatch(branch -> branch.mayBeInHistory))) {
      return;
    }
    edit.branch().mayBeInHistory = true;
    List<Change> changes = attached && wantChanges > 0 ? describe(edit) : List.of();
    pending.add(new Entry(++latest, edit, engine().running() != null, author, changes));
    engine().onRollback(() -> pending.remove(pending.size() - 1));
    callHookAgain();
  }

  /** Each change is followed at once by its repeats, which {@link RepeatedChanges} relies on. */
  private static List<Change> describe(Edit edit) {
    List<Change> local = new ArrayList<>();
    edit.describe(List.of(), local);
    List<List<@Nullable Object>> paths = BranchPaths.all(edit.branch());
    List<Change> changes = new ArrayList<>(local.size() * paths.size());
    for (Change change : local) {
      for (List<@Nullable Object> path : paths) {
        List<@Nullable Object> whole = path;
        for (Object key : change.path()) {
          whole = BranchPaths.append(whole, key);
        }
        changes.add(new Change(change.kind(), whole, change.before(), change.after()));
      }
    }
    return changes;
  }

  /** Nothing ever observes this node, so this is its hook for the end of the flush. */
  @Override
  protected void onUnobserved() {
    List<Entry> entries = List.copyOf(pending);
    pending.clear();
    List.copyOf(listeners).forEach(listener -> listener.updated(entries));
  }
}
