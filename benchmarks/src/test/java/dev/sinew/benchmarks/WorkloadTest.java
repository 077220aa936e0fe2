package dev.sinew.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkloadTest {
  @ParameterizedTest
  @CsvSource({"chain, 1, 60", "fanOut, 50, 1225", "diamond, 5, 5"})
  void theEffectsSeeEachWriteOnce(String shape, long factor, long offset) {
    long expected = 0;
    for (int head = -1; head < 300; head++) {
      expected += factor * head + offset;
    }

    assertThat(new Workload(shape, false).totalAfter(300)).isEqualTo(expected);
  }
}
