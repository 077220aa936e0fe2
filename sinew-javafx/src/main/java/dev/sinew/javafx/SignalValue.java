package dev.sinew.javafx;

import dev.sinew.Effect;
import dev.sinew.Scope;
import dev.sinew.Signals;
import dev.sinew.internal.graph.Failures;
import dev.sinew.ui.toolkit.Rows;
import java.util.function.Supplier;
import javafx.beans.InvalidationListener;
import javafx.beans.binding.ObjectBinding;
import javafx.beans.value.ChangeListener;
import org.jspecify.annotations.Nullable;

/**
 * A tracked function as an observable value. While it has a listener, an effect keeps it alive and
 * current. Without one it subscribes to nothing, and works the value out at each call.
 */
final class SignalValue<T extends @Nullable Object> extends ObjectBinding<T> {
  private final Supplier<? extends T> source;
  private final Scope scope;
  private @Nullable Effect following;
  private @Nullable T value;

  SignalValue(Supplier<? extends T> source, Scope scope) {
    this.source = source;
    this.scope = scope;
  }

  @Override
  protected @Nullable T computeValue() {
    if (following == null && !scope.isClosed()) {
      value = scope.call(source);
    }
    return value;
  }

  @Override
  protected boolean allowValidation() {
    return following != null;
  }

  @Override
  public void addListener(InvalidationListener listener) {
    start();
    super.addListener(listener);
  }

  @Override
  public void addListener(ChangeListener<? super T> listener) {
    start();
    super.addListener(listener);
  }

  @Override
  public void removeListener(InvalidationListener listener) {
    super.removeListener(listener);
    stopIfUnobserved();
  }

  @Override
  public void removeListener(ChangeListener<? super T> listener) {
    super.removeListener(listener);
    stopIfUnobserved();
  }

  private void start() {
    if (following == null) {
      following = scope.call(() -> Signals.effect(Failures.reporting(this::take)));
      getValue(); // An invalid binding tells of no change.
    }
  }

  private void take() {
    T now = source.get();
    if (!Rows.same(now, value)) {
      value = now;
      Signals.untracked(this::invalidate);
    }
  }

  private void stopIfUnobserved() {
    if (following != null && !isObserved()) {
      following.close();
      following = null;
      invalidate();
    }
  }
}
