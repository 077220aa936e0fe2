package dev.sinew.store.undo;

import dev.sinew.Option;
import dev.sinew.Scope;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.Edit;
import dev.sinew.store.tree.EditFeed;
import dev.sinew.store.tree.ObjectBranch;
import dev.sinew.store.tree.Parents;
import dev.sinew.store.tree.PropertyName;
import dev.sinew.store.tree.Tree;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a history, and the rules by which edits become steps. It is used from inside the
 * graph.
 */
public final class Recorder {
  /**
   * Immutable and in a state, so that it is tracked, and rolled back with the store.
   *
   * @param taken the number of the latest entry of the feed that is accounted for
   * @param moved whether the update under way has had an undo or a redo
   * @param mergesUntil until when the next write to the same place joins the latest step
   */
  public record Steps(
      List<UndoStep> done, List<UndoStep> undone, long taken, boolean moved, Instant mergesUntil) {}

  /** The entries of the feed after one number, up to another. With no label, they are left out. */
  private record Span(long after, long last, @Nullable String label) {
    boolean has(EditFeed.Entry entry) {
      return entry.number() > after && entry.number() <= last;
    }
  }

  public final State<Steps> steps;
  public final List<PropertyName> ignored = new ArrayList<>();
  public Duration pause = Duration.ZERO;

  private final Tree tree;
  private final int limit;
  private final Supplier<Instant> time;

  /** Those of the update under way, outermost first. */
  private final List<Span> spans = new ArrayList<>();

  public Recorder(Tree tree, Scope scope, int limit, Supplier<Instant> time) {
    this.tree = tree;
    this.limit = limit;
    this.time = time;
    steps = scope.call(() -> Signals.state(none(false), Option.identityEquality()));
  }

  private Steps none(boolean moved) {
    return new Steps(List.of(), List.of(), tree.feed.latest, moved, Instant.MIN);
  }

  public void clear() {
    steps.set(none(false));
  }

  /** Forgets all steps and the update under way, with what effects make of it. */
  public void startOver() {
    steps.set(none(true));
  }

  public void endRun() {
    record(tree.feed.pending);
    Steps now = steps.peek();
    steps.set(new Steps(now.done, now.undone, now.taken, now.moved, Instant.MIN));
  }

  /** Runs code whose edits get a label, or with none, are left out. Only in a transaction. */
  public void mark(@Nullable String label, Runnable code) {
    int index = spans.size();
    long start = tree.feed.latest;
    spans.add(new Span(start, Long.MAX_VALUE, label));
    boolean isCommitted = false;
    try {
      code.run();
      isCommitted = true;
    } finally {
      if (tree.feed.latest == start || !isCommitted) {
        spans.subList(index, spans.size()).clear();
      } else {
        spans.set(index, new Span(start, tree.feed.latest, label));
      }
    }
  }

  /** Takes back the latest step of one stack, and puts that on the other. Only in a transaction. */
  public boolean move(boolean back) {
    record(tree.feed.pending);
    Steps now = steps.peek();
    List<UndoStep> from = back ? now.done : now.undone;
    if (from.isEmpty()) {
      return false;
    }
    UndoStep step = from.get(from.size() - 1);
    if (step.isBlocked) {
      List<UndoStep> rest = List.copyOf(from.subList(0, from.size() - 1));
      steps.set(
          new Steps(
              back ? rest : now.done, back ? now.undone : rest, now.taken, false, Instant.MIN));
      return false;
    }
    List<Edit> reversal = step.reversal();
    reversal.forEach(tree::commit);
    List<UndoStep> rest = List.copyOf(from.subList(0, from.size() - 1));
    List<UndoStep> to = pushed(back ? now.undone : now.done, new UndoStep(reversal, step.label));
    steps.set(new Steps(back ? rest : to, back ? to : rest, tree.feed.latest, true, Instant.MIN));
    return true;
  }

  /** Called with the edits of an update, once it has ended. */
  public void updated(List<EditFeed.Entry> entries) {
    record(entries);
    spans.clear();
  }

  private void record(List<EditFeed.Entry> entries) {
    Steps now = steps.peek();
    List<EditFeed.Entry> fresh = EditFeed.after(now.taken, entries);
    List<Edit> edits = new ArrayList<>();
    String label = null;
    boolean isByUser = false;
    boolean followsUnrecorded = false;
    for (int i = 0; i < fresh.size(); ) {
      // What effects make of writes that were left out is left out too.
      List<Edit> leftOut = new ArrayList<>();
      boolean blocks = false;
      for (;
          i < fresh.size()
              && (isLeftOut(fresh.get(i))
                  || (followsUnrecorded && !isByUser && fresh.get(i).byObserver()));
          i++) {
        Edit edit = fresh.get(i).edit();
        blocks |= fresh.get(i).author() == Tree.Author.OTHER_JVM;
        if (!isIgnored(edit.branch(), edit.key())) {
          leftOut.add(edit); // An ignored property is in no step, so no step need move for it.
        }
        followsUnrecorded |= !fresh.get(i).byObserver();
      }
      if (!leftOut.isEmpty()) {
        Rebase rebase = new Rebase(leftOut);
        edits = new ArrayList<>(Objects.requireNonNullElse(rebase.of(edits), List.of()));
        now = rebased(now, rebase, blocks);
      }
      if (i < fresh.size()) {
        EditFeed.Entry entry = fresh.get(i++);
        edits.add(entry.edit());
        isByUser |= !entry.byObserver();
        label =
            label != null
                ? label
                : spans.stream()
                    .filter(span -> span.has(entry))
                    .map(Span::label)
                    .findFirst()
                    .orElse(null);
      }
    }
    steps.set(with(now, edits, label, now.moved && !isByUser));
  }

  private Steps with(Steps now, List<Edit> edits, @Nullable String label, boolean isReaction) {
    long taken = tree.feed.latest;
    boolean visible = tree.engine.withoutTracking(() -> DataComparison.differsAfter(tree, edits));
    if (!visible || isReaction) {
      // What effects make of an undo, and edits that leave the data as it was, are no step of their
      // own. But the next step in either direction expects them gone, so it takes them back first.
      UnaryOperator<UndoStep> extend =
          step -> visible ? step.withVisible(edits) : step.withInvisible(edits);
      return new Steps(
          withTop(now.done, extend), withTop(now.undone, extend), taken, false, now.mergesUntil);
    }
    UndoStep step = new UndoStep(edits, label);
    Instant at = pause.isZero() ? Instant.MIN : time.get();
    boolean merges =
        at.isBefore(now.mergesUntil)
            && !now.done.isEmpty()
            && step.continues(now.done.get(now.done.size() - 1));
    List<UndoStep> done =
        merges ? withTop(now.done, top -> top.merged(step)) : pushed(now.done, step);
    boolean isNothing = merges && done.get(done.size() - 1).changesNothing(tree);
    if (isNothing) { // Typed and deleted again.
      List<Edit> rest = done.get(done.size() - 1).all();
      done = withTop(List.copyOf(done.subList(0, done.size() - 1)), top -> top.withInvisible(rest));
    }
    return new Steps(done, List.of(), taken, false, isNothing ? Instant.MIN : at.plus(pause));
  }

  private static Steps rebased(Steps now, Rebase rebase, boolean blocks) {
    List<UndoStep> undone = rebased(now.undone, rebase.copy(), blocks);
    List<UndoStep> done = rebased(now.done, rebase, blocks);
    return new Steps(
        done,
        undone,
        now.taken,
        now.moved,
        done.size() == now.done.size() ? now.mergesUntil : Instant.MIN);
  }

  /**
   * A step that another JVM has overwritten stays as a blocked one, so that its undo can be
   * refused.
   */
  private static List<UndoStep> rebased(List<UndoStep> stack, Rebase rebase, boolean blocks) {
    List<UndoStep> kept = new ArrayList<>();
    for (int i = stack.size() - 1; i >= 0; i--) {
      UndoStep step = stack.get(i).rebased(rebase);
      if (step != null || blocks) {
        kept.add(step != null ? step : stack.get(i).blocked());
      }
    }
    Collections.reverse(kept);
    return kept;
  }

  private boolean isLeftOut(EditFeed.Entry entry) {
    return entry.author() != Tree.Author.USER
        || spans.stream().anyMatch(span -> span.label == null && span.has(entry))
        || (!ignored.isEmpty() && isIgnored(entry.edit()));
  }

  /** Whether the edit is of an ignored property, or of data that only such properties lead to. */
  private boolean isIgnored(Edit edit) {
    Branch branch = edit.branch();
    return isIgnored(branch, edit.key())
        || (Parents.above(branch).contains(tree.root)
            && !Parents.above(branch, this::recordedHolders).contains(tree.root));
  }

  private boolean isIgnored(Branch branch, @Nullable Object key) {
    return ignored.stream().anyMatch(property -> property.isAt(branch, key));
  }

  private List<Branch> recordedHolders(Branch child) {
    return Parents.holders(child).stream()
        .filter(
            holder ->
                !(holder instanceof ObjectBranch object)
                    || object.declaration.properties.stream()
                        .anyMatch(
                            property ->
                                object.at(property.name()) == child
                                    && !isIgnored(object, property.name())))
        .toList();
  }

  private List<UndoStep> withTop(List<UndoStep> stack, UnaryOperator<UndoStep> change) {
    int top = stack.size() - 1;
    if (top >= 0
        && stack.get(top).isBlocked) { // It has no edits, so the step below is the next to be made.
      List<UndoStep> changed = new ArrayList<>(withTop(stack.subList(0, top), change));
      changed.add(stack.get(top));
      return changed;
    }
    return top < 0 ? stack : pushed(stack.subList(0, top), change.apply(stack.get(top)));
  }

  private List<UndoStep> pushed(List<UndoStep> stack, UndoStep step) {
    return Stream.concat(stack.stream().skip(stack.size() < limit ? 0 : 1), Stream.of(step))
        .toList();
  }
}
