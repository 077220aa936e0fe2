package dev.sinew.ui.toolkit;

import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.ManualScheduler;
import dev.sinew.Signal;
import dev.sinew.State;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AnimationTest {
  @Test
  void aValueEasesToItsTargetTurnsWithoutAJumpAndThenRests() {
    ManualScheduler time = new ManualScheduler();
    State<Integer> target = state(0);
    Signal<Double> value = ToolkitSignals.animated(time, target, Duration.ofMillis(160));
    List<Double> seen = new ArrayList<>();
    effect(() -> seen.add(value.get()));

    target.set(100);
    time.advance(Duration.ofMillis(80));
    assertThat(seen).hasSize(6).isSorted().startsWith(0.0).endsWith(50.0);
    target.set(0);
    assertThat(value.get()).isEqualTo(50.0);
    time.advance(Duration.ofSeconds(9));

    assertThat(seen).hasSize(16).endsWith(0.0);
  }
}
