package dev.sinew.web.view;

import static java.util.Objects.requireNonNullElse;

import dev.sinew.Signals;
import dev.sinew.internal.collection.ValueSource;
import dev.sinew.internal.graph.EffectNode;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Failures;
import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.scheduling.Engines;
import dev.sinew.store.declaration.Types;
import dev.sinew.ui.Converter;
import dev.sinew.ui.internal.Message;
import dev.sinew.web.Upload;
import dev.sinew.web.expression.Conversions;
import dev.sinew.web.expression.ExpressionException;
import dev.sinew.web.expression.Place;
import dev.sinew.web.expression.Typing;
import dev.sinew.web.expression.Values;
import dev.sinew.web.wire.Inbound;
import java.lang.reflect.Type;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The two-way binding of a form control. The server's state decides: after each edit that did not
 * end as the client had it, the client is told what to show.
 */
public abstract class ControlBinding implements Update, Runnable {
  /** The model's side of a field. */
  public interface Model {
    /** This is tracked. */
    @Nullable Object get();

    Place place();

    Class<?> type();

    /** Null unless it has a z-converter. */
    @Nullable Converter<@Nullable Object> converter();

    /** Runs an edit, on behalf of the directive. */
    void act(Runnable edit);

    String expression();

    @Nullable Row row();

    @Nullable Row rowOfComponent();
  }

  private static final Map<String, Class<?>> TYPES =
      Map.of(
          "number",
          Number.class,
          "range",
          Number.class,
          "date",
          LocalDate.class,
          "time",
          LocalTime.class,
          "datetime-local",
          LocalDateTime.class,
          "month",
          YearMonth.class);

  final ElementNode element;
  final Model model;

  /** Why the entry is invalid, in words for the user. Null while it is valid. */
  private @Nullable String problem;

  /** Null unless the template has a z-error or a z-progress for it. */
  @Nullable FieldStatus status;

  /** Whether the program has changed the value since the client was last told. */
  boolean isNews;

  private @Nullable EditTarget subject;
  private @Nullable Object lastValue;

  /** Empty once the client has it. */
  private String stamp = "";

  /** Goes up when the edits that are on their way have become void. Each edit names its own. */
  private int epoch;

  private boolean isRebound;
  private boolean hasDropped;

  private record Reading(@Nullable Object value, EditTarget subject) {}

  ControlBinding(ElementNode element, Model model) {
    this.element = element;
    this.model = model;
  }

  /** Refuses an element that is no form control, or a type that it cannot stand for. */
  public static BiFunction<ElementNode, Model, ControlBinding> kindFor(
      Tag tag, Type type, boolean hasConverter) {
    boolean isInput = tag.is("input");
    if (isInput && tag.type().equals("file")) {
      boolean takesMany = Typing.is(type, Collection.class);
      require(
          Types.raw(takesMany ? Typing.argument(type, Collection.class, 0) : type) == Upload.class
              && (takesMany || tag.attribute("multiple") == null),
          type,
          tag.attribute("multiple") == null ? "an Upload, or a list of them" : "a list of Uploads");
      return FileField::new;
    } else if (tag.is("select") && tag.attribute("multiple") != null) {
      require(Typing.mayBe(type, Collection.class), type, "a list or a set");
    } else if (isInput && tag.type().equals("checkbox")) {
      require(
          Typing.mayBe(type, Boolean.class) || Typing.is(type, Collection.class),
          type,
          "a boolean, a list or a set");
    } else if (tag.is("textarea")
        || (isInput
            && !Set.of("radio", "hidden", "button", "submit", "reset", "image")
                .contains(tag.type()))) {
      require(
          hasConverter || Conversions.parses(Types.raw(type)),
          type,
          "a text, a number, an enum, a date or a time, or give it a z-converter");
      Class<?> needed = TYPES.getOrDefault(tag.type(), Object.class);
      require(
          hasConverter || Typing.mayBe(type, needed) || type == String.class,
          type,
          "a " + needed.getSimpleName());
      return TextField::new;
    } else if (!tag.is("select") && !(isInput && tag.type().equals("radio"))) {
      throw new ExpressionException(
          "z-model needs a select, a textarea, or an input that a user can edit. Use z-text or z-bind:.");
    } else {
      require(
          !Typing.is(type, Collection.class),
          type,
          "one value, or use checkboxes or a <select multiple>");
    }
    return ChoiceField::new;
  }

  private static void require(boolean fits, Type type, String wanted) {
    if (!fits) {
      throw new ExpressionException(
          "This control cannot edit the type "
              + Typing.name(type)
              + ". Bind it to "
              + wanted
              + ".");
    }
  }

  /** Makes the effect, in the current owner. */
  public final void start(Traits traits, @Nullable FieldStatus shared) {
    element.field = this;
    element.view.listen(element);
    status = shared;
    if (shared != null) {
      Binding.start(
          element,
          Target.DESCRIBED_BY,
          "z-error",
          () -> shared.describedBy.get().isEmpty() ? null : shared.describedBy.get());
      Signals.onCleanup(() -> setProblem(null));
    }
    Engine engine = Engines.current();
    var unused = EffectNode.start(engine, traits, this, engine.inheritedQueue(), true);
  }

  /** The body of the effect. */
  @Override
  public final void run() {
    try {
      follow(read());
    } catch (Exception failure) {
      Failures.reportHere(failure);
    }
  }

  public final boolean isInvalid() {
    return problem != null;
  }

  final void setProblem(@Nullable String now) {
    if (!Objects.equals(problem, now)) {
      problem = now;
      element.changed(this);
      if (status != null) {
        status.error.set(requireNonNullElse(now, ""));
      }
    }
  }

  final void refuse(Exception refusal) {
    setProblem(Message.explain(refusal, element.view.locale.peek()));
  }

  final boolean showsItsError() {
    return status != null && !status.describedBy.peek().isEmpty();
  }

  /**
   * Checks the value as a submit does, also one that the user never touched. Returns whether it is
   * valid.
   */
  public boolean validate() {
    if (!isInvalid() && element.attribute("readonly") == null) {
      try {
        checkRules();
        checkAnnotations(model.place(), lastValue);
      } catch (IllegalArgumentException refusal) {
        refuse(refusal);
      }
    }
    return !isInvalid();
  }

  final void checkAnnotations(Place place, @Nullable Object value) {
    BeanValidation.check(place, value, element.view.locale.peek());
  }

  /** Reads the value, and which record it is from. Call it only in an observer. */
  private Reading read() {
    Object value = model.get();
    ValueSource source = ValueSource.ofLastRead();
    return Signals.untracked(
        () -> new Reading(value, new EditTarget(model.place(), source, value)));
  }

  private Reading readNow() {
    return Signals.computed(this::read).peek();
  }

  private void follow(Reading now) {
    EditTarget before = subject;
    boolean hasMoved =
        before != null
            && Signals.untracked(
                () ->
                    !before.isSameAs(now.subject)
                        || (before.isAPosition() && !Objects.equals(lastValue, now.value)));
    if (before == null || hasMoved) {
      stamp = element.view.isLive() ? Signals.untracked(() -> now.subject.stamp(model)) : "";
    }
    if (hasMoved) {
      // Whoever types on after Enter means the blank record that takes the submitted one's place.
      boolean isTheNextEntry =
          element.view.isSubmitting(element) && Values.text(now.value).isEmpty();
      epoch += isTheNextEntry ? 0 : 1;
      isRebound = true;
      setProblem(null);
      element.changed(this);
    }
    subject = now.subject;
    lastValue = now.value;
    show(now.value, hasMoved);
  }

  /** Takes what the user entered, unless the page does not let them now. */
  public final void edit(Inbound.Edited edited, int mostChars) {
    Inbound.Edit edit = edited.edit();
    Place place = model.place();
    var unused = BeanValidation.appliesTo(place);
    place.atomically(
        () -> {
          follow(readNow()); // Another tab may have written since the effect ran.
          if (edited.epoch() != epoch) {
            element.view.dropped(Gesture.EDIT, element, "the field has moved on since it was made");
            drop();
          } else if (startsFrom(edited.onlyFrom()) && admits(edit, mostChars)) {
            take(edit, place);
          } else {
            epoch++;
            drop();
          }
        });
  }

  /** As {@link #edit}, for one that the server itself makes. */
  final void editNow(Inbound.Edit edit) {
    edit(new Inbound.Edited(epoch, -1, edit), Integer.MAX_VALUE);
  }

  /**
   * A restored draft replaces a whole stretch of the text, and with it what was written there
   * meanwhile.
   */
  private boolean startsFrom(long hash) {
    return hash < 0 || (state() instanceof String text && TextRebase.hash(text) == hash);
  }

  private boolean admits(Inbound.Edit edit, int mostChars) {
    String obstacle =
        element.attribute("readonly") != null
            ? "it is read-only"
            : outgrows(edit, mostChars) ? "the text is over the message size" : null;
    if (obstacle != null) {
      element.view.dropped(Gesture.EDIT, element, obstacle);
    }
    return obstacle == null && element.view.admits(element, Gesture.EDIT, 0, null);
  }

  /** The client hears of it once for each epoch, and then keeps the text on the screen. */
  private void drop() {
    hasDropped = true;
    correct();
  }

  private void take(Inbound.Edit edit, Place place) {
    String before = problem;
    boolean agrees = false;
    onRestart(() -> problem = before);
    try {
      model.act(() -> write(edit, place));
      setProblem(null);
      Reading written = readNow();
      subject = written.subject; // A setter may replace its record by a changed copy.
      lastValue = written.value;
      showOwn(written.value);
      agrees = before == null && shows(edit);
    } catch (IllegalArgumentException refusal) {
      refuse(refusal);
    } catch (Exception failure) {
      setProblem(element.view.say(Message.FAILED));
      throw failure;
    } finally {
      if (!agrees) {
        correct();
      }
    }
  }

  /** An edit that comes to a shared store is rolled back, and made again under its lock. */
  static void onRestart(Runnable undo) {
    Engine engine = Engine.inside();
    if (engine != null) {
      engine.onRollback(undo);
    }
  }

  /** The focus has left the control. */
  public void finishEntry() {}

  /** Edits that claim another start add up, and could make a text of any length. */
  private boolean outgrows(Inbound.Edit edit, int mostChars) {
    return edit instanceof Inbound.Typed typed
        && state() instanceof String text
        && TextRebase.onto(text, typed).length() > Math.max(mostChars, text.length());
  }

  /** Has the client told what to show, whatever it has. */
  void correct() {
    element.changed(this);
  }

  /** The model has this value, perhaps in another record than before. */
  abstract void show(@Nullable Object value, boolean hasMoved);

  /** The model has made this value of the user's edit. */
  abstract void showOwn(@Nullable Object value);

  abstract void write(Inbound.Edit edit, Place place);

  /** Throws a refusal if what the control shows breaks a rule of its attributes. */
  abstract void checkRules();

  /** Whether the client is known to have the state, after that edit. */
  abstract boolean shows(Inbound.Edit edit);

  /** What the control is to show, as the client reads it. */
  abstract Object state();

  /** Puts the state in the attributes of the control, or of one of its options. */
  abstract void decorate(ElementNode part, Map<String, @Nullable String> attributes);

  /** Writes the stamp into the element's HTML, which also starts the client's count of epochs. */
  final void writeStamp(Html out) {
    epoch = 0;
    isRebound = false;
    isNews = false;
    int ofThisRun = stamp.lastIndexOf('.') + 1;
    out.raw(" data-z-model=\"")
        .text(stamp.substring(0, ofThisRun))
        .unstable(stamp.substring(ofThisRun))
        .raw("\"");
    stamp = "";
  }

  @Override
  public final Phase phase() {
    return Phase.FIELDS;
  }

  @Override
  public final void describe(List<List<?>> operations) {
    if (isRebound || hasDropped) {
      operations.add(List.of("bind", element.number, stamp, epoch, hasDropped, isRebound));
      stamp = "";
    }
    operations.add(
        List.of("value", element.number, state(), problem != null ? problem : false, isNews));
    isRebound = false;
    hasDropped = false;
    isNews = false;
  }
}
