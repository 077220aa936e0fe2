package dev.sinew.internal.graph;

import org.jspecify.annotations.Nullable;

/** One entry in an owner's list: an effect, a scope or a cleanup. */
public final class Owned {
  /** Null once the entry has left the list. */
  @Nullable Owner owner;

  /** A child {@link Owner}, or an {@link AutoCloseable}. No class may be both. */
  public final Object item;

  public @Nullable Owned previous;
  @Nullable Owned next;

  /** Appends the item to the owner's list. */
  public Owned(Owner owner, Object item) {
    owner.beforeOwning();
    this.owner = owner;
    this.item = item;
    Owned last = owner.lastOwned;
    previous = last;
    if (last != null) {
      last.next = this;
    }
    owner.lastOwned = this;
  }

  /** Takes the entry out of its list, if it is still there. */
  void remove() {
    Owner from = owner;
    if (from == null) {
      return;
    }
    if (previous != null) {
      previous.next = next;
    }
    if (next != null) {
      next.previous = previous;
    } else {
      from.lastOwned = previous;
    }
    owner = null;
    previous = null;
    next = null;
  }
}
