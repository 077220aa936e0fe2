package dev.sinew.store.tree;

import static java.util.Objects.requireNonNull;

import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a store's set and the three views of its map share: iteration over one version, and removal
 * by key as one untracked update.
 */
public abstract class LiveCollection<E extends @Nullable Object> extends AbstractCollection<E> {
  private final KeyedBranch keyed;
  private final Branch.Aspect aspect;

  private final Supplier<List<@Nullable Object>> keysNow;
  private final IntSupplier trackedSize;

  LiveCollection(
      KeyedBranch keyed,
      Branch.Aspect aspect,
      Supplier<List<@Nullable Object>> keysNow,
      IntSupplier trackedSize) {
    this.keysNow = keysNow;
    this.trackedSize = trackedSize;
    this.keyed = keyed;
    this.aspect = aspect;
  }

  /** The element for a key. Inside the graph. */
  abstract E elementAt(@Nullable Object key);

  /** Inside the graph. */
  abstract boolean delete(@Nullable Object key);

  private List<E> elementsAt(List<@Nullable Object> keys) {
    List<E> elements = new ArrayList<>(keys.size());
    keys.forEach(key -> elements.add(elementAt(key)));
    return elements;
  }

  final List<E> snapshot() {
    return keyed.read(aspect, () -> elementsAt(keysNow.get()));
  }

  @Override
  public final int size() {
    return trackedSize.getAsInt();
  }

  @Override
  public final Object[] toArray() {
    return snapshot().toArray();
  }

  @Override
  public final <T extends @Nullable Object> T[] toArray(T[] array) {
    return snapshot().toArray(array);
  }

  @Override
  public Spliterator<E> spliterator() {
    return snapshot().spliterator();
  }

  @Override
  public final Iterator<E> iterator() {
    return keyed.read(
        aspect,
        () -> {
          List<@Nullable Object> keys = keysNow.get();
          ListIterator<E> version = elementsAt(keys).listIterator();
          return new Iterator<E>() {
            private boolean removable;

            @Override
            public boolean hasNext() {
              return version.hasNext();
            }

            @Override
            public E next() {
              E element = version.next();
              removable = true;
              return element;
            }

            @Override
            public void remove() {
              if (!removable) {
                throw new IllegalStateException("Call next() first.");
              }
              keyed.write(() -> delete(keys.get(version.previousIndex())));
              removable = false;
            }
          };
        });
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return keyed.write(() -> super.remove(element));
  }

  @Override
  public final boolean removeIf(Predicate<? super E> test) {
    requireNonNull(test);
    return keyed.transact(
        () -> {
          boolean removed = false;
          for (Object key : keysNow.get()) {
            if (ModificationCheck.keepingKeys(keyed, "removeIf", () -> test.test(elementAt(key)))) {
              removed |= delete(key);
            }
          }
          return removed;
        });
  }

  @Override
  public final boolean removeAll(Collection<?> elements) {
    return removeIf(elements::contains);
  }

  @Override
  public final boolean retainAll(Collection<?> elements) {
    requireNonNull(elements);
    return removeIf(element -> !elements.contains(element));
  }

  @Override
  public final void clear() {
    keyed.transact(
        () -> {
          List<@Nullable Object> keys = keysNow.get();
          keys.forEach(this::delete);
          return keys;
        });
  }

  /** A view whose elements are distinct. */
  abstract static class OfSet<E extends @Nullable Object> extends LiveCollection<E>
      implements Set<E> {
    OfSet(
        KeyedBranch keyed,
        Branch.Aspect aspect,
        Supplier<List<@Nullable Object>> keysNow,
        IntSupplier trackedSize) {
      super(keyed, aspect, keysNow, trackedSize);
    }

    @Override
    public final Spliterator<E> spliterator() {
      return Spliterators.spliterator(snapshot(), Spliterator.DISTINCT | Spliterator.ORDERED);
    }

    @Override
    public final boolean equals(@Nullable Object other) {
      return other == this || (other instanceof Set && new HashSet<>(snapshot()).equals(other));
    }

    @Override
    public final int hashCode() {
      return snapshot().stream().mapToInt(Objects::hashCode).sum();
    }
  }

  /** A view of the keys themselves, in which one can be found or removed directly. */
  abstract static class OfKeys<E extends @Nullable Object> extends OfSet<E> {
    private final KeyedBranch branch;

    OfKeys(KeyedBranch branch, Supplier<List<@Nullable Object>> keysNow, IntSupplier trackedSize) {
      super(branch, Branch.Aspect.KEYS, keysNow, trackedSize);
      this.branch = branch;
    }

    @Override
    final E elementAt(@Nullable Object key) {
      return Stored.<E>exposeAs(key);
    }

    @Override
    public boolean contains(@Nullable Object key) {
      return branch.read(new Branch.Presence(key), () -> branch.at(key) != Stored.ABSENT);
    }

    @Override
    public final boolean remove(@Nullable Object key) {
      return branch.write(() -> delete(key));
    }
  }
}
