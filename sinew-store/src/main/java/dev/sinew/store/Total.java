package dev.sinew.store;

import static java.util.Objects.requireNonNull;

import dev.sinew.Signal;
import dev.sinew.internal.graph.Traits;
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
record Total(SpliceLog.Place place, BigDecimal finite, int rising, int falling) {
  /** Follows a list of {@code Long}s or {@code Double}s. Any thread. */
  static <N> Signal<N> signal(Source numbers, Function<Total, N> result) {
    Signal<Total> total =
        ListSignal.<Total>of(numbers, "(total)", ListSignal.BY_IDENTITY, () -> now(numbers));
    return ListSignal.<N>of(numbers, "(result)", Traits.NONE, () -> result.apply(total.get()));
  }

  private static Total now(Source numbers) {
    SpliceLog.Place place = numbers.follow();
    Total total =
        ((ListSignal<?>) requireNonNull(numbers.engine().running())).previous()
                instanceof Total known
            ? known
            : null;
    List<Splice> splices = total == null ? null : total.place.until(place);
    if (total == null || splices == null) {
      return new Total(place, BigDecimal.ZERO, 0, 0).plus(numbers.slice(0, numbers.size()), 1);
    }
    total = new Total(place, total.finite, total.rising, total.falling);
    for (Splice splice : splices) {
      total = total.plus(splice.added(), 1).plus(splice.removed(), -1);
    }
    return total;
  }

  private Total plus(List<@Nullable Object> numbers, int sign) {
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
    return new Total(place, sum, up, down);
  }

  long asLong() {
    return finite.longValue();
  }

  double asDouble() {
    if (rising > 0) {
      return falling > 0 ? Double.NaN : Double.POSITIVE_INFINITY;
    }
    return falling > 0 ? Double.NEGATIVE_INFINITY : finite.doubleValue();
  }
}
