package dev.sinew.store;

import dev.sinew.Option;
import dev.sinew.Scope;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.State;
import java.util.ArrayList;
import java.util.List;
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
 * rerun and changes are published. A history records until it or its owner is closed.
 */
public final class History implements AutoCloseable {
  /**
   * Immutable and in a state, so that it is tracked, and rolled back with the store.
   *
   * @param taken the edits of the update under way that are already accounted for
   * @param moved whether that update has had an undo or a redo
   */
  private record Steps(
      List<List<Edit>> done, List<List<Edit>> undone, List<Feed.Entry> taken, boolean moved) {}

  private static final Steps NONE = new Steps(List.of(), List.of(), List.of(), false);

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
    steps =
        scope.call(
            () ->
                Signals.state(
                    new Steps(List.of(), List.of(), List.copyOf(root.tree.feed.pending), false),
                    Option.identityEquality()));
    canUndo = steps.map(now -> !now.done.isEmpty());
    canRedo = steps.map(now -> !now.undone.isEmpty());
    root.tree.feed.listen(scope, entries -> record(entries, List.of()), false);
    scope.own(() -> steps.set(NONE));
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
          steps.set(new Steps(List.of(), List.of(), pending(), false));
          return true;
        });
  }

  /** Stops recording, and forgets all steps. */
  @Override
  public void close() {
    scope.close();
  }

  private List<Feed.Entry> pending() {
    return List.copyOf(root.tree.feed.pending);
  }

  private boolean move(boolean back) {
    return root.transact(
        () -> {
          if (scope.isClosed()) {
            return false;
          }
          record(pending(), pending());
          Steps now = steps.get();
          List<List<Edit>> from = back ? now.done : now.undone;
          if (from.isEmpty()) {
            return false;
          }
          List<Edit> step = from.get(from.size() - 1);
          List<Edit> reverse = new ArrayList<>();
          for (int i = step.size() - 1; i >= 0; i--) {
            reverse.add(step.get(i).inverse());
          }
          reverse.forEach(root.tree::commit);
          List<List<Edit>> rest = List.copyOf(from.subList(0, from.size() - 1));
          steps.set(
              back
                  ? new Steps(rest, pushed(now.undone, reverse), pending(), true)
                  : new Steps(pushed(now.done, reverse), rest, pending(), true));
          return true;
        });
  }

  private void record(List<Feed.Entry> entries, List<Feed.Entry> taken) {
    Steps now = steps.peek();
    List<Feed.Entry> fresh = Feed.without(now.taken, entries);
    List<Edit> step = fresh.stream().map(Feed.Entry::edit).toList();
    boolean reaction = now.moved && fresh.stream().allMatch(Feed.Entry::byObserver);
    if (!reaction && fresh.stream().anyMatch(Feed.Entry::attached)) {
      steps.set(new Steps(pushed(now.done, step), List.of(), taken, false));
    } else {
      // What effects make of an undo, and edits to removed objects, are no step of their own. But
      // the next step in either direction expects the data without them, so it takes them back
      // first.
      steps.set(new Steps(extended(now.done, step), extended(now.undone, step), taken, false));
    }
  }

  private List<List<Edit>> extended(List<List<Edit>> stack, List<Edit> edits) {
    if (stack.isEmpty() || edits.isEmpty()) {
      return stack;
    }
    int top = stack.size() - 1;
    return pushed(
        stack.subList(0, top), Stream.concat(stack.get(top).stream(), edits.stream()).toList());
  }

  private List<List<Edit>> pushed(List<List<Edit>> stack, List<Edit> step) {
    return Stream.concat(stack.stream().skip(stack.size() < limit ? 0 : 1), Stream.of(step))
        .toList();
  }
}
