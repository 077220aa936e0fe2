package dev.sinew.ui.toolkit;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.Scope;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.Trigger;
import dev.sinew.internal.Arguments;
import dev.sinew.internal.collection.ValueSource;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Failures;
import dev.sinew.internal.graph.Owner;
import dev.sinew.internal.scheduling.Engines;
import dev.sinew.internal.transaction.LockFirst;
import dev.sinew.ui.Field;
import dev.sinew.ui.internal.FormPart;
import dev.sinew.ui.internal.Message;
import dev.sinew.ui.internal.PendingEntries;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Keeps a control and a state equal. Apart from the states, all of it is for the UI thread. */
abstract class TwoWayBinding<T extends @Nullable Object> {
  /** What has happened to the state, other than by this control. */
  enum Change {
    NONE,
    VALUE,
    /** It stands for another record than before, or is shown for the first time. */
    RECORD
  }

  /** The field that a program gets. It must not lead to the widget, since a model may keep it. */
  private record Handle(Scope scope, Signal<Optional<String>> problem, State<Integer> resets)
      implements Field {
    @Override
    public void reset() {
      resets.update(count -> count + 1);
    }

    @Override
    public Optional<String> error() {
      return problem.get();
    }

    @Override
    public void close() {
      scope.close();
    }
  }

  final State<T> state;
  final State<Optional<String>> error = Signals.state(Optional.empty());
  private final State<Boolean> isUnwritten = Signals.state(false);
  private final Trigger edits = Signals.trigger();
  private final State<Integer> resets = Signals.state(0);
  private final @Nullable FormPart form;

  // What the state had when it was last compared, and where from.
  private @Nullable Object known;
  private @Nullable ValueSource source;

  private @Nullable Object entry;
  private boolean isWriting;

  TwoWayBinding(State<T> state) {
    this.state = required(state, "A two-way binding", "state");
    form = state instanceof FormPart part ? part : null;
  }

  /** Writes the control's value to the state if that has changed, and returns whether it had. */
  abstract boolean pull();

  /** Shows the value, unless the control is to keep what it has. */
  abstract void push(T value, Change change);

  /** Says whether the control shows an entry that is refused or not yet committed. */
  boolean holdsAnEntry() {
    return false;
  }

  final Field start(Toolkit<?> toolkit, Object widget, Function<Runnable, Runnable> listening) {
    Scope scope = toolkit.scope();
    Bindings.follow(toolkit, scope, widget, this::run);
    if (form != null) {
      FormPart part = form;
      State<Boolean> hasLeft = Signals.state(false);
      scope.run(() -> part.register(error, isUnwritten, hasLeft));
      boolean[] wasShown = {false};
      Bindings.watch(
          toolkit,
          scope,
          widget,
          isPresent -> {
            wasShown[0] |= isPresent;
            hasLeft.set(wasShown[0] && !isPresent);
          });
      Signal<Boolean> hasRecord = Signals.computed(part::hasRecord);
      List<?> widgets = widget instanceof Bindings.AnyOf group ? group.widgets() : List.of(widget);
      Bindings.follow(
          toolkit,
          scope,
          widget,
          () -> widgets.forEach(each -> toolkit.setEnabled(each, hasRecord.get())));
    }
    Handlers.<Boolean>attach(
        toolkit,
        scope,
        link -> listening.apply(() -> link.accept(true)),
        unused -> scope.run(this::changed));
    return new Handle(scope, error, resets);
  }

  /**
   * Handles a change of the control. Inside the graph another binding has caused it and may not
   * have finished, so the effect reads the control later.
   */
  private void changed() {
    if (isWriting) {
      return;
    }
    try {
      if (Engine.inside() == null) {
        pull();
      }
    } catch (RuntimeException failure) {
      // Thrown into a document's listener, it would cut the edit short.
      Engine engine = Engines.current();
      Owner owner = engine.owner();
      engine.post(
          () -> engine.within(owner, Arguments.givingNull(() -> Failures.reportHere(failure))));
    }
    edits.fire();
  }

  private void run() {
    edits.track();
    T value = state.get();
    ValueSource now = ValueSource.ofLastRead();
    Object entryNow = entryNow();
    Signals.untracked(
        () -> {
          Change change =
              source == null || isAnother(now) || !entryNow.equals(entry)
                  ? Change.RECORD
                  : Rows.same(value, known) ? Change.NONE : Change.VALUE;
          known = value;
          source = now;
          entry = entryNow;
          push(change == Change.NONE && pull() ? state.peek() : value, change);
          if (form != null) {
            isUnwritten.set(holdsAnEntry());
          }
        });
  }

  /**
   * Says whether the value now comes from another record. A run outside any window is not tracked,
   * and so knows no source. A form tells its records apart itself.
   */
  private boolean isAnother(ValueSource now) {
    return form == null
        && source != null
        && source.node() != null
        && now.node() != null
        && !now.isSameAs(source);
  }

  /** Whether the state has gone on to another record, which the control does not show yet. */
  final boolean hasMoved() {
    return isAnother(sourceNow())
        || (entry != null && !entry.equals(Signals.untracked(this::entryNow)));
  }

  /** Returns a token that changes whenever the control must start afresh, whatever the value. */
  private Object entryNow() {
    return List.of(resets.get(), form == null ? "" : form.entry());
  }

  final boolean lacksARecord() {
    return form != null && !form.hasRecord();
  }

  private ValueSource sourceNow() {
    return Signals.computed(
            () -> {
              var unused = state.get();
              return ValueSource.ofLastRead();
            })
        .peek();
  }

  /**
   * Writes the state. Only the setter's own refusal makes the entry invalid. What an effect throws
   * is thrown on.
   */
  final void write(T value) {
    PendingEntries.commitFields(); // This may be the selection, which would take their record away.
    try {
      LockFirst.batch(
          Engines.current(),
          "A two-way binding",
          () -> {
            try {
              state.set(value);
              error.set(Optional.empty());
            } catch (IllegalArgumentException refusal) {
              refuse(refusal);
            }
            return true;
          });
    } finally {
      if (error.peek().isEmpty()) {
        known = state.peek();
        source = sourceNow();
      }
    }
  }

  final void refuse(Exception refusal) {
    error.set(messageOf(refusal));
  }

  static Optional<String> messageOf(Exception refusal) {
    return Optional.of(Message.explain(refusal, Locale.getDefault()));
  }

  /** Changes the control without taking that for an edit. */
  final void quietly(Runnable change) {
    isWriting = true;
    try {
      change.run();
    } finally {
      isWriting = false;
    }
  }
}
