package dev.sinew.web.view;

import dev.sinew.internal.collection.ValueSource;
import dev.sinew.store.transfer.Container;
import dev.sinew.web.expression.Place;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a field edits at one moment: one property of one record. Where it cannot be shown that two
 * are the same, they count as different, since a text that lands in another record is worse than
 * one that the user has to paste.
 */
final class EditTarget {
  private static final UUID THIS_RUN = UUID.randomUUID();

  private final ValueSource source;

  /** The record, which for a state that stands for a store's property is the holder of that. */
  private final @Nullable Object owner;

  private final @Nullable Object key;

  private final boolean isAState;

  /** Whether the value is worked out from something else, which could stand for any record. */
  private final boolean isDerived;

  EditTarget(Place place, ValueSource source, @Nullable Object value) {
    this.source = source;
    Object state = place.state();
    isAState = state != null;
    if (state != null && source.node() instanceof ValueSource.Property property) {
      owner = property.holder();
      key = property.key();
      isDerived = !Objects.equals(property.value(), value);
    } else {
      owner = place.holder();
      key = place.key();
      isDerived = state != null && state != source.node();
    }
  }

  boolean isSameAs(EditTarget other) {
    if (!Objects.equals(key, other.key)) {
      return false;
    } else if (source.isSameAs(other.source) && (owner == other.owner || isAState)) {
      return true;
    }
    // A record that has been fetched again is still that record.
    return owner != other.owner
        && StableIds.idOf(owner) != null
        && StableIds.of(owner) != null
        && Objects.equals(StableIds.of(owner), StableIds.of(other.owner));
  }

  /** Another item may slide into its place, and only its value shows that. */
  boolean isAPosition() {
    return owner instanceof List;
  }

  /** The three names that {@code drafts.js} describes. */
  String stamp(ControlBinding.Model model) {
    String lasting = isDerived || isAPosition() ? null : lastingName(model);
    Object home =
        source.node() instanceof ValueSource.Property property ? property.holder() : source.node();
    return Integer.toUnsignedString(model.expression().hashCode(), Character.MAX_RADIX)
        + "."
        + (lasting == null ? "" : StableIds.digest(lasting, key))
        + "."
        + (isAPosition()
            ? ""
            : StableIds.digest(
                THIS_RUN,
                System.identityHashCode(home),
                isAState ? 0 : System.identityHashCode(owner),
                key));
  }

  private @Nullable String lastingName(ControlBinding.Model model) {
    Container part = Container.of(owner);
    String name = part != null ? StableIds.addressOf(part) : StableIds.idOf(owner);
    if (key != null && StableIds.ofValue(key) == null) {
      return null;
    } else if (name != null && StableIds.idOf(owner) != null) {
      return name;
    } else if (name == null ? part != null || wasChosen() : name.isEmpty() && wasChosen()) {
      return Row.nameOfItem(model.row(), owner);
    }
    // Each row has a component's state for itself.
    String rows = Row.nameOf(model.rowOfComponent());
    return rows == null ? null : rows + name;
  }

  /** Whether a signal, such as a selection, was read on the way to the record. */
  private boolean wasChosen() {
    boolean isTracked = isAState || Container.of(owner) != null;
    return source.reads() > (isTracked ? 1 : 0);
  }
}
