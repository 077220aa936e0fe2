package dev.sinew.web.expression;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Type;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A checked expression. It is immutable, and serves every tab. */
public final class Code {
  /** The type before any signal, optional or store around the value is taken off. */
  final Type declared;

  final Function<Frame, @Nullable Object> raw;

  /** Null unless this is a path. */
  final @Nullable Function<Frame, Place> place;

  /** Whether the place can be given another value. If not, its items may still be changed. */
  final boolean isAssignable;

  Code(Type declared, Function<Frame, @Nullable Object> raw) {
    this(declared, raw, null, false);
  }

  Code(
      Type declared,
      Function<Frame, @Nullable Object> raw,
      @Nullable Function<Frame, Place> place,
      boolean isAssignable) {
    this.isAssignable = isAssignable;
    this.declared = declared;
    this.raw = raw;
    this.place = place;
  }

  /** It is {@code Object} where only a run can tell. */
  public Type type() {
    return Typing.open(declared);
  }

  /** The type of the items, for what can be looped over. */
  public Type itemType() {
    return Typing.itemOf(type());
  }

  /** Evaluates it. Its reads are tracked. */
  public @Nullable Object get(Frame frame) {
    return Values.open(raw.apply(frame));
  }

  /** As {@link #get}, but a store stays one, so that its named actions can be called. */
  public @Nullable Object getModel(Frame frame) {
    Object value = raw.apply(frame);
    return value instanceof LocalState ? value : Values.openToStore(value);
  }

  /** Only for what {@link Checker#editable} gave. */
  public Place place(Frame frame) {
    return requireNonNull(place).apply(frame);
  }
}
