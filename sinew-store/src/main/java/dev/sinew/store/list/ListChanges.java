package dev.sinew.store.list;

import dev.sinew.internal.collection.Rope;
import dev.sinew.store.ListChange;
import dev.sinew.store.sequence.IdentityPool;
import dev.sinew.store.sequence.Splice;
import dev.sinew.store.tree.Stored;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells net splices as {@link ListChange}s. An item that is removed and added has moved. */
public final class ListChanges<T extends @Nullable Object> {
  /** A place where an item was or will be, or a stretch that stays. It weighs what is there now. */
  private static final class Spot extends Rope.Node<Spot> {
    final @Nullable Object item;

    /** The two ends of a move know each other. */
    @Nullable Spot partner;

    Spot(@Nullable Object item, int weight) {
      this.item = item;
      setWeight(weight);
    }
  }

  private record Stretch(int index, Deque<Spot> removed, Deque<Spot> added) {}

  private final List<ListChange<T>> changes = new ArrayList<>();

  /** The items of the last change, while that is an insertion or a removal. */
  private List<T> run = new ArrayList<>();

  private ListChanges() {}

  public static <T extends @Nullable Object> List<ListChange<T>> of(List<Splice> net) {
    if (net.size() == 1 && net.get(0).removed().isEmpty()) { // As when a list is first told.
      List<T> items = new ArrayList<>(net.get(0).added().size());
      net.get(0).added().forEach(item -> items.add(Stored.<T>exposeAs(item)));
      return List.of(
          new ListChange.Inserted<T>(net.get(0).index(), Collections.unmodifiableList(items)));
    }
    IdentityPool<Spot> leaving = new IdentityPool<>();
    List<Stretch> stretches = new ArrayList<>();
    for (Splice splice : net) {
      Stretch stretch =
          new Stretch(splice.index(), spots(splice.removed(), 1), spots(splice.added(), 0));
      stretch.removed.forEach(spot -> leaving.add(spot.item, spot));
      stretches.add(stretch);
    }
    for (Stretch stretch : stretches) {
      for (Spot spot : stretch.added) {
        spot.partner = leaving.take(spot.item);
        if (spot.partner != null) {
          spot.partner.partner = spot;
        }
      }
    }
    ListChanges<T> teller = new ListChanges<T>();
    teller.layOut(stretches).forEach(Runnable::run);
    return Collections.unmodifiableList(teller.changes);
  }

  private static Deque<Spot> spots(List<@Nullable Object> items, int weight) {
    Deque<Spot> spots = new ArrayDeque<>(items.size());
    items.forEach(item -> spots.add(new Spot(item, weight)));
    return spots;
  }

  /**
   * Puts all spots in one rope. Returns the steps, which can tell their indexes once that is done.
   */
  private List<Runnable> layOut(List<Stretch> stretches) {
    List<Spot> line = new ArrayList<>();
    List<Runnable> steps = new ArrayList<>();
    int passed = 0;
    for (Stretch stretch : stretches) {
      line.add(new Spot(null, stretch.index - passed));
      passed = stretch.index + stretch.added.size();
      while (!stretch.removed.isEmpty() || !stretch.added.isEmpty()) {
        Spot old = stretch.removed.peek();
        Spot fresh = stretch.added.peek();
        if (old != null && old.partner != null) {
          line.add(stretch.removed.remove());
        } else if (fresh != null && (old == null || fresh.partner != null)) {
          line.add(stretch.added.remove());
          steps.add(() -> arrive(fresh));
        } else {
          Spot spot = stretch.removed.remove();
          Spot heir = stretch.added.poll();
          line.add(spot);
          steps.add(() -> leave(spot, heir));
        }
      }
    }
    Rope<Spot> rope = new Rope<>();
    for (int i = 0; i < line.size(); i++) {
      rope.insertAfter(i == 0 ? null : line.get(i - 1), line.get(i));
    }
    return steps;
  }

  private void arrive(Spot spot) {
    T item = Stored.<T>exposeAs(spot.item);
    Spot origin = spot.partner;
    spot.setWeight(1);
    if (origin != null) {
      int from = origin.weightBefore() - (spot.index() < origin.index() ? 1 : 0);
      origin.setWeight(0);
      if (from != spot.weightBefore()) {
        changes.add(new ListChange.Moved<T>(from, spot.weightBefore(), item));
      }
      return;
    }
    int index = spot.weightBefore();
    if (!(last() instanceof ListChange.Inserted<?> inserted
        && inserted.index() + run.size() == index)) {
      changes.add(new ListChange.Inserted<T>(index, startRun()));
    }
    run.add(item);
  }

  private void leave(Spot spot, @Nullable Spot heir) {
    T item = Stored.<T>exposeAs(spot.item);
    int index = spot.weightBefore();
    if (heir != null) {
      changes.add(new ListChange.Replaced<T>(index, item, Stored.<T>exposeAs(heir.item)));
      return;
    }
    spot.setWeight(0);
    if (!(last() instanceof ListChange.Removed<?> removed && removed.index() == index)) {
      changes.add(new ListChange.Removed<T>(index, startRun()));
    }
    run.add(item);
  }

  private @Nullable Object last() {
    return changes.isEmpty() ? null : changes.get(changes.size() - 1);
  }

  private List<T> startRun() {
    run = new ArrayList<>();
    return Collections.unmodifiableList(run);
  }
}
