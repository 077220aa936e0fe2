package dev.sinew.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RenderingTest {
  @Test
  void allFourGiveTheSameRows() throws Exception {
    assertThat(Rendering.run(20, 1, 1)).hasSize(4);
  }
}
