package dev.sinew.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sinew.Scheduler;
import dev.sinew.internal.Background;
import dev.sinew.internal.Engine;
import dev.sinew.internal.Lane;
import dev.sinew.internal.ScopeNode;
import dev.sinew.internal.Traits;
import dev.sinew.internal.Transaction;
import dev.sinew.store.Store;
import dev.sinew.store.Stores;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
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

  private final Store<?> store;
  private final Path path;
  private final AtomicFile file;
  private final JsonOptions options;
  private final Engine engine;
  private final ScopeNode scope;
  private final Scheduler time;

  private final AtomicLong copies = new AtomicLong();

  private final AtomicReference<@Nullable Runnable> timer = new AtomicReference<>();
  private final AtomicBoolean due = new AtomicBoolean();
  private volatile boolean closedByHand;

  /** Guards the file and the two fields below. It is never held together with the graph's. */
  private final ReentrantLock saving = new ReentrantLock();

  private long savedCopy = -1;
  private byte[] savedDigest;

  private StoreFile(Store<?> store, Path path, JsonOptions options) throws IOException {
    this.store = store;
    this.path = path;
    this.options = options;
    file = new AtomicFile(path);
    // Not "exists": a file that cannot be looked at must fail to load, rather than be replaced.
    boolean isNew = Files.notExists(path);
    if (!isNew) {
      StoreJson.load(store, path, options);
    }
    savedDigest =
        isNew ? new byte[0] : digest(Writing.pretty(store.data(), options).getBytes(UTF_8));
    file.sweep();

    engine = store.graph().scope().call(Engine::current);
    Engine callers = Engine.current();
    Lane lane = callers.inheritedLane();
    time =
        lane != null && lane.executor() instanceof Scheduler scheduler
            ? scheduler
            : Scheduler.of(Background.EXECUTOR, () -> false);
    scope =
        callers == engine
            ? ScopeNode.open(engine, engine.owner())
            : ScopeNode.openForCaller(engine, Traits.NONE, "Scope");
  }

  static StoreFile open(Store<?> store, Path path, JsonOptions options) throws IOException {
    StoreFile kept = new StoreFile(store, path, options);
    kept.scope.own(() -> Engine.outside(kept::saveAtTheEnd));
    kept.scope.follow(
        () -> {
          Stores.trackDeep(store);
          kept.saveAfter(DELAY);
        });
    return kept;
  }

  private void saveAfter(Duration delay) {
    if (!scope.isClosed() && due.compareAndSet(false, true)) {
      timer.set(time.after(delay, () -> saveInBackground(delay)));
    }
  }

  private void saveInBackground(Duration lastDelay) {
    due.set(false); // Before the copy is taken, so that a later change asks again.
    try {
      if (!scope.isClosed()) {
        save();
      }
    } catch (RuntimeException failure) {
      report(failure);
      // Data that JSON cannot hold will not get better before it changes.
      if (!(failure instanceof StoreJsonException)) {
        Duration longer = lastDelay.multipliedBy(2);
        saveAfter(longer.compareTo(LONGEST_DELAY) < 0 ? longer : LONGEST_DELAY);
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
        save();
      }
    } catch (RuntimeException failure) {
      report(failure);
    }
  }

  private void report(RuntimeException failure) {
    engine.post(() -> engine.report(scope.context(), failure));
  }

  private void save() {
    Copy copy = engine.enter(store, unused -> new Copy(copies.incrementAndGet(), store.data()));
    String text = Writing.pretty(copy.data, options);
    byte[] contents = text.getBytes(UTF_8);
    byte[] digest = digest(contents);
    if (isSavedAlready(copy, digest)) {
      return; // The trial load holds the graph, and there is nothing to write.
    }
    Parsing.requireSize("Cannot save " + path, contents.length);
    requireLoadable(new Parsing("Cannot save " + path + ", which would not load", text));
    saving.lock();
    try {
      if (!isSavedAlready(copy, digest)) {
        file.replace(contents);
        savedDigest = digest;
        savedCopy = copy.number;
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Could not save " + store + " to " + path + ": " + e, e);
    } finally {
      saving.unlock();
    }
  }

  /** Whether the file has this copy or a newer one. If so, no older copy may replace it. */
  private boolean isSavedAlready(Copy copy, byte[] digest) {
    saving.lock();
    try {
      if (Arrays.equals(digest, savedDigest)) {
        savedCopy = Math.max(savedCopy, copy.number);
      }
      return copy.number <= savedCopy;
    } finally {
      saving.unlock();
    }
  }

  /** What could not be loaded must not replace what can, so this loads it, and rolls that back. */
  private void requireLoadable(Parsing text) {
    Object data = text.parse();
    RuntimeException trialOver = new RuntimeException();
    try {
      Transaction.run(
          engine,
          () -> {
            StoreJson.read(store, text, data, options);
            throw trialOver;
          });
    } catch (RuntimeException outcome) {
      if (outcome != trialOver) {
        throw outcome;
      }
    }
  }

  private static byte[] digest(byte[] contents) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(contents);
    } catch (NoSuchAlgorithmException e) {
      throw new LinkageError("Every JDK has SHA-256.", e);
    }
  }

  /**
   * Saves now, on this thread, if the store differs from the file. From inside a graph, it saves on
   * leaving that.
   *
   * @throws UncheckedIOException if the file cannot be written
   * @throws StoreJsonException if JSON cannot hold the data
   */
  public void flush() {
    Engine.outside(this::save);
  }

  /**
   * Stops following the store, and {@linkplain #flush saves} it. If that fails, closing again tries
   * again.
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
          save();
          closedByHand = false;
        });
  }

  /** {@code number} orders the copies, so that an older one never overwrites a newer. */
  private record Copy(long number, Object data) {}
}
