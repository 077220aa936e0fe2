package dev.sinew.store;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.collection.MemberNode;
import dev.sinew.internal.graph.Traits;
import dev.sinew.store.sequence.Ranked;
import dev.sinew.store.sequence.Rope;
import dev.sinew.store.sequence.Splice;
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
final class Sorting extends Stage {
  /** If more than one row in this many has to be put back, all are sorted afresh. */
  private static final int BULK = 8;

  /** An item, in the order upstream. */
  private static final class Row extends Ranked<Row> {
    final @Nullable Object item;
    final Seat seat = new Seat(this);

    Row(@Nullable Object item) {
      this.item = item;
    }
  }

  /** An item, in the sorted order. */
  private static final class Seat extends Rope.Node<Seat> {
    final Row row;
    @Nullable Proof proof;

    Seat(Row row) {
      this.row = row;
    }
  }

  /** The tracked comparison of two neighbours. */
  private final class Proof extends MemberNode {
    final Row earlier;
    final Row later;

    Proof(Row earlier, Row later) {
      super(Sorting.this, Traits.NONE);
      this.earlier = earlier;
      this.later = later;
    }

    @Override
    protected Object compute() {
      return inOrder(comparator.compare(earlier.item, later.item), earlier, later);
    }

    boolean holds() {
      return (Boolean) requireNonNull(peek());
    }
  }

  private final Comparator<@Nullable Object> comparator;
  private final Rope<Row> rows = new Rope<>();
  private final Rope<Seat> seats = new Rope<>();

  /** Whether an update was cut short, so that the order cannot be built on. */
  private boolean broken;

  // These three hold something only during an update.
  private List<Row> unseated = new ArrayList<>();
  private Queue<Seat> unproved = new ArrayDeque<>();
  private @Nullable Runnable failedComparison;

  Sorting(Source upstream, String operator, Comparator<@Nullable Object> comparator) {
    super(upstream, operator, false);
    this.comparator = comparator;
  }

  @Override
  void catchUp() {
    List<Splice> splices = follower.advance(() -> rows.slice(0, rows.size(), row -> row.item));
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
      unseated = new ArrayList<>();
      unproved = new ArrayDeque<>(2);
      failedComparison = null;
    }
  }

  private void apply(Splice splice) {
    for (int left = splice.removed().size(); left > 0; left--) {
      Row row = rows.get(splice.index());
      unseat(row.seat);
      rows.remove(row);
    }
    Row previous = rows.before(splice.index());
    for (Object item : splice.added()) {
      Row row = new Row(item);
      rows.insertAfter(previous, row);
      row.takeRank();
      unseated.add(row);
      previous = row;
    }
  }

  private void restoreOrder(boolean afresh) {
    if (afresh || !takeOutUnsorted()) {
      sortAll();
    } else {
      for (Row row : unseated) {
        seat(seats.lastThat(other -> inOrder(compare(other.row, row), other.row, row)), row.seat);
      }
    }
    for (Seat seat; (seat = unproved.poll()) != null; ) {
      prove(seat);
    }
    // Only a comparator that contradicts itself fails these, and sorting again would not help.
    forEachMarked(MemberNode::peek);
  }

  /** Gives up if that is too much of the list. */
  private boolean takeOutUnsorted() {
    forEachMarked(
        member -> {
          if (!((Proof) member).holds()) {
            unproved.add(((Proof) member).later.seat);
          }
        });
    for (Seat seat;
        unseated.size() <= rows.size() / BULK + 2 && (seat = unproved.poll()) != null; ) {
      Proof proof = prove(seat);
      if (proof != null && !proof.holds()) {
        for (Row row : List.of(proof.earlier, proof.later)) {
          unseat(row.seat);
          unseated.add(row);
        }
      }
    }
    return unseated.size() <= rows.size() / BULK + 2;
  }

  private void sortAll() {
    List<Row> sorted = rows.nodes(0, rows.size());
    sorted.sort(this::compare);
    List<@Nullable Object> before = slice(0, size());
    for (Seat seat; (seat = seats.first()) != null; ) {
      seats.remove(seat);
    }
    Seat previous = null;
    for (Row row : sorted) {
      seats.insertAfter(previous, row.seat);
      previous = row.seat;
      unproved.add(row.seat);
    }
    emit(new Splice(0, before, slice(0, size())));
  }

  private void seat(@Nullable Seat previous, Seat seat) {
    seats.insertAfter(previous, seat);
    emit(Splice.insertion(seat.index(), seat.row.item));
    unproved.add(seat);
    doubtNext(seat);
  }

  private void unseat(Seat seat) {
    if (seat.isLinked()) {
      int index = seat.index();
      dropProof(seat);
      doubtNext(seat);
      seats.remove(seat);
      emit(Splice.removal(index, seat.row.item));
    }
  }

  private void doubtNext(Seat seat) {
    Seat next = seat.next();
    if (next != null) {
      dropProof(next);
      unproved.add(next);
    }
  }

  private static void dropProof(Seat seat) {
    if (seat.proof != null) {
      seat.proof.end();
      seat.proof = null;
    }
  }

  /** The comparison with the seat before, if there is one. */
  private @Nullable Proof prove(Seat seat) {
    Seat previous = seat.isLinked() ? seat.previous() : null;
    if (previous == null || (seat.proof != null && seat.proof.earlier != previous.row)) {
      dropProof(seat);
    }
    if (previous != null && seat.proof == null) {
      seat.proof = new Proof(previous.row, seat.row);
      seat.proof.join();
    }
    return seat.proof;
  }

  private static boolean inOrder(int order, Row a, Row b) {
    return order < 0 || (order == 0 && a.isBefore(b));
  }

  private int compare(Row a, Row b) {
    try {
      return comparator.compare(a.item, b.item);
    } catch (Exception failure) {
      failedComparison = () -> comparator.compare(a.item, b.item);
      throw failure;
    }
  }

  @Override
  public int size() {
    return seats.size();
  }

  @Override
  public List<@Nullable Object> slice(int from, int to) {
    return seats.slice(from, to, seat -> seat.row.item);
  }
}
