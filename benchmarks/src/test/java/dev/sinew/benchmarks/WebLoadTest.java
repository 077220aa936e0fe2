package dev.sinew.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class WebLoadTest {
  @Test
  void everyTabGetsEveryWrite() throws IOException {
    assertThat(WebLoad.run(20, 1, 3))
        .hasSize(2)
        .allSatisfy(each -> assertThat(each.millis()).hasSize(3));
  }
}
