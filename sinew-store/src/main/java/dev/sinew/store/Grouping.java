package dev.sinew.store;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Traits;
import dev.sinew.store.sequence.Rope;
import dev.sinew.store.sequence.Splice;
import dev.sinew.store.sequence.SpliceLog;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stage of {@code groupBy}. It is a gate, with a log for each group and one for their order, so
 * an edit reaches only the readers of the groups that it concerns.
 */
final class Grouping extends RowStage {
  /** A row's place in its group. */
  private static final class Seat extends Rope.Node<Seat> {
    final Row row;
    final Bucket bucket;

    Seat(Row row, Bucket bucket) {
      this.row = row;
      this.bucket = bucket;
    }
  }

  /** The items of one group. */
  private final class Bucket extends Rope.Node<Bucket> implements Source {
    final @Nullable Object key;
    final Rope<Seat> seats = new Rope<>();
    final LiveLog log = new LiveLog(this);
    final Object group;

    Bucket(@Nullable Object key) {
      this.key = key;
      group = new DerivedList.Group<@Nullable Object, @Nullable Object>(key, this);
    }

    Row firstRow() {
      return requireNonNull(seats.first()).row;
    }

    @Override
    public Engine engine() {
      return Grouping.this.engine();
    }

    @Override
    public List<dev.sinew.internal.graph.Node> nodes() {
      return Stream.concat(log.nodes().stream(), Grouping.this.nodes().stream()).toList();
    }

    @Override
    public String name() {
      return Grouping.this.name() + ".(group)";
    }

    @Override
    public SpliceLog.Place follow() {
      get();
      return log.follow();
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

  private final Map<@Nullable Object, Bucket> buckets = new HashMap<>();

  /** By their first rows. */
  private final Rope<Bucket> order = new Rope<>();

  private final LiveLog orderLog = new LiveLog(this);

  /** Those that were taken out of the order, because their first row changed. */
  private final Queue<Bucket> displaced = new ArrayDeque<>();

  /** Empty ones, which a rollback may fill again. */
  private final Queue<Bucket> emptied = new ArrayDeque<>();

  Grouping(Source upstream, UnaryOperator<@Nullable Object> key) {
    super(upstream, "groupBy", true, Traits.NONE, key);
  }

  @Override
  void placed(Row row) {
    row.takeRank();
  }

  @Override
  void show(Row row, @Nullable Object key) {
    Bucket target = key == HIDDEN ? null : buckets.computeIfAbsent(key, Bucket::new);
    if (row.value instanceof Seat seat) {
      if (seat.bucket == target) {
        return;
      }
      int index = seat.index();
      seat.bucket.seats.remove(seat);
      row.value = HIDDEN;
      changed(seat.bucket, Splice.removal(index, row.item));
    }
    if (target != null) {
      Seat seat = new Seat(row, target);
      target.seats.insertAfter(target.seats.lastThat(other -> other.row.isBefore(row)), seat);
      row.value = seat;
      changed(target, Splice.insertion(seat.index(), row.item));
    }
  }

  private void changed(Bucket bucket, Splice splice) {
    bucket.log.add(splice);
    if (splice.index() == 0) {
      displaced.add(bucket);
      if (bucket.isLinked()) {
        int index = bucket.index();
        order.remove(bucket);
        emit(Splice.removal(index, bucket.group));
      }
    }
  }

  @Override
  void finish(boolean provisional) {
    for (Bucket bucket; (bucket = displaced.poll()) != null; ) {
      if (bucket.size() == 0) {
        emptied.add(bucket);
      } else if (!bucket.isLinked()) {
        Row first = bucket.firstRow();
        order.insertAfter(order.lastThat(other -> other.firstRow().isBefore(first)), bucket);
        emit(Splice.insertion(bucket.index(), bucket.group));
      }
    }
    for (Bucket bucket; !provisional && (bucket = emptied.poll()) != null; ) {
      if (bucket.size() == 0) {
        buckets.remove(bucket.key, bucket);
      }
    }
  }

  @Override
  void emit(Splice splice) {
    orderLog.add(splice);
  }

  @Override
  protected Object update() {
    catchUp();
    return this; // The logs tell what has changed.
  }

  @Override
  public SpliceLog.Place follow() {
    get();
    return orderLog.follow();
  }

  @Override
  public int size() {
    return order.size();
  }

  @Override
  public List<@Nullable Object> slice(int from, int to) {
    return order.slice(from, to, bucket -> bucket.group);
  }
}
