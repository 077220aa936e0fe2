package dev.sinew.store;

import dev.sinew.Option;
import dev.sinew.Scope;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.State;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Undo and redo for a store, one update at a time.
 *
 * <pre>{@code
 * History history = store.history(100);
 * store.state().add("Read the manual");
 * history.undo();
 * }</pre>
 *
 * <p>Undoing puts back the very objects that were there. It is an action like any other, so effects
 * rerun and changes are published. An update that leaves the data as it was is no step. Nor is an
 * edit of a removed object, which is taken back along with the next undo or redo. A history records
 * until it or its owner is closed.
 */
public final class History implements AutoCloseable {
  /**
   * Immutable and in a state, so that it is tracked, and rolled back with the store.
   *
   * @param taken the number of the latest entry of the feed that is accounted for
   * @param moved whether the update under way has had an undo or a redo
   */
  private record Steps(List<UndoStep> done, List<UndoStep> undone, long taken, boolean moved) {}

  private final Branch root;
  private final int limit;
  private final Scope scope;
  private final State<Steps> steps;
  private final Signal<Boolean> canUndo;
  private final Signal<Boolean> canRedo;

  History(Branch root, Scope scope, int limit) {
    this.root = root;
    this.scope = scope;
    this.limit = limit;
    steps = scope.call(() -> Signals.state(none(), Option.identityEquality()));
    canUndo = steps.map(now -> !now.done.isEmpty());
    canRedo = steps.map(now -> !now.undone.isEmpty());
    root.tree.feed.listen(scope, this::record, false);
    root.enter(() -> root.tree.histories.add(this));
    scope.own(
        () -> {
          root.tree.histories.remove(this);
          steps.set(none());
        });
  }

  /** Whether there is a finished update to undo. This is tracked. */
  public boolean canUndo() {
    return canUndo.get();
  }

  /** Whether there is an undone update to redo. This is tracked. */
  public boolean canRedo() {
    return canRedo.get();
  }

  /** Takes back the latest update, and says whether there was one. */
  public boolean undo() {
    return move(true);
  }

  /**
   * Makes the latest undone update again, and says whether there was one. Any other edit ends that
   * chance.
   */
  public boolean redo() {
    return move(false);
  }

  /** Forgets all steps. */
  public void clear() {
    root.write(
        () -> {
          steps.set(none());
          return true;
        });
  }

  /** Stops recording, and forgets all steps. */
  @Override
  public void close() {
    scope.close();
  }

  /** Forgets all steps and the update under way, with what effects make of it. */
  void startOver() {
    steps.set(new Steps(List.of(), List.of(), root.tree.feed.latest, true));
  }

  private Steps none() {
    return new Steps(List.of(), List.of(), root.tree.feed.latest, false);
  }

  private boolean move(boolean back) {
    return root.transact(
        () -> {
          if (scope.isClosed()) {
            return false;
          }
          Feed feed = root.tree.feed;
          record(feed.pending);
          Steps now = steps.get();
          List<UndoStep> from = back ? now.done : now.undone;
          if (from.isEmpty()) {
            return false;
          }
          List<Edit> reversal = from.get(from.size() - 1).reversal();
          reversal.forEach(root.tree::commit);
          List<UndoStep> rest = List.copyOf(from.subList(0, from.size() - 1));
          List<UndoStep> to = pushed(back ? now.undone : now.done, new UndoStep(reversal));
          steps.set(new Steps(back ? rest : to, back ? to : rest, feed.latest, true));
          return true;
        });
  }

  private void record(List<Feed.Entry> entries) {
    Steps now = steps.peek();
    List<Feed.Entry> fresh = Feed.after(now.taken, entries);
    List<Edit> edits = fresh.stream().map(Feed.Entry::edit).toList();
    long taken = root.tree.feed.latest;
    boolean visible =
        root.tree.engine.withoutTracking(() -> DataComparison.differsAfter(root.tree, edits));
    boolean reaction = now.moved && fresh.stream().allMatch(Feed.Entry::byObserver);
    if (visible && !reaction) {
      steps.set(new Steps(pushed(now.done, new UndoStep(edits)), List.of(), taken, false));
    } else {
      // What effects make of an undo, and edits that leave the data as it was, are no step of their
      // own. But the next step in either direction expects them gone, so it takes them back first.
      UnaryOperator<UndoStep> extend =
          step -> visible ? step.withVisible(edits) : step.withInvisible(edits);
      steps.set(new Steps(withTop(now.done, extend), withTop(now.undone, extend), taken, false));
    }
  }

  private List<UndoStep> withTop(List<UndoStep> stack, UnaryOperator<UndoStep> change) {
    int top = stack.size() - 1;
    return top < 0 ? stack : pushed(stack.subList(0, top), change.apply(stack.get(top)));
  }

  private List<UndoStep> pushed(List<UndoStep> stack, UndoStep step) {
    return Stream.concat(stack.stream().skip(stack.size() < limit ? 0 : 1), Stream.of(step))
        .toList();
  }
}
