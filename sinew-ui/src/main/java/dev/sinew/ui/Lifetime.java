package dev.sinew.ui;

import dev.sinew.Key;
import dev.sinew.Scope;
import dev.sinew.Signals;
import dev.sinew.State;
import org.jspecify.annotations.Nullable;

/** The scope of one component, and whether that component is on show. */
final class Lifetime {
  /** Its value is a lifetime, or false outside any. */
  private static final Key<Object> NEAREST = Key.of("component", false);

  final Scope scope;
  private final @Nullable Lifetime parent =
      Signals.inject(NEAREST) instanceof Lifetime outer ? outer : null;
  private boolean isPlaced;

  /** Null until a hook asks. Most components are rows, and have none. */
  private @Nullable State<Boolean> placed;

  Lifetime() {
    scope = Signals.scope().provide(NEAREST, this);
  }

  void setPlaced(boolean now) {
    State<Boolean> watched;
    synchronized (this) {
      isPlaced = now;
      watched = placed;
    }
    if (watched != null) {
      watched.set(now);
    }
  }

  private synchronized State<Boolean> placed() {
    if (placed == null) {
      placed = Signals.state(isPlaced);
    }
    return placed;
  }

  static Lifetime current(String method) {
    if (Signals.inject(NEAREST) instanceof Lifetime nearest) {
      return nearest;
    }
    throw new IllegalStateException(
        method + "() was called outside any component. Call it in a component's setup.");
  }

  /** This is tracked. */
  boolean isMounted() {
    for (Lifetime each = this; each != null; each = each.parent) {
      if (!each.placed().get()) {
        return false;
      }
    }
    return true;
  }
}
