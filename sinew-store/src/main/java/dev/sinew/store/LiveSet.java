package dev.sinew.store;

import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** A store's set as users see it. */
final class LiveSet<E extends @Nullable Object> extends LiveView.OfKeys<E> implements Branch.Face {
  private final SetBranch set;

  LiveSet(SetBranch set) {
    super(set);
    this.set = set;
  }

  @Override
  public Branch branch() {
    return set;
  }

  @Override
  boolean delete(@Nullable Object key) {
    return set.put(key, Stored.ABSENT);
  }

  @Override
  public boolean add(E element) {
    return set.write(() -> set.add(element));
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    return set.transact(() -> super.addAll(elements));
  }
}
