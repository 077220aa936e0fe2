package dev.sinew;

import static dev.sinew.Option.equality;
import static dev.sinew.Option.named;
import static dev.sinew.Option.scheduler;
import static dev.sinew.Option.timeout;
import static dev.sinew.Option.workOn;
import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.futureTask;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.task;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.internal.graph.Invariants;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What all tasks do, shown on the form whose results a test can hand in. */
class FutureTaskTest extends GraphFixture {
  private final RuntimeException boom = new RuntimeException("boom");
  private final State<Integer> id = graph.batch(() -> state(1));
  private final List<CompletableFuture<String>> loads = new ArrayList<>();

  private CompletableFuture<String> load() {
    id.get();
    loads.add(new CompletableFuture<>());
    return loads.get(loads.size() - 1);
  }

  private static String describe(Task<?> task) {
    return task.match(() -> "idle", () -> "loading", value -> "ready", failure -> "failed")
        + task.value().map(value -> " " + value).orElse("");
  }

  private <T> Task<T> shown(Task<T> task) {
    logging(() -> describe(task));
    return task;
  }

  @Test
  void aTaskStartsWhenFirstReadAndThenFollowsItsInputUnobserved() {
    Task<String> task = futureTask(this::load, named("profile"));
    task.cancel();
    assertThat(task).hasToString("Task 'profile'");
    assertThat(loads).isEmpty();

    assertThat(task.isLoading()).isTrue();
    id.set(2);

    assertThat(loads).hasSize(2);
  }

  @Test
  void itKeepsTheLastGoodValueWhileItReloadsOrFailsAndReadersHearOfARecovery() {
    Task<String> task = shown(futureTask(this::load));

    loads.get(0).complete("x");
    id.set(2);
    loads.get(1).completeExceptionally(boom);
    assertThat(task.status()).isEqualTo(new Task.Failed<>(boom, Optional.of("x")));
    id.set(3);
    loads.get(2).complete("x");

    assertThat(log)
        .containsExactly("loading", "ready x", "loading x", "failed x", "loading x", "ready x");
  }

  @Test
  void valueLoadingAndErrorAreTrackedSeparately() {
    Task<String> task = futureTask(this::load);
    logging(() -> "value " + task.value().orElse(null));
    logging(() -> "loading " + task.isLoading());
    logging(() -> "error " + task.error().isPresent());
    loads.get(0).complete("x");
    log.clear();

    id.set(2);
    id.set(3);
    loads.get(2).complete(String.valueOf('x'));

    assertThat(log).containsExactly("loading true", "loading false");
  }

  @Test
  void noRunSeesANewInputWithTheOldResultAsReady() {
    Task<String> task = futureTask(this::load);
    logging(() -> id.get() + " " + describe(task));
    loads.get(0).complete("one");

    batch(
        () -> {
          id.set(2);
          log.add(task.isLoading());
        });

    assertThat(log).containsExactly("1 loading", "1 ready one", true, "2 loading one");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aStaleOutcomeNeverShowsEvenIfItsFutureIgnoresCancelling(boolean fails) {
    shown(futureTask(() -> load().minimalCompletionStage()));

    id.set(2);
    loads.get(1).complete("two");
    assertThat(fails ? loads.get(0).completeExceptionally(boom) : loads.get(0).complete("one"))
        .isTrue();

    assertThat(log).containsExactly("loading", "ready two");
  }

  @Test
  void aReplacedFutureIsCancelledOutsideTheGraph() {
    futureTask(this::load).status();
    var unused = loads.get(0).whenComplete((value, failure) -> log.add(Threads.run(id::get)));

    id.set(2);

    assertThat(loads.get(0)).isCancelled();
    assertThat(log).containsExactly(2);
  }

  @Test
  void aFutureThatTheNextRunSharesIsNotCancelled() {
    CompletableFuture<String> shared = new CompletableFuture<>();
    shown(futureTask(() -> id.get() > 0 ? shared : null));

    id.set(2);
    shared.complete("x");

    assertThat(log).containsExactly("loading", "ready x");
  }

  @Test
  void aFutureThatIsAlreadyDoneGivesItsOutcomeWithNoLoading() {
    Task<String> task =
        shown(
            futureTask(
                () ->
                    switch (id.get()) {
                      case 1 ->
                          CompletableFuture.<String>failedFuture(boom).thenApply(value -> value);
                      case 2 -> CompletableFuture.completedFuture("x");
                      case 3 -> throw boom;
                      case 4 -> CompletableFuture.completedFuture(null);
                      default -> null;
                    }));
    assertThat(task.error()).containsSame(boom);

    IntStream.rangeClosed(2, 5).forEach(id::set);

    assertThat(log).containsExactly("failed", "ready x", "failed x", "ready", "failed");
    assertThat(task.error().orElseThrow()).hasMessageContaining("gave null");
  }

  @Test
  void settingByHandCancelsTheLoadWhichCannotOverwriteIt() {
    Task<String> task = shown(futureTask(this::load));

    task.set("mine");
    assertThat(loads.get(0)).isCancelled();
    batch(
        () -> {
          task.set("newer");
          id.set(2);
        });

    assertThat(log).containsExactly("loading", "ready mine", "loading newer");
  }

  @Test
  void refreshStartsAgainAndCancelLeavesItIdle() {
    Task<String> task = shown(futureTask(this::load));
    loads.get(0).complete("x");

    task.cancel();
    task.refresh();
    task.cancel();
    id.set(2);

    assertThat(loads.get(1)).isCancelled();
    assertThat(log).containsExactly("loading", "ready x", "loading x", "idle x", "loading x");
  }

  @Test
  void aTimeoutCancelsAndFailsOnlyItsOwnRun() {
    Task<String> task =
        shown(
            futureTask(
                this::load, named("slow"), timeout(Duration.ofSeconds(5)), scheduler(manual)));

    manual.advance(Duration.ofSeconds(4));
    id.set(2);
    manual.advance(Duration.ofSeconds(4));
    assertThat(task.isLoading()).isTrue();
    manual.advance(Duration.ofSeconds(1));
    assertThat(task.error().orElseThrow())
        .isInstanceOf(TimeoutException.class)
        .hasMessageContaining("Task 'slow'");
    assertThat(loads.get(1)).isCancelled();

    task.refresh();
    loads.get(2).complete("x");
    assertThat(manual.pendingTimers()).isZero();
  }

  @Test
  void closingTheOwnerCancelsAndLetsGoOfTheInput() {
    Scope owner = scope();
    Task<String> task = shown(owner.call(() -> futureTask(this::load)));

    owner.close();
    id.set(2);
    task.refresh();

    assertThat(loads).singleElement().matches(CompletableFuture::isCancelled);
    assertThat(log).containsExactly("loading", "idle");
    assertThat(Invariants.observerCount(id)).isZero();
    assertThatThrownBy(() -> task.set("late")).hasMessageContaining("closed");
  }

  @Test
  void aRollbackLeavesTheLoadRunningAndCancelsTheOneItStarted() {
    Task<String> task = shown(futureTask(this::load));

    rolledBack(
        () -> {
          task.set("no");
          id.set(2);
          task.status();
        });
    loads.get(0).complete("one");

    assertThat(loads).hasSize(2);
    assertThat(loads.get(1)).isCancelled();
    assertThat(log).containsExactly("loading", "ready one");
  }

  @Test
  void aTaskThatWasFirstReadInARollbackStillLoads() {
    Task<String> task = futureTask(this::load);
    rolledBack(() -> task.status());

    loads.get(loads.size() - 1).complete("x");

    assertThat(task.value()).contains("x");
  }

  @Test
  void aResultThatComesWhileTheGraphIsHeldIsQueued() {
    shown(futureTask(this::load));
    Threads.Hold hold = Threads.hold(graph, () -> {});

    loads.get(0).complete("x");
    hold.release();

    assertThat(log).containsExactly("loading", "ready x");
  }

  @Test
  void aTaskIsLoadingUntilItHasRunOnTheNewValueOfOneItNeeds() {
    Task<String> first = futureTask(this::load);
    Computed<String> through = computed(first::require);
    Task<String> second =
        shown(task(through, value -> logged("work", value + "!"), workOn(manual)));

    loads.get(0).complete("a");
    manual.runAll();
    id.set(2);
    loads.get(1).complete("b");
    assertThat(second.isLoading()).isTrue();
    manual.runAll();
    id.set(3);
    loads.get(2).completeExceptionally(boom);
    assertThat(second.error()).containsSame(boom);
    id.set(4);
    first.cancel();

    assertThat(log)
        .containsExactly(
            "loading",
            "work",
            "ready a!",
            "loading a!",
            "work",
            "ready b!",
            "loading b!",
            "failed b!",
            "loading b!",
            "idle b!");
    assertThatThrownBy(first::require).hasMessageContainingAll("is idle", "match()");
  }

  @Test
  void combinedTasksStartTogetherFailFastAndRefreshTogether() {
    Task<String> left = futureTask(this::load);
    Task<String> right = futureTask(this::load);
    Task<String> both =
        shown(Task.combine(List.of(left, right), () -> left.require() + right.require()));
    assertThat(loads).hasSize(2);

    loads.get(1).completeExceptionally(boom);
    both.refresh();
    loads.get(2).complete("a");
    loads.get(3).complete("b");

    assertThat(log).containsExactly("loading", "failed", "loading", "ready ab");
  }

  @Test
  void theFunctionCanAskForTheLastGoodValue() {
    Task<String> task =
        Signals.futureTaskWithPrevious(
            previous -> CompletableFuture.completedFuture(previous.orElse("") + id.get()));
    task.status();

    id.set(2);

    assertThat(task.value()).contains("12");
  }

  @Test
  void anEqualityDecidesWhetherTheValueChanged() {
    Task<String> task = futureTask(this::load, equality(String::equalsIgnoreCase));
    logging(task::value);

    task.set("a");
    task.set("A");

    assertThat(log).containsExactly(Optional.empty(), Optional.of("a"));
  }
}
