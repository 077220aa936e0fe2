package dev.sinew.store.list;

import static java.util.Objects.requireNonNull;

import dev.sinew.Signal;
import dev.sinew.internal.graph.Traits;
import dev.sinew.store.sequence.ListSource;
import dev.sinew.store.sequence.Splice;
import dev.sinew.store.sequence.SpliceLog;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The sum of a list of decimals, at one place in its log. It is immutable, as {@link Sum} is.
 *
 * @param scales how many numbers have each scale. The sum has the largest, as if added up afresh
 */
public record DecimalSum(
    SpliceLog.Place place, BigDecimal exact, NavigableMap<Integer, Integer> scales) {
  /** Any thread. */
  public static Signal<BigDecimal> signal(ListSource numbers) {
    Signal<DecimalSum> sum =
        ListSignal.<DecimalSum>of(numbers, "(total)", ListSignal.BY_IDENTITY, () -> now(numbers));
    return ListSignal.<BigDecimal>of(numbers, "(result)", Traits.NONE, () -> sum.get().exact);
  }

  private static DecimalSum now(ListSource numbers) {
    SpliceLog.Place place = numbers.follow();
    DecimalSum known =
        ((ListSignal<?>) requireNonNull(numbers.engine().running())).previous()
                instanceof DecimalSum sum
            ? sum
            : null;
    List<Splice> splices = known == null ? null : known.place.until(place);
    if (known == null || splices == null) {
      known = new DecimalSum(place, BigDecimal.ZERO, new TreeMap<>(Map.of(0, 1)));
      splices = List.of(new Splice(0, List.of(), numbers.slice(0, numbers.size())));
    }
    BigDecimal exact = known.exact;
    NavigableMap<Integer, Integer> scales = new TreeMap<>(known.scales);
    for (Splice splice : splices) {
      exact =
          exact.add(count(splice.added(), scales, 1)).subtract(count(splice.removed(), scales, -1));
    }
    return new DecimalSum(
        place, exact.setScale(scales.lastKey(), RoundingMode.UNNECESSARY), scales);
  }

  private static BigDecimal count(
      List<@Nullable Object> numbers, Map<Integer, Integer> scales, int sign) {
    BigDecimal sum = BigDecimal.ZERO;
    for (Object item : numbers) {
      if (item instanceof BigDecimal number) {
        sum = sum.add(number);
        scales.merge(
            number.scale(), sign, (before, more) -> before + more == 0 ? null : before + more);
      }
    }
    return sum;
  }
}
