package dev.sinew.ui;

import dev.sinew.Key;
import dev.sinew.Scope;
import dev.sinew.Signals;
import dev.sinew.State;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The scope of one component, and whether that component is on show. */
final class Lifetime {
  private static final Key<Optional<Lifetime>> NEAREST = Key.of("component", Optional.empty());

  final Scope scope;
  final State<Boolean> placed = Signals.state(false);
  private final @Nullable Lifetime parent = Signals.inject(NEAREST).orElse(null);

  Lifetime() {
    scope = Signals.scope().provide(NEAREST, Optional.of(this));
  }

  static Lifetime current(String method) {
    return Signals.inject(NEAREST)
        .orElseThrow(
            () ->
                new IllegalStateException(
                    method
                        + "() was called outside any component. Call it in a component's setup."));
  }

  /** This is tracked. */
  boolean isMounted() {
    for (Lifetime each = this; each != null; each = each.parent) {
      if (!each.placed.get()) {
        return false;
      }
    }
    return true;
  }
}
