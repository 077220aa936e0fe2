package dev.sinew.store;

import static java.util.Objects.requireNonNull;

import dev.sinew.store.Branch.Aspect;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A store's list as users see it, or a range of it. Each read is tracked, and each write is one
 * untracked update.
 */
final class LiveList<E extends @Nullable Object> extends AbstractList<E>
    implements RandomAccess, Branch.Face {
  private final ListBranch list;

  /** For a range, the list that it was taken from. */
  private final @Nullable LiveList<E> whole;

  private final int offset;
  private int rangeSize;

  LiveList(ListBranch list) {
    this(list, null, 0, 0);
  }

  private LiveList(ListBranch list, @Nullable LiveList<E> whole, int offset, int rangeSize) {
    this.list = list;
    this.whole = whole;
    this.offset = offset;
    this.rangeSize = rangeSize;
  }

  /** A range is not a branch: putting it in a store copies it. */
  @Override
  public @Nullable Branch branch() {
    return whole == null ? list : null;
  }

  /** A range whose list has shrunk by other means is cut short. */
  private int length() {
    return whole == null ? list.size() : Math.max(0, Math.min(rangeSize, list.size() - offset));
  }

  private List<@Nullable Object> stored() {
    int start = Math.min(offset, list.size());
    return new ArrayList<>(list.items.subList(start, start + length()));
  }

  private boolean splice(int from, int to, List<@Nullable Object> added) {
    Objects.checkFromToIndex(from, to, length());
    boolean changed = list.splice(offset + from, offset + to, added);
    for (LiveList<E> range = this; range.whole != null; range = range.whole) {
      range.rangeSize += added.size() - (to - from);
    }
    return changed;
  }

  private @Nullable Object wrap(@Nullable Object value) {
    return Wrapping.wrap(list.tree, list.shape.element(), value);
  }

  private List<E> snapshot() {
    return list.read(
        Aspect.CONTENTS,
        () -> {
          List<E> values = new ArrayList<>(length());
          for (int i = 0; i < length(); i++) {
            values.add(Stored.<E>exposeAs(list.items.get(offset + i)));
          }
          return values;
        });
  }

  /** Works on a copy, so that code which throws has changed nothing. */
  private boolean rewrite(Consumer<List<@Nullable Object>> change) {
    return list.transact(
        () -> {
          List<@Nullable Object> items = stored();
          long before = list.contentChanges;
          change.accept(items);
          if (list.contentChanges != before) {
            throw new ConcurrentModificationException(
                "'"
                    + Paths.name(list, Stored.ABSENT)
                    + "' was changed by the function that was given to it.");
          }
          return splice(0, length(), items);
        });
  }

  @Override
  public int size() {
    return list.read(Aspect.SIZE, this::length);
  }

  @Override
  public E get(int index) {
    return list.read(
        offset + index,
        () -> Stored.<E>exposeAs(list.items.get(offset + Objects.checkIndex(index, length()))));
  }

  @Override
  public E set(int index, E value) {
    return list.write(
        () -> {
          Object before = list.items.get(offset + Objects.checkIndex(index, length()));
          splice(
              index,
              index + 1,
              Collections.singletonList(list.tree.replacing(before, wrap(value))));
          return Stored.<E>exposeAs(before);
        });
  }

  @Override
  public boolean add(E value) {
    return list.write(() -> splice(length(), length(), Collections.singletonList(wrap(value))));
  }

  @Override
  public void add(int index, E value) {
    list.write(() -> splice(index, index, Collections.singletonList(wrap(value))));
  }

  @Override
  public boolean addAll(Collection<? extends E> values) {
    return list.write(() -> addAll(length(), values));
  }

  @Override
  public boolean addAll(int index, Collection<? extends E> values) {
    return list.transact(
        () -> {
          List<@Nullable Object> added = new ArrayList<>(values);
          added.replaceAll(this::wrap);
          return splice(index, index, added);
        });
  }

  @Override
  public E remove(int index) {
    return list.write(
        () -> {
          E removed = get(index);
          splice(index, index + 1, List.of());
          return removed;
        });
  }

  @Override
  public boolean remove(@Nullable Object value) {
    return list.write(
        () -> {
          int index = indexOf(value);
          return index >= 0 && splice(index, index + 1, List.of());
        });
  }

  @Override
  public void clear() {
    list.write(() -> splice(0, length(), List.of()));
  }

  /** Removes each item by itself, so that the changes name only what was removed. */
  @Override
  public boolean removeIf(Predicate<? super E> test) {
    requireNonNull(test);
    return list.transact(
        () -> {
          List<E> values = snapshot();
          BitSet doomed = new BitSet();
          for (int i = 0; i < values.size(); i++) {
            doomed.set(i, test.test(values.get(i)));
          }
          // Each splice shifts the tail, so past a few of them one pass is far cheaper.
          if (doomed.cardinality() > 64) {
            return rewrite(
                items -> {
                  List<@Nullable Object> all = new ArrayList<>(items);
                  items.clear();
                  IntStream.range(0, all.size())
                      .filter(i -> !doomed.get(i))
                      .forEach(i -> items.add(all.get(i)));
                });
          }
          for (int last = doomed.length() - 1; last >= 0; last = doomed.previousSetBit(last - 1)) {
            splice(last, last + 1, List.of());
          }
          return !doomed.isEmpty();
        });
  }

  @Override
  public boolean removeAll(Collection<?> values) {
    return removeIf(values::contains);
  }

  @Override
  public boolean retainAll(Collection<?> values) {
    requireNonNull(values);
    return removeIf(value -> !values.contains(value));
  }

  @Override
  public void replaceAll(UnaryOperator<E> function) {
    requireNonNull(function);
    rewrite(
        items ->
            items.replaceAll(
                before -> {
                  E value = Stored.<E>exposeAs(before);
                  E next = function.apply(value);
                  return next == value ? before : list.tree.replacing(before, wrap(next));
                }));
  }

  @Override
  @SuppressWarnings("unchecked") // With no comparator, List.sort asks that the items be comparable.
  public void sort(@Nullable Comparator<? super E> comparator) {
    Comparator<? super E> order =
        comparator != null
            ? comparator
            : (a, b) -> ((Comparable<E>) requireNonNull(a)).compareTo(b);
    rewrite(
        items -> items.sort((a, b) -> order.compare(Stored.<E>exposeAs(a), Stored.<E>exposeAs(b))));
  }

  // These are the methods of List since Java 21. Its own would track, and would not be atomic.

  public E getLast() {
    return list.enter(() -> get(requireItems() - 1));
  }

  public E removeFirst() {
    return list.write(
        () -> {
          requireItems();
          return remove(0);
        });
  }

  public E removeLast() {
    return list.write(() -> remove(requireItems() - 1));
  }

  private int requireItems() {
    int size = size();
    if (size == 0) {
      throw new NoSuchElementException("'" + Paths.name(list, Stored.ABSENT) + "' is empty.");
    }
    return size;
  }

  @Override
  public List<E> subList(int from, int to) {
    // The range's bounds are fixed, so the size matters to its maker only if they do not fit.
    return list.enter(
        () -> {
          if (to > length()) {
            list.track(Aspect.SIZE);
          }
          if (from > to) {
            throw new IllegalArgumentException(
                "subList() was given a range from " + from + " back to " + to + ".");
          }
          Objects.checkFromToIndex(from, to, length());
          return new LiveList<>(list, this, offset + from, to - from);
        });
  }

  @Override
  public Object[] toArray() {
    return snapshot().toArray();
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(T[] array) {
    return snapshot().toArray(array);
  }

  @Override
  public int indexOf(@Nullable Object value) {
    return snapshot().indexOf(value);
  }

  @Override
  public int lastIndexOf(@Nullable Object value) {
    return snapshot().lastIndexOf(value);
  }

  @Override
  public Spliterator<E> spliterator() {
    return snapshot().spliterator();
  }

  @Override
  public Iterator<E> iterator() {
    return listIterator(0);
  }

  @Override
  public ListIterator<E> listIterator(int index) {
    return new ListCursor<>(list, this, snapshot().listIterator(index));
  }
}
