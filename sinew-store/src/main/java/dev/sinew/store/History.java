package dev.sinew.store;

import static dev.sinew.internal.Arguments.givingNull;
import static dev.sinew.internal.Arguments.required;

import dev.sinew.Scheduler;
import dev.sinew.Scope;
import dev.sinew.Signal;
import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.PropertyName;
import dev.sinew.store.undo.Recorder;
import dev.sinew.store.undo.UndoStep;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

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
@SuppressWarnings("exports")
public final class History implements AutoCloseable {
  private final Branch root;
  private final Scope scope;
  private final Recorder recorder;
  private final Signal<Boolean> canUndo;
  private final Signal<Boolean> canRedo;
  private final Signal<Optional<String>> undoLabel;
  private final Signal<Optional<String>> redoLabel;

  History(Branch root, Scope scope, int limit, Supplier<Instant> time) {
    this.root = root;
    this.scope = scope;
    recorder = new Recorder(root.tree, scope, limit, time);
    canUndo = recorder.steps.map(now -> !now.done().isEmpty());
    canRedo = recorder.steps.map(now -> !now.undone().isEmpty());
    undoLabel = recorder.steps.map(now -> labelOfTop(now.done()));
    redoLabel = recorder.steps.map(now -> labelOfTop(now.undone()));
    root.tree.feed.listen(scope, recorder::updated, false);
    Runnable startOver = recorder::startOver;
    root.tree.afterFirstLoad.add(startOver);
    scope.own(
        () -> {
          root.tree.afterFirstLoad.remove(startOver);
          recorder.clear();
        });
  }

  private static Optional<String> labelOfTop(List<UndoStep> stack) {
    return stack.isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(stack.get(stack.size() - 1).label);
  }

  /**
   * From now on, makes one step of updates that replace the same plain value, as keystrokes do,
   * until there is a pause this long. Zero turns that off. It goes by the clock of the {@link
   * Scheduler} that the history was made under, if any.
   *
   * @return this history
   * @throws IllegalArgumentException if the pause is negative
   */
  public History mergeWithin(Duration pause) {
    if (required(pause, "mergeWithin", "pause").isNegative()) {
      throw new IllegalArgumentException(
          "mergeWithin() needs a pause of zero or more, not " + pause + ".");
    }
    root.untracked(
        givingNull(() -> recorder.pause = Duration.ofNanos(TimeUnit.NANOSECONDS.convert(pause))));
    return this;
  }

  /**
   * From now on, leaves out the writes to a property, and to data that only such properties hold:
   * {@code ignore(Board.class, Board::selected)}.
   *
   * @return this history
   */
  public <O> History ignore(Class<O> type, Function<? super O, ?> getter) {
    PropertyName property =
        PropertyName.of(required(type, "ignore", "type"), required(getter, "ignore", "getter"));
    root.untracked(() -> recorder.ignored.add(property));
    return this;
  }

  /**
   * Runs the writes as an action, whose step gets the label. In a larger update, the first label
   * counts.
   */
  public void label(String label, Runnable writes) {
    required(label, "label", "label");
    required(writes, "label", "writes");
    mark(label, writes);
  }

  /**
   * Runs the writes as an action that no undo takes back, such as for news from a server. A step
   * that changed the very same property, entry or item is forgotten, and all others stay.
   */
  public void withoutRecording(Runnable writes) {
    required(writes, "withoutRecording", "writes");
    mark(null, writes);
  }

  private void mark(@Nullable String label, Runnable writes) {
    root.transact(givingNull(scope.isClosed() ? writes : () -> recorder.mark(label, writes)));
  }

  /** Keeps the next update from {@linkplain #mergeWithin merging} with the latest step. */
  public void endStep() {
    root.untracked(
        givingNull(
            () -> {
              if (!scope.isClosed()) {
                recorder.endRun();
              }
            }));
  }

  /** Whether there is a finished update to undo. This is tracked. */
  public boolean canUndo() {
    return canUndo.get();
  }

  /** Whether there is an undone update to redo. This is tracked. */
  public boolean canRedo() {
    return canRedo.get();
  }

  /** Returns the label of the step that {@link #undo} would take back. This is tracked. */
  public Optional<String> undoLabel() {
    return undoLabel.get();
  }

  /** Returns the label of the step that {@link #redo} would make again. This is tracked. */
  public Optional<String> redoLabel() {
    return redoLabel.get();
  }

  /**
   * Takes back the latest update, and says whether there was one. In a shared store, that is one of
   * this JVM. If another has changed the same data since, this only forgets the step, and returns
   * false.
   */
  public boolean undo() {
    return root.transact(() -> !scope.isClosed() && recorder.move(true));
  }

  /**
   * Makes the latest undone update again, and says whether there was one. Any other recorded edit
   * ends that chance.
   */
  public boolean redo() {
    return root.transact(() -> !scope.isClosed() && recorder.move(false));
  }

  /** Forgets all steps. */
  public void clear() {
    root.untracked(givingNull(recorder::clear));
  }

  /** Stops recording, and forgets all steps. */
  @Override
  public void close() {
    scope.close();
  }
}
