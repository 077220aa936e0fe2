package dev.sinew.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PipelineTest {
  @Test
  void theViewEqualsTheStreamAndItsConsumerHearsOfTheEdits() {
    Pipeline pipeline = new Pipeline(200);
    List<String> view = pipeline.observe();
    long changes = 0;

    for (int i = 0; i < 300; i++) {
      pipeline.editProperty();
      changes = pipeline.removeAndInsert();
    }

    assertThat(view).hasSizeGreaterThan(100).isEqualTo(pipeline.stream());
    assertThat(changes).isGreaterThan(600);
  }
}
