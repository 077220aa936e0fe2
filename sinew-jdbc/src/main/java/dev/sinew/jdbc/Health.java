package dev.sinew.jdbc;

import static java.util.Objects.requireNonNull;

import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.internal.graph.Ambient;
import dev.sinew.internal.graph.Engine;
import dev.sinew.jdbc.SharedStore.Status;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/** A shared store's status, for the code that goes by it and as signals. Safe from any thread. */
final class Health {
  record Reading(Status status, Optional<String> problem) {}

  private static final Reading ONLINE = new Reading(Status.ONLINE, Optional.empty());

  final Signal<Status> status;
  final Signal<Optional<String>> problem;

  private final Engine engine;
  private final State<Reading> shown;
  private final AtomicReference<Reading> now = new AtomicReference<>(ONLINE);

  Health(Engine engine) {
    this.engine = engine;
    shown = Ambient.call(engine, null, () -> Signals.state(ONLINE));
    status = shown.map(Reading::status);
    problem = shown.map(Reading::problem);
  }

  Reading now() {
    return requireNonNull(now.get());
  }

  void online() {
    change(ONLINE);
  }

  void set(Status status, String problem) {
    change(new Reading(status, Optional.of(problem)));
  }

  /** Only an outage heals. */
  private void change(Reading next) {
    Reading before =
        now.getAndUpdate(
            old ->
                old.status.compareTo(Status.OFFLINE) > 0 && old.status.compareTo(next.status) >= 0
                    ? old
                    : next);
    if (!now().equals(before)) {
      engine.post(() -> shown.set(now()));
    }
  }
}
