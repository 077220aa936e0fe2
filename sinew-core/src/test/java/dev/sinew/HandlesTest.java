package dev.sinew;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class HandlesTest {
  @Test
  void graphsAreEqualOnlyToThemselves() {
    assertThat(Graph.current()).isEqualTo(Graph.shared()).hasSameHashCodeAs(Graph.shared());
    assertThat(Graph.create("twin")).isNotEqualTo(Graph.create("twin"));
  }

  @Test
  void aTaskSaysWhetherItIsClosed() {
    Task<Integer> task = Signals.task(() -> 1, n -> n);
    assertThat(task.isClosed()).isFalse();
    task.close();
    assertThat(task.isClosed()).isTrue();
  }

  @Test
  void aSensorsStartMayThrowACheckedException() {
    Signal<Integer> meter =
        Signals.sensor(
            0,
            emit -> {
              throw new IOException("unplugged");
            });

    assertThatThrownBy(() -> Signals.effect(meter::get)).isInstanceOf(IOException.class);
  }
}
