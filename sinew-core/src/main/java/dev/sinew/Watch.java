package dev.sinew;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.Wrapper;
import dev.sinew.internal.collection.Snapshot;
import dev.sinew.internal.graph.Closing;
import dev.sinew.internal.graph.EffectQueue;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Owner;
import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.scheduling.Engines;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An effect that reads one computed, and so runs exactly when that has really changed. */
final class Watch<T extends @Nullable Object> {
  /** A value of the source. There is a new one of these only for a real change. */
  private record Seen<T extends @Nullable Object>(T value, Snapshot<T> snapshot)
      implements Wrapper {}

  private final Engine engine = Engines.current();
  private final Supplier<? extends T> source;
  private final BiConsumer<? super T, ? super @Nullable T> callback;
  private final Settings settings;
  private final Traits traits;
  private @Nullable Seen<T> last;

  private Watch(
      Supplier<? extends T> source,
      BiConsumer<? super T, ? super @Nullable T> callback,
      Settings settings) {
    this.source = source;
    this.callback = callback;
    this.settings = settings;
    traits = settings.traits();
  }

  static <T extends @Nullable Object> Effect start(
      Supplier<? extends T> source,
      BiConsumer<? super T, ? super @Nullable T> callback,
      Settings settings) {
    return new Watch<T>(source, callback, settings).start();
  }

  private Effect start() {
    EffectQueue given = settings.queue(engine);
    EffectQueue queue = given != null ? given : engine.inheritedQueue();
    // A first run that only notes the value must be now, or changes before it would be missed.
    boolean runNow =
        !settings.has(Settings.Kind.IMMEDIATELY)
            || (given == null && RunningEffect.mayRunHere(queue));
    Signal<Seen<T>> seen = ComputedSignal.of(engine, traits.byIdentity(), this::look);
    return RunningEffect.of(engine, traits.nameOnly(), () -> call(seen.get()), queue, runNow);
  }

  /** A later failure is reported from here: were the effect to rerun, its cleanups would too. */
  private Seen<T> look() {
    Seen<T> before = last;
    if (before == null) {
      return read();
    }
    try {
      Seen<T> now = read();
      return Engine.untracked(() -> before.snapshot.isSameAs(now.snapshot, traits)) ? before : now;
    } catch (Exception failure) {
      engine.report(engine.context(), failure);
      return before;
    }
  }

  private Seen<T> read() {
    T value = source.get();
    return new Seen<T>(value, Snapshot.<T>of(value, traits));
  }

  private void call(Seen<T> now) {
    Seen<T> before = last;
    last = now;
    if (before == null && !settings.has(Settings.Kind.IMMEDIATELY)) {
      return;
    }
    Owner effect = requireNonNull(engine.owner());
    try {
      Signals.untracked(
          () -> callback.accept(now.value, before == null ? null : before.snapshot.value()));
    } finally {
      if (settings.has(Settings.Kind.ONCE)) {
        Closing.close(effect);
      }
    }
  }
}
