package dev.sinew.store.tree;

import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** A store's set as users see it. */
final class LiveSet<E extends @Nullable Object> extends LiveCollection.OfKeys<E>
    implements Branch.Face {
  private final SetBranch set;

  LiveSet(SetBranch set) {
    super(set, set::keys, () -> set.read(Branch.Aspect.SIZE, set::size));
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
