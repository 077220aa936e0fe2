package dev.sinew.ui.toolkit;

import static dev.sinew.internal.Arguments.required;
import static dev.sinew.ui.toolkit.Rows.same;
import static java.util.Objects.requireNonNullElse;

import dev.sinew.Scope;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.Trigger;
import dev.sinew.internal.Engine;
import dev.sinew.ui.Converter;
import dev.sinew.ui.Field;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a control and a state equal. It writes to the control only if that means something else.
 */
public final class TwoWay<V extends @Nullable Object, T extends @Nullable Object> {
  /** It must not lead to the widget, since a model may keep it. */
  private record Handle(Scope scope, Signal<Optional<String>> problem) implements Field {
    @Override
    public Optional<String> error() {
      return problem.get();
    }

    @Override
    public void close() {
      scope.close();
    }
  }

  private final Control<V> control;
  private final State<T> state;
  private final Function<T, V> format;
  private final Function<V, T> parse;
  private final boolean isText;
  private final State<Optional<String>> error = Signals.state(Optional.empty());
  private final Trigger edits = Signals.trigger();

  // These are for the UI thread. The first three are what each side had when they were last
  // compared.
  private @Nullable Object shown;
  private @Nullable Object known;
  private @Nullable Object setting;
  private boolean hasStarted;
  private boolean isWriting;

  private TwoWay(
      Control<V> control,
      State<T> state,
      Function<T, V> format,
      Function<V, T> parse,
      boolean isText) {
    this.control = control;
    this.state = required(state, "A two-way binding", "state");
    this.format = format;
    this.parse = parse;
    this.isText = isText;
  }

  public static <T extends @Nullable Object> Field of(
      Toolkit<?> toolkit, Control<T> control, State<T> state) {
    return new TwoWay<T, T>(control, state, value -> value, value -> value, false).start(toolkit);
  }

  public static <T extends @Nullable Object> Field ofText(
      Toolkit<?> toolkit, Control<String> control, State<T> state, Converter<T> converter) {
    required(converter, "bindText", "converter");
    return new TwoWay<String, T>(
            control,
            state,
            value -> value == null ? "" : converter.format(value),
            converter::parse,
            true)
        .start(toolkit);
  }

  private Field start(Toolkit<?> toolkit) {
    Scope scope = toolkit.scope();
    Bindings.follow(toolkit, scope, control.widget(), this::run);
    Handlers.<Boolean>attach(
        toolkit,
        scope,
        link -> control.listening().apply(() -> link.accept(true)),
        unused -> scope.run(this::changed));
    return new Handle(scope, error);
  }

  /**
   * Inside the graph it is another binding's doing, which may be halfway, so the effect decides.
   */
  private void changed() {
    if (!isWriting) {
      if (Engine.inside() == null) {
        pull();
      }
      edits.fire();
    }
  }

  private void run() {
    edits.track();
    T value = state.get();
    Signals.untracked(
        () -> {
          boolean isNews = !hasStarted || !same(value, known);
          hasStarted = true;
          known = value;
          if (!isNews && pull()) {
            push(state.peek(), false);
          } else {
            push(value, isNews);
          }
        });
  }

  /** Writes the control's value to the state if that has changed, and says whether it had. */
  private boolean pull() {
    V now = control.reader().get();
    if (same(now, shown) || (hasStarted && !control.setting().get().equals(setting))) {
      return false;
    }
    shown = now;
    try {
      state.set(parse.apply(now));
      known = state.peek();
      error.set(Optional.empty());
    } catch (IllegalArgumentException refusal) {
      error.set(messageOf(refusal));
    }
    return true;
  }

  private void push(T value, boolean isNews) {
    boolean isBeingMended = isText && !isNews && error.peek().isPresent();
    if (!isBeingMended && !means(control.reader().get(), value)) {
      isWriting = true;
      try {
        control.writer().accept(format.apply(value));
      } finally {
        isWriting = false;
      }
    }
    shown = control.reader().get();
    setting = control.setting().get();
    if (isNews) {
      error.set(isText ? problemWith(format.apply(value)) : Optional.empty());
    }
  }

  /** A field that must be filled in is not valid just because the user has not touched it. */
  private Optional<String> problemWith(V entry) {
    try {
      var unused = parse.apply(entry);
      return Optional.empty();
    } catch (IllegalArgumentException refusal) {
      return messageOf(refusal);
    }
  }

  private static Optional<String> messageOf(IllegalArgumentException refusal) {
    return Optional.of(requireNonNullElse(refusal.getMessage(), "This is not valid."));
  }

  private boolean means(V entry, T value) {
    return same(entry, format.apply(value))
        || (isText && problemWith(entry).isEmpty() && same(parse.apply(entry), value));
  }
}
