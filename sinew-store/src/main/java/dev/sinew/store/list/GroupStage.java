package dev.sinew.store.list;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.collection.RankedNode;
import dev.sinew.internal.collection.Rope;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Traits;
import dev.sinew.store.sequence.ListSource;
import dev.sinew.store.sequence.Splice;
import dev.sinew.store.sequence.SpliceLog;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stage of {@code groupBy}. It is a gate, with a log for each group and one for their order, so
 * an edit reaches only the readers of the groups that it concerns.
 */
public final class GroupStage extends RowStage {
  /** A row's place in its group. */
  private static final class Position extends Rope.Node<Position> {
    final Row row;
    final Bucket bucket;

    Position(Row row, Bucket bucket) {
      this.row = row;
      this.bucket = bucket;
    }
  }

  /** The items of one group. */
  private final class Bucket extends Rope.Node<Bucket> implements ListSource {
    final @Nullable Object key;
    final Rope<Position> positions = new Rope<>();
    final TrackedLog log = new TrackedLog(this);
    final Object group;

    Bucket(@Nullable Object key) {
      this.key = key;
      group = newGroup.apply(key, this);
    }

    Row firstRow() {
      return requireNonNull(positions.first()).row;
    }

    @Override
    public boolean hasOwnEquality() {
      return GroupStage.this.hasOwnEquality();
    }

    @Override
    public Engine engine() {
      return GroupStage.this.engine();
    }

    @Override
    public List<dev.sinew.internal.graph.Node> nodes() {
      return Stream.concat(log.nodes().stream(), GroupStage.this.nodes().stream()).toList();
    }

    @Override
    public String name() {
      return GroupStage.this.name() + ".(group)";
    }

    @Override
    public SpliceLog.Place follow() {
      get();
      return log.follow();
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

  private final Map<@Nullable Object, Bucket> buckets = new HashMap<>();

  /** By their first rows. */
  private final Rope<Bucket> order = new Rope<>();

  private final TrackedLog orderLog = new TrackedLog(this);

  /** Those that were taken out of the order, because their first row changed. */
  private final Queue<Bucket> displaced = new ArrayDeque<>();

  /** Empty ones, which a rollback may fill again. */
  private final Queue<Bucket> emptied = new ArrayDeque<>();

  /** Makes what users see of a key and its items. */
  private final BiFunction<@Nullable Object, ListSource, Object> newGroup;

  public GroupStage(
      ListSource upstream,
      UnaryOperator<@Nullable Object> key,
      BiFunction<@Nullable Object, ListSource, Object> newGroup) {
    super(upstream, "groupBy", true, Traits.NONE, key);
    this.newGroup = newGroup;
  }

  @Override
  void insert(int index, List<Row> added) {
    RankedNode.insertAll(rows, index, added);
  }

  @Override
  void show(Row row, @Nullable Object key) {
    Bucket target = key == HIDDEN ? null : buckets.computeIfAbsent(key, Bucket::new);
    if (row.value instanceof Position position) {
      if (position.bucket == target) {
        return;
      }
      int index = position.index();
      position.bucket.positions.remove(position);
      row.value = HIDDEN;
      changed(position.bucket, Splice.removal(index, row.item));
    }
    if (target != null) {
      Position position = new Position(row, target);
      target.positions.insertAfter(
          target.positions.lastThat(other -> other.row.isBefore(row)), position);
      row.value = position;
      changed(target, Splice.insertion(position.index(), row.item));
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
    return ListSource.slice(order, from, to, bucket -> bucket.group);
  }
}
