package dev.sinew.ui.toolkit;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.ui.Field;
import dev.sinew.ui.internal.FormPart;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Binds a control that holds the state's own value. It goes back if an entry is refused. */
public final class ValueBinding<T extends @Nullable Object> extends TwoWayBinding<T> {
  private final Control<T> control;

  // What the control had when it was last compared.
  private @Nullable Object shown;
  private @Nullable Object setting;

  private ValueBinding(Control<T> control, State<T> state) {
    super(state);
    this.control = control;
  }

  public static <T extends @Nullable Object> Field of(
      Toolkit<?> toolkit, Control<T> control, State<T> state) {
    return new ValueBinding<T>(control, state)
        .start(toolkit, control.widget(), control.listening());
  }

  /**
   * Binds a control that holds several items. The state may hold a live list, whose edits are no
   * writes of the state.
   */
  public static <T> Field ofSeveral(
      Toolkit<?> toolkit, Control<List<T>> control, State<List<T>> state) {
    required(state, "bindSelectedItems", "state");
    return of(
        toolkit,
        control,
        state instanceof FormPart
            ? state
            : Signals.<List<T>>writable(() -> List.copyOf(state.get()), state::set));
  }

  @Override
  boolean pull() {
    T now = control.reader().get();
    if (Rows.same(now, shown)
        || (setting != null && !control.setting().get().equals(setting))
        || hasMoved()
        || lacksARecord()) {
      return false;
    }
    shown = now;
    write(now);
    return true;
  }

  @Override
  void push(T value, Change change) {
    if (!Rows.same(control.reader().get(), value)) {
      quietly(() -> control.writer().accept(value));
    }
    shown = control.reader().get();
    setting = control.setting().get();
    if (change != Change.NONE) {
      error.set(Optional.empty());
    }
  }
}
