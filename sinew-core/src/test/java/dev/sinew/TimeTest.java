package dev.sinew;

import static dev.sinew.Option.scheduler;
import static dev.sinew.Option.timeout;
import static dev.sinew.Signals.clock;
import static dev.sinew.Signals.debounce;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.throttle;
import static dev.sinew.Signals.when;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.internal.graph.Invariants;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class TimeTest extends GraphFixture {
  private static final Duration PERIOD = Duration.ofMillis(100);

  private final State<Integer> n = graph.batch(() -> state(0));

  private void setAndWait(int value, int millis) {
    n.set(value);
    manual.advance(Duration.ofMillis(millis));
  }

  private Effect loggingWithTime(Signal<Integer> signal) {
    return logging(() -> signal.get() + "@" + manual.now().toEpochMilli());
  }

  @Test
  void aClockTicksWhileObservedAndOtherwiseTellsTheTimeWithNoTimer() {
    Signal<Long> millis = clock(PERIOD, scheduler(manual)).map(Instant::toEpochMilli);
    manual.advance(Duration.ofMillis(10));
    assertThat(millis.get()).isEqualTo(10);
    manual.advance(Duration.ofMillis(10));
    assertThat(manual.pendingTimers()).isZero();

    Effect effect = logging(millis);
    manual.advance(Duration.ofMillis(250));
    effect.close();

    assertThat(log).containsExactly(20L, 120L, 220L);
    assertThat(millis.get()).isEqualTo(270);
    assertThat(manual.pendingTimers()).isZero();
  }

  @Test
  void aDebounceWaitsForQuiet() {
    loggingWithTime(debounce(n, PERIOD, scheduler(manual)));

    setAndWait(1, 60);
    setAndWait(2, 60);
    setAndWait(3, 200);
    setAndWait(4, 50);
    setAndWait(3, 200);

    assertThat(log).containsExactly("0@0", "3@220");
  }

  @Test
  void aThrottleLetsTheFirstAndTheLastChangeThrough() {
    loggingWithTime(throttle(n, PERIOD, scheduler(manual)));

    setAndWait(1, 30);
    setAndWait(2, 30);
    setAndWait(3, 60);
    setAndWait(4, 500);
    setAndWait(5, 0);

    assertThat(log).containsExactly("0@0", "1@0", "3@100", "4@200", "5@620");
  }

  @Test
  void anUnobservedDebounceHasNoTimerNoEdgeAndTheCurrentValue() {
    Signal<Integer> calm = scope(scheduler(manual)).call(() -> debounce(n, PERIOD));
    Effect effect = logging(calm);
    n.set(1);
    assertThat(manual.pendingTimers()).isEqualTo(1);

    effect.close();
    assertThat(manual.pendingTimers() + Invariants.observerCount(n)).isZero();
    assertThat(calm.get()).isEqualTo(1);
    n.set(2);
    assertThat(calm.get()).isEqualTo(2);

    logging(calm);
    setAndWait(3, 99);
    assertThat(log).containsExactly(0, 2);
  }

  @Test
  void aFailureOfTheSourceIsDebouncedLikeAValue() {
    Signal<Integer> calm = debounce(() -> 6 / (n.get() - 1), PERIOD, scheduler(manual));
    scope().onError(failure -> log.add("failed")).run(() -> logging(calm));

    setAndWait(1, 50);
    setAndWait(2, 100);
    setAndWait(1, 100);
    setAndWait(2, 100);

    assertThat(log).containsExactly(-6, 6, "failed", 6);
  }

  @Test
  void theSystemsClockIsTheDefault() {
    Signal<Integer> calm = debounce(n, Duration.ofMillis(5));
    Signal<Instant> clock = clock(Duration.ofMillis(5));
    Instant soon = Instant.now().plusMillis(30);
    CompletableFuture<Void> done = when(() -> calm.get() == 1 && clock.get().isAfter(soon));

    n.set(1);

    Threads.join(done);
    assertThat(Instant.now()).isAfter(soon);
  }

  @Test
  void aTimeThatIsNotPositiveIsRefused() {
    assertThatThrownBy(() -> clock(Duration.ZERO)).hasMessageContaining("positive period");
    assertThatThrownBy(() -> debounce(n, Duration.ofMillis(-1)))
        .hasMessageContaining("positive delay");
    assertThatThrownBy(() -> timeout(Duration.ZERO)).hasMessageContaining("positive limit");
  }
}
