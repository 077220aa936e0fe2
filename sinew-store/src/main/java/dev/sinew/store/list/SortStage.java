package dev.sinew.store.list;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.collection.Member;
import dev.sinew.internal.collection.RankedNode;
import dev.sinew.internal.collection.Rope;
import dev.sinew.internal.graph.Traits;
import dev.sinew.store.sequence.IndexSort;
import dev.sinew.store.sequence.ListSource;
import dev.sinew.store.sequence.Splice;
import dev.sinew.store.tree.Stored;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The stage of {@code sorted}. A comparator has no key to track. Instead each row has a tracked
 * comparison with the row before it, and the list is sorted exactly while all of those hold.
 *
 * <p>A pair that is out of order has at least one row that changed. So both are taken out, until
 * what is left is sorted, and then put back by binary search. Ties go by the order upstream.
 */
public final class SortStage extends Stage {
  /** If more than one row in this many has to be put back, all are sorted afresh. */
  private static final int BULK = 8;

  /** An item, in the order upstream. */
  private static final class Row extends RankedNode<Row> {
    final @Nullable Object item;

    /** What the comparator is given. */
    final @Nullable Object value;

    /** Made when it is first needed, so that those of a new list lie in memory in sorted order. */
    @Nullable Position position;

    Row(@Nullable Object item) {
      this.item = item;
      value = Stored.expose(item);
    }

    Position position() {
      if (position == null) {
        position = new Position(this);
      }
      return position;
    }
  }

  /** An item, in the sorted order. As a member, it is the comparison with the item before. */
  private static final class Position extends Member<Position> {
    final Row row;

    /** The row that it is compared with, if any. */
    @Nullable Row earlier;

    Position(Row row) {
      this.row = row;
    }
  }

  private final Comparator<@Nullable Object> comparator;
  private final Rope<Row> rows = new Rope<>();
  private final Rope<Position> positions = new Rope<>();

  /** Whether an update was cut short, so that the order cannot be built on. */
  private boolean broken;

  // These three hold something only during an update.
  private List<Row> displaced = new ArrayList<>();
  private Queue<Position> unchecked = new ArrayDeque<>();
  private @Nullable Runnable failedComparison;

  public SortStage(ListSource upstream, String operator, Comparator<@Nullable Object> comparator) {
    super(upstream, operator, false, Traits.NONE);
    this.comparator = comparator;
  }

  @Override
  protected Object compute(Member<?> member) {
    Row later = ((Position) member).row;
    Row earlier = requireNonNull(((Position) member).earlier);
    return inOrder(comparator.compare(earlier.value, later.value), earlier, later);
  }

  private boolean holds(Member<?> comparison) {
    return (Boolean) requireNonNull(members.resultOf(comparison));
  }

  @Override
  void catchUp() {
    List<Splice> splices =
        reader.advance(() -> ListSource.slice(rows, 0, rows.size(), row -> row.item));
    boolean afresh = broken;
    broken = true;
    try {
      splices.forEach(this::apply);
      engine()
          .withoutTracking(
              () -> {
                restoreOrder(afresh);
                return true;
              });
      broken = false;
    } catch (Exception failure) {
      if (failedComparison != null) {
        failedComparison.run(); // Tracked this time, to hear when it is mended.
      }
      throw failure;
    } finally {
      displaced = new ArrayList<>();
      unchecked = new ArrayDeque<>(2);
      failedComparison = null;
    }
  }

  private void apply(Splice splice) {
    for (int left = splice.removed().size(); left > 0; left--) {
      Row row = rows.get(splice.index());
      takeOut(row.position());
      rows.remove(row);
    }
    List<Row> added = new ArrayList<>(splice.added().size());
    splice.added().forEach(item -> added.add(new Row(item)));
    RankedNode.insertAll(rows, splice.index(), added);
    displaced.addAll(added);
  }

  private void restoreOrder(boolean afresh) {
    if (afresh || !takeOutUnsorted()) {
      sortAll();
    } else {
      for (Row row : displaced) {
        putAfter(
            positions.lastThat(
                other -> inOrder(compare(other.row.value, row.value), other.row, row)),
            row.position());
      }
    }
    for (Position position; (position = unchecked.poll()) != null; ) {
      compareWithPrevious(position);
    }
    // Only a comparator that contradicts itself fails these, and sorting again would not help.
    members.forEachMarked(this::holds);
  }

  /** Returns false, having given up, if too much of the list is out of order. */
  private boolean takeOutUnsorted() {
    members.forEachMarked(
        member -> {
          if (!holds(member)) {
            unchecked.add((Position) member);
          }
        });
    for (Position position;
        displaced.size() <= rows.size() / BULK + 2 && (position = unchecked.poll()) != null; ) {
      Row earlier = compareWithPrevious(position);
      if (earlier != null && !holds(position)) {
        for (Row row : List.of(earlier, position.row)) {
          takeOut(row.position());
          displaced.add(row);
        }
      }
    }
    return displaced.size() <= rows.size() / BULK + 2;
  }

  private void sortAll() {
    List<Row> all = rows.nodes(0, rows.size());
    int[] order = IndexSort.orderOf(all.stream().map(row -> row.value).toArray(), this::compare);
    List<@Nullable Object> before = slice(0, size());
    for (Position position; (position = positions.first()) != null; ) {
      positions.remove(position);
    }
    List<Position> inOrder = new ArrayList<>(order.length);
    for (int index : order) {
      inOrder.add(all.get(index).position());
    }
    positions.insertAll(0, inOrder);
    unchecked.addAll(inOrder);
    if (isFollowed()) {
      emit(new Splice(0, before, slice(0, size())));
    }
  }

  private void putAfter(@Nullable Position previous, Position position) {
    positions.insertAfter(previous, position);
    emit(Splice.insertion(position.index(), position.row.item));
    unchecked.add(position);
    recheckNext(position);
  }

  private void takeOut(Position position) {
    if (position.isLinked()) {
      int index = position.index();
      dropComparison(position);
      recheckNext(position);
      positions.remove(position);
      emit(Splice.removal(index, position.row.item));
    }
  }

  private void recheckNext(Position position) {
    Position next = position.next();
    if (next != null) {
      dropComparison(next);
      unchecked.add(next);
    }
  }

  private void dropComparison(Position position) {
    if (position.earlier != null) {
      members.end(position);
      position.earlier = null;
    }
  }

  /** Has the position compared with the row before it, and returns that row, if there is one. */
  private @Nullable Row compareWithPrevious(Position position) {
    Position previous = position.isLinked() ? position.previous() : null;
    if (previous == null || position.earlier != previous.row) {
      dropComparison(position);
    }
    if (previous != null && position.earlier == null) {
      position.earlier = previous.row;
      members.join(position);
    }
    return position.earlier;
  }

  private static boolean inOrder(int order, Row a, Row b) {
    return order < 0 || (order == 0 && a.isBefore(b));
  }

  private int compare(@Nullable Object a, @Nullable Object b) {
    try {
      return comparator.compare(a, b);
    } catch (Exception failure) {
      failedComparison = () -> comparator.compare(a, b);
      throw failure;
    }
  }

  @Override
  public int size() {
    return positions.size();
  }

  @Override
  public List<@Nullable Object> slice(int from, int to) {
    return ListSource.slice(positions, from, to, position -> position.row.item);
  }
}
