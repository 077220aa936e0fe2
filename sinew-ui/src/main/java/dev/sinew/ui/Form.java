package dev.sinew.ui;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.Option;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.Trigger;
import dev.sinew.internal.Identity;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.scheduling.Engines;
import dev.sinew.internal.transaction.LockFirst;
import dev.sinew.store.Stores;
import dev.sinew.ui.internal.FormPart;
import dev.sinew.ui.internal.Message;
import dev.sinew.ui.internal.PendingEntries;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields of whichever record is selected.
 *
 * <pre>{@code
 * Form<Person> form = Form.buffered(selected);
 * bindText(nameField, form.field(Person::name));
 * bindText(ageField, form.field(Person::age), Converter.integer());
 * onAction(saveButton, form::save);
 * onAction(cancelButton, form::cancel);
 * }</pre>
 *
 * <p>While there is no record, the controls that are bound to its fields are disabled, and their
 * texts are empty. A form is safe from any thread, and its queries are tracked.
 *
 * @param <R> the type of the record: a store's object, or any class with setters
 */
@SuppressWarnings({"exports", "NullAway"}) // A field is null while there is no record.
public final class Form<R> {
  /** A value that waits to be saved. */
  private record Entry(@Nullable Object value, Runnable write) {}

  /** What the form knows of a control that is bound to one of its fields. */
  private record Bound(
      Signal<Optional<String>> error, Signal<Boolean> isUnwritten, Signal<Boolean> hasLeft) {}

  private final class Part<V extends @Nullable Object> implements State<V>, FormPart {
    private final Function<? super R, ? extends V> getter;
    private final BiConsumer<? super R, ? super V> setter;

    Part(Function<? super R, ? extends V> getter, BiConsumer<? super R, ? super V> setter) {
      this.getter = getter;
      this.setter = setter;
    }

    @Override
    @SuppressWarnings("unchecked") // The entry under this part is one that it has made.
    public V get() {
      R record = selected.get().orElse(null);
      Entry entry = unsaved().get(this);
      return entry != null ? (V) entry.value : record == null ? null : getter.apply(record);
    }

    @Override
    public void set(V value) {
      update(unused -> value);
    }

    @Override
    public void update(UnaryOperator<V> function) {
      LockFirst.batch(
          engine,
          "A form's field",
          () ->
              Signals.untracked(
                  () -> {
                    R record =
                        selected
                            .get()
                            .orElseThrow(
                                () ->
                                    new IllegalStateException(
                                        "This form has no record to write to now."));
                    V value = function.apply(get());
                    if (isBuffered) {
                      Map<Object, Entry> entries = new LinkedHashMap<>(unsaved());
                      entries.put(
                          this,
                          Objects.equals(value, getter.apply(record))
                              ? null
                              : new Entry(value, () -> setter.accept(record, value)));
                      entries.values().remove(null);
                      keep(record, entries);
                    } else {
                      setter.accept(record, value);
                    }
                    return true;
                  }));
    }

    @Override
    public void mutate(Consumer<? super V> function) {
      throw new IllegalStateException(
          "A form's field cannot be changed in place, since that could not be cancelled. Use set().");
    }

    @Override
    public Object entry() {
      return List.of(selected.get().map(Identity::new), cancels.get());
    }

    @Override
    public boolean hasRecord() {
      return selected.get().isPresent();
    }

    @Override
    public void register(
        Signal<Optional<String>> error, Signal<Boolean> isUnwritten, Signal<Boolean> hasLeft) {
      Bound control = new Bound(error, isUnwritten, hasLeft);
      controls.update(all -> Stream.concat(all.stream(), Stream.of(control)).toList());
      Signals.onCleanup(
          () ->
              controls.update(all -> all.stream().filter(each -> !each.equals(control)).toList()));
    }
  }

  private final Engine engine = Engines.current();
  private final Signal<Optional<R>> selected;
  private final boolean isBuffered;
  private final State<Map<Identity, Map<Object, Entry>>> drafts = Signals.state(Map.of());
  private final State<Integer> cancels = Signals.state(0);
  private final State<List<Bound>> controls = Signals.state(List.of());

  /** Fired when a plain setter has run, since a plain getter tracks nothing. */
  private final Trigger plainWrites = Signals.trigger();

  /** Why the last save was refused, and for which record. */
  private final State<Map<Identity, String>> refusal = Signals.state(Map.of());

  private Form(Supplier<? extends @Nullable R> record, boolean isBuffered) {
    required(record, "Form", "record function");
    this.isBuffered = isBuffered;
    selected =
        Signals.computed(
            () -> Optional.<R>ofNullable(record.get()),
            Option.<Optional<R>>equality((a, b) -> a.orElse(null) == b.orElse(null)));
  }

  /** Makes a form that writes each entry to the record at once. */
  public static <R> Form<R> of(Supplier<? extends @Nullable R> record) {
    return new Form<>(record, false);
  }

  /**
   * Makes a form that holds its entries until {@link #save}. If the selection moves on before that,
   * they wait for their record.
   */
  public static <R> Form<R> buffered(Supplier<? extends @Nullable R> record) {
    return new Form<>(record, true);
  }

  /**
   * Makes the state for one property of a store's object. Call it once for each, and keep the
   * state.
   */
  public <V extends @Nullable Object> State<V> field(Function<? super R, ? extends V> getter) {
    required(getter, "field", "getter");
    return new Part<V>(getter, (record, value) -> this.<V>propertyOf(record, getter).set(value));
  }

  /** An IllegalArgumentException would pass for a refusal, and only the user would hear of it. */
  private <V extends @Nullable Object> State<V> propertyOf(
      R record, Function<? super R, ? extends V> getter) {
    try {
      return Stores.<R, V>state(record, getter);
    } catch (IllegalArgumentException noProperty) {
      throw new IllegalStateException(
          "Form.field(getter) writes only a property of a store's object that has a setter. For anything else, call field(getter, setter).",
          noProperty);
    }
  }

  /**
   * Makes the state for one property of any class. If the getter tracks nothing, it is read again
   * when the form has written.
   */
  public <V extends @Nullable Object> State<V> field(
      Function<? super R, ? extends V> getter, BiConsumer<? super R, ? super V> setter) {
    required(getter, "field", "getter");
    required(setter, "field", "setter");
    return new Part<V>(
        record -> {
          plainWrites.track();
          return getter.apply(record);
        },
        (record, value) -> {
          setter.accept(record, value);
          plainWrites.fire();
        });
  }

  /**
   * Says whether this record has entries that are not saved. A text that is invalid or not yet
   * committed counts too.
   */
  public boolean isDirty() {
    return !unsaved().isEmpty() || shownControls().anyMatch(each -> each.isUnwritten.get());
  }

  /** Says whether there is a record, and no control has an invalid entry. */
  public boolean isValid() {
    return selected.get().isPresent() && invalidEntry().isEmpty();
  }

  /** Returns the first control's error, or else why the last save was refused. */
  public Optional<String> error() {
    return invalidEntry()
        .or(() -> selected.get().map(record -> refusal.get().get(new Identity(record))));
  }

  /**
   * Writes the entries that have changed, as one transaction, and returns true. It returns false,
   * and keeps the entries, if the form is not valid or a setter throws an {@link
   * IllegalArgumentException}. What a plain setter has done by then is not taken back. On the UI
   * thread, and outside any batch, it first commits what has been typed.
   */
  public boolean save() {
    PendingEntries.commitAll();
    return LockFirst.batch(
        engine,
        "Form.save()",
        () ->
            Signals.untracked(
                () -> {
                  if (!isValid()) {
                    return false;
                  }
                  R record = selected.get().orElseThrow();
                  try {
                    Signals.transaction(
                        () -> unsaved().values().forEach(entry -> entry.write.run()));
                  } catch (IllegalArgumentException refused) {
                    refusal.set(
                        Map.of(
                            new Identity(record), Message.explain(refused, Locale.getDefault())));
                    return false;
                  }
                  keep(record, Map.of());
                  return true;
                }));
  }

  /** Drops this record's entries, and {@linkplain Field#reset resets} the controls. */
  public void cancel() {
    engine.run(
        this,
        form -> {
          selected.peek().ifPresent(record -> keep(record, Map.of()));
          cancels.update(count -> count + 1);
        });
  }

  private Stream<Bound> shownControls() {
    return controls.get().stream().filter(each -> !each.hasLeft.get());
  }

  private Optional<String> invalidEntry() {
    return shownControls().flatMap(each -> each.error.get().stream()).findFirst();
  }

  private Map<Object, Entry> unsaved() {
    return selected.get().map(record -> drafts.get().get(new Identity(record))).orElse(Map.of());
  }

  private void keep(R record, Map<Object, Entry> entries) {
    Map<Identity, Map<Object, Entry>> all = new HashMap<>(drafts.peek());
    all.compute(new Identity(record), (key, before) -> entries.isEmpty() ? null : entries);
    drafts.set(all);
    refusal.set(Map.of());
  }
}
