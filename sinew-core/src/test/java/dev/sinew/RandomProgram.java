package dev.sinew;

import static dev.sinew.NaiveTwin.FAILS;
import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.onCleanup;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.transaction;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.NaiveTwin.Formula;
import dev.sinew.NaiveTwin.Reader;
import dev.sinew.internal.graph.Invariants;
import dev.sinew.internal.scheduling.Engines;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A random program that runs on the engine and tells a {@link NaiveTwin} all that happens.
 *
 * <p>A computed reads only lower nodes, and an effect writes only above all that it and its owners
 * read, so every flush settles. Computeds write only the last state, which only effects read.
 */
final class RandomProgram {
  private record Plan(
      Formula formula,
      int writes,
      List<Plan> children,
      boolean inScope,
      int closes,
      ManualScheduler scheduler) {}

  private record Handle(Reader reader, Effect effect) {}

  private final RuntimeException failure = new RuntimeException("planned");
  private final NaiveTwin twin = new NaiveTwin();
  private final Random random;
  private final List<Signal<Integer>> nodes = new ArrayList<>();
  private final List<Integer> states = new ArrayList<>();
  private final List<Handle> handles = new ArrayList<>();
  private final List<ManualScheduler> schedulers;
  private final List<Throwable> reported = new ArrayList<>();
  private final int sink;
  private final boolean isCalm;
  private int openCleanups;
  private int unreported;

  RandomProgram(long seed) {
    this(seed, false);
  }

  /** In a calm program most formulas read the same nodes whatever their values. */
  RandomProgram(long seed, boolean isCalm) {
    this.isCalm = isCalm;
    random = new Random(seed);
    schedulers = Stream.generate(ManualScheduler::new).limit(random.nextInt(3)).toList();
    sink = 3 + random.nextInt(30);
    for (int node = 0; node <= sink; node++) {
      if (node < 2 || node == sink || random.nextInt(3) == 0) {
        states.add(node);
        twin.states.put(node, 0);
        nodes.add(state(0));
      } else {
        addComputed(node);
      }
    }
  }

  void run(int steps) {
    for (int i = 0; i < steps; i++) {
      step(() -> act(0));
      while (random.nextInt(4) > 0 && !schedulers.isEmpty()) {
        step(schedulers.get(random.nextInt(schedulers.size()))::runNext);
      }
    }
    step(() -> batch(() -> List.copyOf(handles).forEach(this::close)));
    assertThat(openCleanups).isZero();
    assertThat(nodes).allMatch(node -> Invariants.observerCount(node) == 0);
  }

  /** Writes one state again and again between random steps. Returns how many writes met a cache. */
  int runCalmly(int stretches) {
    int cachedWrites = 0;
    for (int i = 0; i < stretches; i++) {
      step(() -> start(plan(0, 0), null));
      for (int acts = 0; acts < 5; acts++) {
        step(() -> act(0));
      }
      int node = states.get(random.nextInt(Math.min(4, states.size())));
      for (int writes = 0; writes < 25; writes++) {
        cachedWrites += Invariants.cachedBelow(nodes.get(node)) > 0 ? 1 : 0;
        // A value of the same parity sends the state's own readers down the same branch.
        int value = twin.states.get(node) % 2 + 2 * random.nextInt(4);
        step(() -> write(node, value));
        schedulers.stream()
            .filter(each -> random.nextBoolean())
            .forEach(each -> step(each::runNext));
      }
    }
    run(5);
    return cachedWrites;
  }

  private void step(Runnable action) {
    unreported = 0;
    reported.clear();
    Thread.currentThread().setUncaughtExceptionHandler((thread, thrown) -> reported.add(thrown));
    try {
      action.run();
    } catch (RuntimeException thrown) {
      reported.add(thrown);
    } finally {
      Thread.currentThread().setUncaughtExceptionHandler(null);
    }
    assertThat(reported).isEqualTo(unreported > 0 ? List.of(failure) : List.of());
    boolean settled = schedulers.stream().allMatch(scheduler -> scheduler.pendingJobs() == 0);
    twin.endStep(settled);
    assertThat(twin.faults).isEmpty();
    Invariants.check(nodes);
  }

  private void act(int depth) {
    switch (random.nextInt(depth < 3 ? 12 : 9)) {
      case 0, 1, 2, 3 -> write(states.get(random.nextInt(states.size())), random.nextInt(3));
      case 4 -> read(null, random.nextInt(sink));
      case 5 -> readDeeplyNested(random.nextInt(sink));
      case 6, 7 -> start(plan(0, 0), null);
      case 8 -> closeOne(random.nextInt(100));
      case 9 -> batch(() -> actSeveral(depth));
      case 10 -> transaction(() -> actSeveral(depth));
      default -> rollBack(depth);
    }
  }

  private void actSeveral(int depth) {
    for (int i = random.nextInt(6); i >= 0; i--) {
      act(depth + 1);
    }
  }

  private void rollBack(int depth) {
    Runnable restore = twin.snapshot();
    int made = handles.size();
    batch(
        () -> {
          GraphFixture.rolledBack(() -> actSeveral(depth));
          restore.run();
          handles.subList(made, handles.size()).forEach(handle -> handle.reader.closed = true);
        });
  }

  private void write(int node, int value) {
    twin.states.put(node, value);
    if (!Engines.current().isInside()) {
      twin.look();
    }
    ((State<Integer>) nodes.get(node)).set(value);
  }

  private int read(Reader reader, int node) {
    // In a batch, so that effects which a computed's write wakes come after the judgement.
    return batch(
        () -> {
          int value;
          try {
            value = nodes.get(node).get();
          } catch (RuntimeException thrown) {
            twin.expect(thrown == failure, "an unplanned " + thrown);
            value = FAILS;
          }
          twin.judgeRead(reader, node, value);
          return value;
        });
  }

  private void readDeeplyNested(int node) {
    nested(210, () -> read(null, node));
  }

  /** Runs the code under that many computeds, past the point where the engine looks ahead. */
  static int nested(int depth, Supplier<Integer> code) {
    return depth == 0 ? code.get() : computed(() -> nested(depth - 1, code)).get();
  }

  private void addComputed(int node) {
    Formula formula = formula(node);
    boolean writes = random.nextInt(8) == 0;
    boolean owns = random.nextInt(8) == 0;
    Reader reader = new Reader(null);
    twin.formulas.put(node, formula);
    twin.computeds.add(reader);
    nodes.add(
        computed(
            () -> {
              reader.mayRun |= owns; // It also reruns after it has let go of what it owned.
              twin.startRun(reader);
              if (owns) {
                onCleanup(() -> {});
              }
              int value = formula.evaluate(source -> read(reader, source));
              if (writes) {
                write(sink, Math.abs(value));
                twin.look();
              }
              return value == FAILS ? GraphFixture.raise(failure) : value;
            }));
  }

  private Formula formula(int below) {
    Formula any = formula(random, below);
    return isCalm && random.nextInt(8) > 0
        ? new Formula(any.test(), any.ifEven(), any.ifEven(), any.modulus(), any.modulus())
        : any;
  }

  static Formula formula(Random random, int below) {
    Supplier<List<Integer>> reads =
        () ->
            random.ints(random.nextInt(random.nextInt(6) == 0 ? 30 : 4), 0, below).boxed().toList();
    return new Formula(
        random.nextInt(below), reads.get(), reads.get(), 2 + random.nextInt(4), random.nextInt(25));
  }

  private Plan plan(int readByOwners, int depth) {
    int below = 1 + random.nextInt(sink + 1);
    int floor = Math.max(readByOwners, below);
    List<Integer> writable = states.stream().filter(node -> node >= floor && node != sink).toList();
    int writes =
        writable.isEmpty() || random.nextBoolean()
            ? -1
            : writable.get(random.nextInt(writable.size()));
    List<Plan> children =
        Stream.generate(() -> plan(floor, depth + 1)).limit(random.nextInt(3 - depth)).toList();
    int closes = random.nextInt(12) == 0 ? random.nextInt(100) : -1;
    int choice = random.nextInt(4);
    ManualScheduler scheduler = choice < schedulers.size() ? schedulers.get(choice) : null;
    return new Plan(formula(below), writes, children, random.nextBoolean(), closes, scheduler);
  }

  private void start(Plan plan, Reader owner) {
    Reader reader = new Reader(owner);
    AtomicBoolean started = new AtomicBoolean();
    twin.effects.add(reader);
    // In a batch, so that only the first run can throw here.
    batch(
        () -> {
          try {
            Runnable body = () -> runEffect(plan, reader, started.getAndSet(true));
            reader.closed = isClosed(owner);
            Effect effect = plan.scheduler == null ? effect(body) : effect(plan.scheduler, body);
            twin.expect(
                plan.scheduler == null ? started.get() || reader.closed : !started.get(),
                "a first run at the wrong time");
            handles.add(new Handle(reader, effect));
          } catch (RuntimeException thrown) {
            twin.expect(thrown == failure, "an unplanned " + thrown);
          }
        });
  }

  private void runEffect(Plan plan, Reader reader, boolean rerun) {
    boolean fromQueue = rerun || plan.scheduler != null;
    if (fromQueue) {
      twin.startRerun(reader);
    }
    twin.expect(plan.scheduler == null || plan.scheduler.isCurrent(), "a run off its scheduler");
    twin.startRun(reader);
    markChildrenClosed(reader);
    openCleanups++;
    onCleanup(() -> openCleanups--);
    // Some children come before the reads, so that they subscribe before their owner.
    plan.children.stream()
        .filter(Plan::inScope)
        .forEach(child -> scope(() -> start(child, reader)));
    int value = plan.formula.evaluate(source -> read(reader, source));
    if (value == FAILS) {
      unreported += fromQueue ? 1 : 0;
      if (!rerun) {
        markClosed(reader);
      }
      throw failure;
    }
    if (plan.writes >= 0) {
      write(plan.writes, value);
    }
    if (plan.closes >= 0 && value == 1) {
      closeOne(plan.closes);
    }
    plan.children.stream()
        .filter(child -> !child.inScope && value != 0)
        .forEach(child -> start(child, reader));
    twin.look();
  }

  private void closeOne(int choice) {
    List<Handle> open = handles.stream().filter(handle -> !handle.reader.closed).toList();
    if (!open.isEmpty()) {
      close(open.get(choice % open.size()));
    }
  }

  private void close(Handle handle) {
    twin.expect(handle.reader.closed == handle.effect.isClosed(), "a wrong isClosed()");
    markClosed(handle.reader);
    handle.effect.close();
  }

  private void markClosed(Reader reader) {
    reader.closed = true;
    markChildrenClosed(reader);
  }

  private void markChildrenClosed(Reader owner) {
    twin.effects.stream().filter(effect -> effect.owner == owner).forEach(this::markClosed);
  }

  private static boolean isClosed(Reader owner) {
    return owner != null && owner.closed;
  }
}
