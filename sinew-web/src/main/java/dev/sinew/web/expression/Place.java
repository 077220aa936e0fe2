package dev.sinew.web.expression;

import dev.sinew.State;
import dev.sinew.internal.Arguments;
import dev.sinew.internal.scheduling.Engines;
import dev.sinew.internal.transaction.LockFirst;
import dev.sinew.store.Stores;
import dev.sinew.store.declaration.Types;
import dev.sinew.store.transfer.Container;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One property, entry or state that can be assigned to. */
public final class Place {
  private final Frame frame;
  private final @Nullable Object holder;
  private final Accessor accessor;

  Place(Frame frame, @Nullable Object holder, Accessor accessor) {
    this.frame = frame;
    this.holder = holder;
    this.accessor = accessor;
  }

  public Type type() {
    return Typing.open(accessor.type());
  }

  public @Nullable Object holder() {
    return holder;
  }

  /** Null unless this is a property. */
  public @Nullable PropertyDeclaration declared() {
    return accessor.declared();
  }

  /** Null unless this is an entry or an item. */
  public @Nullable Object key() {
    return accessor.key();
  }

  public @Nullable Object get() {
    return holder == null ? null : Values.open(accessor.reader().apply(holder));
  }

  public void set(@Nullable Object value) {
    if (holder == null) {
      throw new ExpressionException("There is nothing to assign to: the path leads through null.");
    }
    Object converted = Conversions.coerce(value, Types.raw(type()));
    State<@Nullable Object> state = state();
    if (state != null) {
      state.set(converted);
    } else if (accessor.writer() != null) {
      accessor.writer().accept(holder, LocalState.keep(frame, holder, converted));
    } else {
      throw cannotBeAssigned();
    }
  }

  /** A store's collection is changed in place, since it needs no setter. */
  @SuppressWarnings("unchecked") // The items have been converted to its declared type.
  public void setItems(Collection<@Nullable Object> items) {
    if (get() instanceof Collection<?> live && Stores.isLive(live)) {
      live.retainAll(items);
      items.stream()
          .filter(item -> !live.contains(item))
          .forEach(
              item ->
                  ((Collection<@Nullable Object>) live)
                      .add(live instanceof List ? LocalState.keep(frame, live, item) : item));
    } else {
      set(items);
    }
  }

  /**
   * Runs code that reads this place and then writes it, so that no other tab comes between. A plain
   * setter may block, so the graph is not held for one. If a state turns out to lead to a shared
   * store, the code is rolled back and run again.
   */
  public void atomically(Runnable code) {
    Container container = Container.of(holder);
    if (container != null && container.isShared()) {
      container.write(Arguments.givingNull(code));
    } else if (Stores.isLive(holder) || state() != null) {
      LockFirst.batch(Engines.current(), "An assignment", Arguments.givingNull(code));
    } else {
      code.run();
    }
  }

  static ExpressionException cannotBeAssigned() {
    return new ExpressionException(
        "This cannot be assigned to. Name a State, a property with a setter, or an entry of a map or a list.");
  }

  @SuppressWarnings("unchecked") // What is written has been converted to its declared type.
  public @Nullable State<@Nullable Object> state() {
    return holder != null
            && accessor.mayHoldState()
            && accessor.reader().apply(holder) instanceof State<?> state
        ? (State<@Nullable Object>) state
        : null;
  }
}
