package dev.sinew.store.list;

import dev.sinew.internal.graph.Traits;
import dev.sinew.store.sequence.ListSource;
import dev.sinew.store.sequence.Splice;
import dev.sinew.store.tree.Stored;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The stage of {@code map} and {@code filter}. A row weighs 1 if it is in the result. */
public final class MapStage extends RowStage {
  private MapStage(
      ListSource upstream,
      String operator,
      Traits equality,
      UnaryOperator<@Nullable Object> function) {
    super(upstream, operator, false, equality, function);
  }

  public static <T extends @Nullable Object> MapStage map(
      ListSource upstream,
      String operator,
      Function<? super T, ? extends @Nullable Object> function) {
    return new MapStage(
        upstream, operator, ListSignal.BY_VALUE, item -> function.apply(Stored.<T>exposeAs(item)));
  }

  public static <T extends @Nullable Object> MapStage filter(
      ListSource upstream, String operator, Predicate<? super T> test) {
    return new MapStage(
        upstream,
        operator,
        ListSignal.BY_IDENTITY,
        item -> test.test(Stored.<T>exposeAs(item)) ? item : HIDDEN);
  }

  @Override
  boolean replacesInPlace() {
    return true;
  }

  @Override
  void show(Row row, @Nullable Object result) {
    Object before = row.value;
    if (before == result) {
      return;
    }
    row.value = result;
    row.setWeight(result == HIDDEN ? 0 : 1);
    if (!isFollowed()) {
      return;
    }
    int index = row.weightBefore();
    emit(
        before == HIDDEN
            ? Splice.insertion(index, result)
            : result == HIDDEN
                ? Splice.removal(index, before)
                : Splice.replacement(index, before, result));
  }

  @Override
  public int size() {
    return rows.weight();
  }

  @Override
  public List<@Nullable Object> slice(int from, int to) {
    List<@Nullable Object> values = new ArrayList<>(to - from);
    Row row = null;
    for (int index = from; index < to; index++) {
      row = row == null ? null : row.next();
      if (row == null || row.weight() == 0) {
        row = rows.atWeight(index); // Any number of hidden rows may come first.
      }
      values.add(row.value);
    }
    return values;
  }
}
