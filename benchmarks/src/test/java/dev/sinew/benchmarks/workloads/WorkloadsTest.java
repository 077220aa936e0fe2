package dev.sinew.benchmarks.workloads;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.benchmarks.libraries.Library;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks results, and times nothing. The suite itself compares them with Node's too. */
class WorkloadsTest {
  private static final int STEPS = 5;

  static Stream<String> onSignals() {
    return Stream.concat(
        Workloads.UPDATES.stream(), Stream.of(Workloads.POLLED, Workloads.CREATING));
  }

  private static long checksum(String workload, String name, Library library) {
    return Workloads.build(workload, name, library, Workloads.MASK).checksum(STEPS);
  }

  @ParameterizedTest
  @MethodSource("onSignals")
  void sinewAgreesWithALibraryThatRerunsEverything(String workload) {
    assertThat(checksum(workload, "Sinew", Library.named("Sinew")))
        .isNotZero()
        .isEqualTo(checksum(workload, "naive", new Naive()));
  }

  @Test
  void theLimitComputesWhatSinewDoes() {
    for (String workload : Workloads.UPDATES) {
      assertThat(checksum(workload, "The limit", Library.named("The limit")))
          .isEqualTo(checksum(workload, "Sinew", Library.named("Sinew")));
    }
  }

  @Test
  void sinewsListAgreesWithJavaFxs() {
    String workload = Workloads.LISTS.get(0);

    assertThat(checksum(workload, "Sinew", Library.named("Sinew")))
        .isNotZero()
        .isEqualTo(checksum(workload, "JavaFX", Library.named("JavaFX")));
  }

  @ParameterizedTest
  @CsvSource({
    "store read, 109900",
    "'store read, tracked', 109901",
    "store write, 1",
    "'store write, observed', 110001"
  })
  void aStoresFirstStepGivesTheSumOfItsProperties(String workload, long sum) {
    assertThat(Workloads.build(workload, "Sinew", Library.named("Sinew"), Workloads.MASK).step())
        .isEqualTo(sum);
  }

  /** After each write it reruns every observer, in the order they were made. */
  private static final class Naive implements Library {
    private final Set<Runnable> observers = new LinkedHashSet<>();

    @Override
    public Cell state(int initial) {
      AtomicInteger value = new AtomicInteger(initial);
      return new Cell(
          value::get,
          next -> {
            value.set(next);
            observers.forEach(Runnable::run);
          });
    }

    @Override
    public <T> Supplier<T> computedObject(Supplier<T> function, Supplier<?>... sources) {
      AtomicReference<T> value = new AtomicReference<>();
      effect(() -> value.set(function.get()));
      return value::get;
    }

    @Override
    public Object effect(Runnable body, Supplier<?>... sources) {
      body.run();
      observers.add(body);
      return body;
    }

    @Override
    public void close(Object effect) {
      observers.remove(effect);
    }

    @Override
    public void batch(Runnable writes) {
      writes.run();
    }
  }
}
