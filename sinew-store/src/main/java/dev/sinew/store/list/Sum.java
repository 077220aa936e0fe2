package dev.sinew.store.list;

import static java.util.Objects.requireNonNull;

import dev.sinew.Signal;
import dev.sinew.internal.graph.Traits;
import dev.sinew.store.sequence.ListSource;
import dev.sinew.store.sequence.Splice;
import dev.sinew.store.sequence.SpliceLog;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The sum of a list of numbers, at one place in its log. It is exact, so taking a number away
 * leaves no trace of it, and it is immutable, so a rollback restores it.
 *
 * @param rising how many are positive infinity or NaN
 * @param falling how many are negative infinity or NaN
 */
public record Sum(SpliceLog.Place place, BigDecimal finite, int rising, int falling) {
  /** Follows a list of {@code Long}s or {@code Double}s. Any thread. */
  public static <N> Signal<N> signal(ListSource numbers, Function<Sum, N> result) {
    Signal<Sum> total =
        ListSignal.<Sum>of(numbers, "(total)", ListSignal.BY_IDENTITY, () -> now(numbers));
    return ListSignal.<N>of(numbers, "(result)", Traits.NONE, () -> result.apply(total.get()));
  }

  private static Sum now(ListSource numbers) {
    SpliceLog.Place place = numbers.follow();
    Sum total =
        ((ListSignal<?>) requireNonNull(numbers.engine().running())).previous() instanceof Sum known
            ? known
            : null;
    List<Splice> splices = total == null ? null : total.place.until(place);
    if (total == null || splices == null) {
      return new Sum(place, BigDecimal.ZERO, 0, 0).plus(numbers.slice(0, numbers.size()), 1);
    }
    total = new Sum(place, total.finite, total.rising, total.falling);
    for (Splice splice : splices) {
      total = total.plus(splice.added(), 1).plus(splice.removed(), -1);
    }
    return total;
  }

  private Sum plus(List<@Nullable Object> numbers, int sign) {
    BigDecimal sum = finite;
    int up = rising;
    int down = falling;
    for (Object number : numbers) {
      if (number instanceof Double real && !Double.isFinite(real)) {
        up += real < 0 ? 0 : sign;
        down += real > 0 ? 0 : sign;
      } else {
        BigDecimal exact =
            number instanceof Double real
                ? new BigDecimal(real)
                : BigDecimal.valueOf((Long) requireNonNull(number));
        sum = sign > 0 ? sum.add(exact) : sum.subtract(exact);
      }
    }
    return new Sum(place, sum, up, down);
  }

  public long asLong() {
    return finite.longValue();
  }

  public double asDouble() {
    if (rising > 0) {
      return falling > 0 ? Double.NaN : Double.POSITIVE_INFINITY;
    }
    return falling > 0 ? Double.NEGATIVE_INFINITY : finite.doubleValue();
  }
}
