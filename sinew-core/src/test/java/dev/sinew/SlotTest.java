package dev.sinew;

import static dev.sinew.Option.named;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.slot;
import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.internal.graph.Invariants;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SlotTest extends GraphFixture {
  @Test
  void readersFollowTheBackingSignalAndRerunOnASwapOnlyIfTheValueDiffers() {
    State<Integer> a = state(1);
    State<Integer> b = state(2);
    Slot<Integer> slot = slot(a);
    logging(slot);

    a.set(2);
    slot.swap(b);
    a.set(9);
    b.set(3);
    slot.swap(a);

    assertThat(log).containsExactly(1, 2, 3, 9);
    assertThat(slot.backing()).isSameAs(a);
    assertThat(Invariants.observerCount(b)).isZero();
  }

  @Test
  void writesOfEachKindGoThroughSlotsToTheState() {
    State<List<String>> names = state(new ArrayList<>());
    Slot<List<String>> slot = slot(state(List.of()));
    logging(() -> slot.get().size());
    slot.swap(slot(names));

    slot.mutate(list -> list.add("a"));
    slot.update(list -> List.of("a", "b"));
    slot.set(List.of("a", "b", "c"));

    assertThat(log).containsExactly(0, 1, 2, 3);
    assertThat(names.get()).hasSize(3);
  }

  @Test
  void misuseIsRefusedWithTheSlotsName() {
    Slot<Integer> slot = slot(computed(() -> 1, named("one")), named("shown"));
    State<Integer> foreign = Graph.create("other").batch(() -> state(1));

    assertThatThrownBy(() -> slot.set(2))
        .hasMessageContainingAll("Slot 'shown'", "'one'", "read-only");
    assertThatThrownBy(() -> slot.swap(slot(slot))).hasMessageContaining("itself");
    assertThatThrownBy(() -> slot.swap(foreign)).hasMessageContaining("mirror()");
    assertThat(slot.get()).isEqualTo(1);
  }

  @Test
  void afterASwapToAnEqualValueItGivesTheNewSignalsObject() {
    State<List<String>> a = state(new ArrayList<>());
    State<List<String>> b = state(new ArrayList<>());
    Slot<List<String>> slot = slot(a);
    logging(slot);

    slot.swap(b);

    assertThat(slot.get()).isSameAs(b.get());
    assertThat(log).hasSize(1);
  }
}
