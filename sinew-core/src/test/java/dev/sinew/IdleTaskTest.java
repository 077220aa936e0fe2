package dev.sinew;

import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.task;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class IdleTaskTest {
  @Test
  void aTaskIsIdleWhileItsInputSaysSoAndKeepsItsLastValue() {
    ManualScheduler worker = new ManualScheduler();
    State<String> query = state("");
    List<String> asked = new ArrayList<>();
    List<Object> seen = new ArrayList<>();
    try (Task<Boolean> search =
        task(
            () -> {
              Task.idleUnless(!query.get().isEmpty());
              return query.get();
            },
            asked::add,
            Option.workOn(worker))) {
      effect(() -> seen.add(search.status()));
      search.refresh();
      for (String text : List.of("cancelled", "", "found")) {
        query.set(text);
      }
      worker.runAll();
      query.set("");
    }

    assertThat(asked).containsExactly("found");
    assertThat(seen)
        .extracting(Object::toString)
        .containsExactly(
            "Idle[value=Optional.empty]",
            "Loading[value=Optional.empty]",
            "Idle[value=Optional.empty]",
            "Loading[value=Optional.empty]",
            "Ready[value=Optional[true]]",
            "Idle[value=Optional[true]]");
  }

  @Test
  void outsideATaskItSaysWhatIsWrong() {
    assertThatThrownBy(() -> Task.idleUnless(false))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("outside a task's input");
  }
}
