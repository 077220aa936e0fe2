package dev.sinew.store.sequence;

import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A stable merge sort that leaves the values in place and sorts their indexes. Sorting the rows
 * that hold the values would cost a cache miss for each comparison, and a write barrier for each
 * move.
 */
public final class IndexSort {
  private final @Nullable Object[] values;
  private final Comparator<@Nullable Object> comparator;
  private final int[] order;
  private final int[] firstHalf;

  private IndexSort(@Nullable Object[] values, Comparator<@Nullable Object> comparator) {
    this.values = values;
    this.comparator = comparator;
    order = new int[values.length];
    firstHalf = new int[values.length / 2];
    Arrays.setAll(order, index -> index);
  }

  /** Returns the indexes of the values, from the least value to the greatest. */
  public static int[] orderOf(@Nullable Object[] values, Comparator<@Nullable Object> comparator) {
    IndexSort sorting = new IndexSort(values, comparator);
    sorting.sort(0, values.length);
    return sorting.order;
  }

  /** Returns whether the range was in order already. A sorted list so takes linear time. */
  private boolean sort(int from, int to) {
    if (to - from < 2) {
      return true;
    }
    int middle = (from + to) >>> 1;
    boolean firstWasSorted = sort(from, middle);
    boolean secondWasSorted = sort(middle, to);
    if (firstWasSorted && secondWasSorted && !isAfter(order[middle - 1], order[middle])) {
      return true;
    }
    int length = middle - from;
    System.arraycopy(order, from, firstHalf, 0, length);
    int first = 0;
    int next = from;
    for (int second = middle; first < length && second < to; next++) {
      order[next] = isAfter(firstHalf[first], order[second]) ? order[second++] : firstHalf[first++];
    }
    System.arraycopy(firstHalf, first, order, next, length - first);
    return false;
  }

  private boolean isAfter(int a, int b) {
    return comparator.compare(values[b], values[a]) < 0; // The question that List.sort asks.
  }
}
