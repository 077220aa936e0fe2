package dev.sinew.store.sequence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IndexSortTest {
  private int comparisons;

  private int compare(Object a, Object b) {
    comparisons++;
    return Integer.compare((Integer) a, (Integer) b);
  }

  @Test
  void itAgreesWithTheJdksStableSort() {
    Random random = new Random(1);
    for (int size = 0; size < 200; size++) {
      Object[] values = random.ints(size, 0, 1 + random.nextInt(50)).boxed().toArray();
      int[] expected =
          IntStream.range(0, size)
              .boxed()
              .sorted(Comparator.comparing(index -> values[index], this::compare))
              .mapToInt(index -> index)
              .toArray();

      assertThat(IndexSort.orderOf(values, this::compare)).isEqualTo(expected);
    }
  }

  @Test
  void sortedValuesAreComparedOnceEach() {
    int[] sorted = IntStream.range(0, 1000).toArray();

    assertThat(IndexSort.orderOf(IntStream.of(sorted).boxed().toArray(), this::compare))
        .isEqualTo(sorted);
    assertThat(comparisons).isEqualTo(999);
  }
}
