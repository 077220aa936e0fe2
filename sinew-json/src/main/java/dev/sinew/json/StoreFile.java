package dev.sinew.json;

import dev.sinew.Scheduler;
import dev.sinew.internal.graph.EffectQueue;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.ScopeNode;
import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.scheduling.Background;
import dev.sinew.internal.scheduling.Engines;
import dev.sinew.store.Store;
import dev.sinew.store.Stores;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a store in a JSON file.
 *
 * <pre>{@code
 * try (StoreFile file = StoreJson.keep(store, Path.of("todos.json"))) {
 *   store.state().add("Read the manual");
 * }
 * }</pre>
 *
 * <p>Changes are saved together, a tenth of a second after the first, on a background thread. A
 * save that fails goes to the nearest {@linkplain dev.sinew.Scope#onError handler}, or else to an
 * uncaught-exception handler, and is tried again until it works. It goes on until it or its owner
 * is closed; close it before the JVM exits.
 */
public final class StoreFile implements AutoCloseable {
  private static final Duration DELAY = Duration.ofMillis(100);
  private static final Duration LONGEST_DELAY = Duration.ofSeconds(10);

  private enum Phase {
    IDLE,
    WAITING,
    SAVING,
    /** Something has changed since the running save began. */
    STALE
  }

  private final Path path;
  private final FileSaver saving;
  private final Engine engine;
  private final ScopeNode scope;
  private final Scheduler time;

  private final AtomicReference<Phase> phase = new AtomicReference<>(Phase.IDLE);
  private final AtomicReference<@Nullable Runnable> timer = new AtomicReference<>();
  private volatile boolean closedByHand;

  private StoreFile(Store<?> store, Path path, JsonOptions options) throws IOException {
    this.path = path;
    engine = store.graph().scope().call(Engines::current);
    Engine callers = Engines.current();
    EffectQueue queue = callers.inheritedQueue();
    time =
        queue != null && queue.executor() instanceof Scheduler scheduler
            ? scheduler
            : Scheduler.of(Background.EXECUTOR, () -> false);
    scope =
        callers == engine
            ? ScopeNode.open(engine, engine.owner())
            : Engines.openForCaller(engine, Traits.NONE, "Scope");
    saving = new FileSaver(store, path, options);
  }

  static StoreFile open(Store<?> store, Path path, JsonOptions options) throws IOException {
    StoreFile kept = new StoreFile(store, path, options);
    try {
      kept.saving.start(kept::reportOutsideEdit);
    } catch (IOException | RuntimeException failure) {
      kept.scope.close();
      throw failure;
    }
    kept.scope.own(() -> Engine.outside(kept::saveAtTheEnd));
    kept.scope.follow(
        () -> {
          Stores.trackDeep(store);
          kept.saveAfter(DELAY);
        });
    return kept;
  }

  /**
   * Schedules a save. During a save this only notes that another is wanted, so saves never queue up
   * behind a slow one.
   */
  private void saveAfter(Duration delay) {
    Phase before =
        phase.getAndUpdate(
            now -> now == Phase.IDLE ? Phase.WAITING : now == Phase.SAVING ? Phase.STALE : now);
    if (before == Phase.IDLE && !scope.isClosed()) {
      timer.set(time.after(delay, () -> Engine.outside(() -> saveInBackground(delay))));
    }
  }

  private void saveInBackground(Duration lastDelay) {
    phase.set(Phase.SAVING); // Before the copy is taken, so that a later change asks again.
    Duration retry = null;
    try {
      saving.saveIfStillKept();
    } catch (RuntimeException failure) {
      report(failure);
      // Data that JSON cannot hold will not get better before it changes.
      if (!(failure instanceof StoreJsonException)) {
        Duration longer = lastDelay.multipliedBy(2);
        retry = longer.compareTo(LONGEST_DELAY) < 0 ? longer : LONGEST_DELAY;
      }
    } finally {
      if (phase.getAndSet(Phase.IDLE) == Phase.STALE || retry != null) {
        saveAfter(retry != null ? retry : DELAY);
      }
    }
  }

  private void saveAtTheEnd() {
    Runnable cancel = timer.getAndSet(null);
    if (cancel != null) {
      cancel.run();
    }
    try {
      if (!closedByHand) {
        saving.saveAndRelease();
      }
    } catch (RuntimeException failure) {
      report(failure);
    }
  }

  private void reportOutsideEdit(Path backup) {
    report(
        new IllegalStateException(
            path
                + " was changed by someone else while it was kept. The store is saved over that,"
                + " and the other version is in "
                + backup
                + "."));
  }

  private void report(RuntimeException failure) {
    engine.post(() -> engine.report(scope.context(), failure));
  }

  /**
   * Saves now, on this thread, if the store differs from the file. From inside a graph, it saves on
   * leaving that.
   *
   * @throws UncheckedIOException if the file cannot be written
   * @throws StoreJsonException if JSON cannot hold the data
   */
  public void flush() {
    Engine.outside(saving::save);
  }

  /**
   * Stops following the store, and {@linkplain #flush saves} it. The file is then free for another
   * keeper. If the save fails, closing again tries again.
   */
  @Override
  public void close() {
    if (scope.isClosed() && !closedByHand) {
      return;
    }
    closedByHand = true;
    scope.close();
    Engine.outside(
        () -> {
          saving.saveAndRelease();
          closedByHand = false;
        });
  }
}
