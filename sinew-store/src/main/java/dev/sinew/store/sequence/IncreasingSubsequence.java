package dev.sinew.store.sequence;

import java.util.BitSet;

/** Finds the most items that can stay where they are when a list is reordered. */
public final class IncreasingSubsequence {
  private IncreasingSubsequence() {}

  /** The indexes of a longest strictly rising subsequence. Negative numbers are never in it. */
  public static BitSet longest(int[] numbers) {
    int[] ends = new int[numbers.length]; // For each length, where the lowest end of such a run is.
    int[] previous = new int[numbers.length];
    int longest = 0;
    for (int i = 0; i < numbers.length; i++) {
      if (numbers[i] < 0) {
        continue;
      }
      int low = longest > 0 && numbers[ends[longest - 1]] < numbers[i] ? longest : 0;
      for (int high = longest; low < high; ) {
        int middle = (low + high) >>> 1;
        if (numbers[ends[middle]] < numbers[i]) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      previous[i] = low == 0 ? -1 : ends[low - 1];
      ends[low] = i;
      longest = Math.max(longest, low + 1);
    }
    BitSet chosen = new BitSet();
    for (int i = longest == 0 ? -1 : ends[longest - 1]; i >= 0; i = previous[i]) {
      chosen.set(i);
    }
    return chosen;
  }
}
