package dev.sinew.inspecting;

import static dev.sinew.Option.named;
import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.transaction;
import static dev.sinew.Signals.trigger;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.Computed;
import dev.sinew.Effect;
import dev.sinew.Graph;
import dev.sinew.ManualScheduler;
import dev.sinew.Option;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.Task;
import dev.sinew.Trace;
import dev.sinew.Trace.Event;
import dev.sinew.Trace.Kind;
import dev.sinew.Trigger;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In a package of its own, since a trace takes the lines of Sinew's packages for Sinew's. */
class TraceTest {
  private final List<Event> events = new CopyOnWriteArrayList<>();
  private final State<Integer> price = state(1, named("price"));
  private final State<Integer> count = state(1, named("count"));
  private final Computed<Integer> total = computed(() -> price.get() * count.get(), named("total"));
  private final Trace trace = Graph.current().trace(events::add);

  @AfterEach
  void stop() {
    trace.close();
  }

  private Event last(Kind kind) {
    return events.stream().filter(event -> event.kind() == kind).reduce((a, b) -> b).orElseThrow();
  }

  private String told(Kind kind) {
    return last(kind).toString().replaceAll(" \\(made at .*?\\)| at TraceTest\\S*", "");
  }

  private static int thisLine() {
    return new Throwable().getStackTrace()[1].getLineNumber();
  }

  @Test
  void aRunLeadsBackToTheLineOfTheWrite() {
    int made = thisLine() + 1;
    effect(total::get, named("receipt"));
    int written = thisLine() + 1;
    price.set(2);

    assertThat(told(Kind.EFFECT_RUN))
        .isEqualTo(
            """
        Effect 'receipt' ran
          because Computed 'total' changed
            because State 'price' was written""");
    Event run = last(Kind.EFFECT_RUN);
    assertThat(run.location().orElseThrow().getLineNumber()).isEqualTo(made);
    StackTraceElement write = run.causes().get(0).causes().get(0).location().orElseThrow();
    assertThat(write.getFileName()).isEqualTo("TraceTest.java");
    assertThat(write.getLineNumber()).isEqualTo(written);
  }

  @Test
  void everySourceThatChangedIsACause() {
    State<Integer> same = state(0, named("same"));
    effect(
        () -> {
          price.get();
          same.get();
          count.get();
          total.get();
        },
        named("all"));
    batch(
        () -> {
          count.set(3);
          price.set(2);
        });

    assertThat(last(Kind.EFFECT_RUN).causes())
        .map(Event::name)
        .containsExactly("price", "count", "total");
    count.set(4);
    assertThat(last(Kind.EFFECT_RUN).causes()).map(Event::name).containsExactly("count", "total");
  }

  @Test
  void aChainGoesThroughAnEffectThatWroteAndAScheduler() {
    ManualScheduler later = new ManualScheduler();
    effect(later, count::get, named("paint"));
    later.runAll();
    effect(() -> count.set(price.get()), named("copy"));
    price.set(2);
    later.runAll();

    assertThat(told(Kind.EFFECT_RUN))
        .isEqualTo(
            """
        Effect 'paint' ran
          because State 'count' was written
            while Effect 'copy' ran
              because State 'price' was written""");
  }

  @Test
  void whatARunWritesIsNoCauseOfThatRun() {
    effect(
        () -> {
          count.set(price.get());
          total.get();
          count.get();
        },
        named("both"));
    events.clear();
    price.set(2);

    Event first =
        events.stream().filter(event -> event.kind() == Kind.EFFECT_RUN).findFirst().orElseThrow();
    assertThat(first.causes()).map(Event::name).containsExactly("price", "total");
  }

  @Test
  void aSkipNamesTheComputedThatStoppedTheChange() {
    Signal<Boolean> even = computed(() -> price.get() % 2 == 0, named("even"));
    effect(even.map(String::valueOf)::get, named("parity"));
    price.set(3);

    assertThat(told(Kind.EFFECT_SKIP))
        .isEqualTo(
            """
        Effect 'parity' did not run: its sources are as it last saw them
          after Computed 'even' ran and gave an equal value
            because State 'price' was written""");
    price.set(3);
    assertThat(told(Kind.EQUAL_WRITE)).isEqualTo("State 'price' was given an equal value");
  }

  @Test
  void aWriteThatWasRolledBackIsNeverBlamed() {
    effect(total::get, named("receipt"));
    Runnable failing =
        () ->
            assertThatThrownBy(
                    () ->
                        transaction(
                            () -> {
                              price.set(9);
                              total.get();
                              throw new IllegalStateException();
                            }))
                .isInstanceOf(IllegalStateException.class);
    failing.run();
    assertThat(told(Kind.ROLLBACK)).isEqualTo("State 'price' was written and rolled back");
    assertThat(last(Kind.EFFECT_SKIP).name()).isEqualTo("receipt");

    int written = thisLine() + 3;
    batch(
        () -> {
          price.set(2);
          failing.run();
        });
    assertThat(last(Kind.EFFECT_RUN).toString()).endsWith("TraceTest.java:" + written);
  }

  @Test
  void aValueThatAnotherThreadDeliversKeepsItsSendersLine() {
    Trigger bell = trigger(named("bell"));
    effect(bell::track);
    int sent = thisLine() + 1;
    Runnable ring = () -> bell.fire();
    batch(() -> CompletableFuture.runAsync(ring).join());

    assertThat(last(Kind.WRITE).location().orElseThrow().getLineNumber()).isEqualTo(sent);
  }

  @Test
  void aWriteInARunHasEveryCauseThatTheRunHasReadByThen() {
    State<Integer> copy = state(0, named("copy"));
    effect(() -> copy.set(price.get() + count.get()));
    batch(
        () -> {
          price.set(2);
          count.set(2);
        });

    assertThat(last(Kind.WRITE).causes().get(0).causes())
        .map(Event::name)
        .containsExactly("price", "count");
  }

  @Test
  void aChainGoesThroughATaskAndADebounce() {
    ManualScheduler time = new ManualScheduler();
    Signal<Integer> calm = Signals.debounce(price, Duration.ofSeconds(1), Option.scheduler(time));
    Task<Integer> quote = Signals.task(calm, n -> n * 2, named("quote"), Option.workOn(time));
    effect(quote::value);
    time.runAll();
    int written = thisLine() + 1;
    price.set(2);
    time.advance(Duration.ofSeconds(1));
    time.runAll();
    quote.close();

    Event result =
        events.stream()
            .filter(event -> event.name().equals("result of quote"))
            .reduce((a, b) -> b)
            .orElseThrow();
    assertThat(result.toString())
        .contains("State 'price' was written at TraceTest.java:" + written);
  }

  @Test
  void aListenerThatEntersTheGraphStillHearsOfOthersPosts() {
    trace.close();
    List<String> heard = new ArrayList<>();
    Graph graph = Graph.current();
    Trace reading = graph.trace(event -> heard.add(event.name() + " " + count.get()));
    batch(
        () -> {
          price.set(2);
          graph.post(() -> count.set(2));
        });
    reading.close();
    assertThat(heard).containsExactly("price 2", "count 2");

    Trace posting = graph.trace(event -> graph.post(() -> count.update(n -> n + 1)));
    price.set(3);
    posting.close();
    assertThat(count.get()).isEqualTo(3);
  }

  @Test
  void aChangeFromBeforeTheTraceSaysSo() {
    trace.close();
    ManualScheduler later = new ManualScheduler();
    effect(later, price::get, named("paint"));
    later.runAll();
    price.set(2);
    Trace second = Graph.current().trace(events::add);
    later.runAll();
    second.close();

    assertThat(told(Kind.EFFECT_RUN))
        .endsWith("State 'price' changed while it was not traced or not observed");
  }

  @Test
  void aLongChainIsToldShortlyAndStillEndsInItsWrite() {
    Signal<Integer> end = price;
    for (int i = 0; i < 20_000; i++) {
      end = end.map(n -> n + 1);
      end.get();
    }
    Effect effect = effect(end::get);
    price.set(2);
    effect.close();

    assertThat(told(Kind.EFFECT_RUN))
        .hasLineCount(12)
        .endsWith("and 19990 further back, because State 'price' was written");
  }

  @Test
  void effectsThatFeedEachOtherForLongLeaveABoundedChain() {
    effect(() -> price.set(Math.min(price.get() + 1, 60)));

    int writes = 0;
    for (Event event = last(Kind.EFFECT_RUN);
        !event.causes().isEmpty();
        event = event.causes().get(0)) {
      writes += event.kind() == Kind.WRITE ? 1 : 0;
    }
    assertThat(writes).isBetween(1, 8);
  }

  @Test
  void itWarnsOfAnEffectThatReadNothing() {
    effect(price::get, named("fine"));
    effect(price::peek, named("deaf"));

    assertThat(events)
        .filteredOn(event -> event.kind() == Kind.READ_NOTHING)
        .map(Event::name)
        .containsExactly("deaf");
  }

  @Test
  void itWarnsOfARunThatPassesTheLimit() {
    trace.setSlowLimit(Duration.ofDays(1));
    effect(price::get, named("paint"));
    assertThat(events).noneMatch(event -> event.kind() == Kind.SLOW_RUN);

    trace.setSlowLimit(Duration.ofNanos(1));
    price.set(2);
    assertThat(told(Kind.SLOW_RUN))
        .startsWith("Effect 'paint' held the graph for")
        .endsWith("State 'price' was written");
    assertThatThrownBy(() -> trace.setSlowLimit(Duration.ZERO))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aRunThatThrowsIsToldAndStillThrows() {
    effect(() -> Objects.checkIndex(price.get(), 2), named("strict"));

    assertThatThrownBy(() -> price.set(5)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(told(Kind.EFFECT_RUN)).startsWith("Effect 'strict' ran and threw");
  }

  @Test
  void aListenerMayUseAnyGraphAndHearsNothingOfThat() {
    State<Integer> elsewhere = Graph.create("other").batch(() -> state(0));
    Trace counting =
        Graph.current()
            .trace(
                event -> {
                  count.update(n -> n + 1);
                  elsewhere.update(n -> n + 1);
                });
    price.set(2);
    counting.close();

    assertThat(List.of(count.get(), elsewhere.get())).containsExactly(2, 1);
  }

  @Test
  void aListenerThatThrowsHarmsNeitherTheWriterNorOtherListeners() throws InterruptedException {
    List<Throwable> uncaught = new ArrayList<>();
    Trace broken =
        Graph.current()
            .trace(
                event -> {
                  throw new IllegalStateException("broken");
                });
    Thread writer =
        new Thread(
            () ->
                batch(
                    () -> {
                      price.set(2);
                      count.set(2);
                    }));
    writer.setUncaughtExceptionHandler((thread, failure) -> uncaught.add(failure));
    writer.start();
    writer.join();
    broken.close();

    assertThat(uncaught).hasSize(2);
    assertThat(events).map(Event::thread).containsExactly(writer.getName(), writer.getName());
  }

  @Test
  void manyThreadsAreToldInOrderAndOneAtATime() {
    List<Kind> kinds = new ArrayList<>();
    effect(price::get);
    Trace unguarded = Graph.current().trace(event -> kinds.add(event.kind()));
    IntStream.range(0, 2_000).parallel().forEach(i -> price.update(n -> n + 1));
    unguarded.close();

    assertThat(kinds)
        .isEqualTo(
            Collections.nCopies(2_000, List.of(Kind.WRITE, Kind.EFFECT_RUN)).stream()
                .flatMap(List::stream)
                .toList());
  }

  @Test
  void itHearsOnlyItsGraphAndOnlyUntilItIsClosed() {
    Graph.create("other").batch(() -> state(0)).set(1);
    batch(
        () -> {
          price.set(2);
          trace.close();
          price.set(3);
        });

    assertThat(events).hasSize(1);
  }

  @Test
  void itKeepsNoNodeAlive() {
    WeakReference<Signal<Integer>> gone = new WeakReference<>(readOnce());
    for (int i = 0; i < 20 && gone.get() != null; i++) {
      System.gc();
    }
    assertThat(gone.get()).isNull();
    assertThat(events).hasSize(1);
  }

  private Signal<Integer> readOnce() {
    Signal<Integer> doubled = price.map(n -> n * 2);
    doubled.get();
    return doubled;
  }

  @Test
  void theLoggerGetsEachKindAtItsLevel() {
    List<String> lines = new ArrayList<>();
    Logger logger = Logger.getLogger("dev.sinew.trace");
    Handler handler =
        new Handler() {
          @Override
          public void publish(LogRecord line) {
            lines.add(line.getLevel() + " " + line.getMessage().split(" ", -1)[1]);
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    logger.setUseParentHandlers(false);
    logger.setLevel(Level.FINE);
    logger.addHandler(handler);
    Trace logging = Graph.current().trace();
    effect(() -> price.set(2), named("deaf"));
    logging.close();
    logger.removeHandler(handler);

    assertThat(lines).containsExactly("FINE 'price'", "INFO 'deaf'", "WARNING 'deaf'");
  }

  @Test
  void flightRecorderGetsFlushesAndSlowRuns(@TempDir Path folder) throws IOException {
    effect(total::get, named("receipt"));
    try (Recording recording = new Recording()) {
      recording.enable("dev.sinew.Flush");
      recording.enable("dev.sinew.SlowRun").withThreshold(Duration.ZERO);
      recording.start();
      price.set(2);
      recording.dump(folder.resolve("run.jfr"));
    }

    List<RecordedEvent> recorded = RecordingFile.readAllEvents(folder.resolve("run.jfr"));
    assertThat(recorded)
        .map(
            event ->
                event.hasField("node")
                    ? event.getString("node")
                    : event.getString("graph") + " " + event.getLong("runs"))
        .containsExactlyInAnyOrder("Computed 'total'", "Effect 'receipt'", "shared 2");
  }
}
