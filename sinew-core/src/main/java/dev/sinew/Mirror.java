package dev.sinew;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.collection.Snapshot;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.ScopeNode;
import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.graph.TriggerNode;
import dev.sinew.internal.scheduling.Engines;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** An effect in the source's graph that sends each value to another graph. */
final class Mirror {
  private Mirror() {}

  static <T extends @Nullable Object> Reading<T> firstReading(Signal<T> source) {
    Engine from = ReadOnlySignal.engineOf(source);
    Engine inside = Engine.inside();
    if (inside != null && inside != from) {
      throw new IllegalStateException(
          "mirror() cannot read the first value of "
              + source
              + " from inside "
              + inside
              + ". Make the mirror outside, or use mirror(initial, source).");
    }
    // Entering first keeps a wait that fails apart from a source that does.
    return from.enter(source, signal -> Engine.untracked(() -> Mirror.<T>read(signal)));
  }

  /** The other graph could not read a live collection of this one, so it gets a copy. */
  private static <T extends @Nullable Object> Reading<T> read(Signal<T> source) {
    return Reading.<T>of(() -> Snapshot.<T>of(source.get(), Traits.NONE).value());
  }

  static <T extends @Nullable Object> Signal<T> of(
      Engine target, Signal<T> source, Reading<T> initial, Settings settings) {
    Engine from = ReadOnlySignal.engineOf(source);
    Traits traits = settings.traits();
    TriggerNode arrival = new TriggerNode(target, traits.nameOnly());
    AtomicReference<Reading<T>> copy = new AtomicReference<>(initial);
    Mailbox<Reading<T>> mailbox =
        new Mailbox<>(
            target,
            reading -> {
              arrival.fire();
              copy.set(reading);
            });
    ScopeNode following = Engines.openForCaller(from, traits.nameOnly(), "Mirror");
    from.post(() -> following.follow(() -> mailbox.send(Mirror.<T>read(source))));
    return ComputedSignal.<T>of(
        target,
        traits,
        () -> {
          arrival.track();
          return requireNonNull(copy.get()).get();
        });
  }
}
