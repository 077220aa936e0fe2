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
 * A reactive list as users see it, or a range of one. Each read is tracked, and each write is one
 * untracked update.
 */
class LiveList<T extends @Nullable Object> extends AbstractList<T> implements RandomAccess {
  final Sequence sequence;
  private final Source list;

  /** Null if the list is read-only. */
  private final @Nullable Editable editable;

  /** For a range, the list that it was taken from. */
  private final @Nullable LiveList<T> whole;

  private final int offset;
  private int rangeSize;

  LiveList(Sequence sequence, @Nullable Editable editable) {
    this(sequence, editable, null, 0, 0);
  }

  private LiveList(
      Sequence sequence,
      @Nullable Editable editable,
      @Nullable LiveList<T> whole,
      int offset,
      int rangeSize) {
    this.sequence = sequence;
    this.editable = editable;
    this.whole = whole;
    this.offset = offset;
    this.rangeSize = rangeSize;
    list = sequence.source();
  }

  final boolean isRange() {
    return whole != null;
  }

  final Editable editable() {
    if (editable == null) {
      throw new UnsupportedOperationException(
          "This view of '"
              + list.name()
              + "' is read-only. Change what it follows, or copy it to an ArrayList.");
    }
    return editable;
  }

  /** A range whose list has shrunk by other means is cut short. */
  private int length() {
    return whole == null ? list.size() : Math.max(0, Math.min(rangeSize, list.size() - offset));
  }

  private List<@Nullable Object> stored() {
    int start = Math.min(offset, list.size());
    return list.slice(start, start + length());
  }

  private boolean replace(int from, int to, List<@Nullable Object> added) {
    Objects.checkFromToIndex(from, to, length());
    boolean changed = editable().splice(offset + from, offset + to, added);
    for (LiveList<T> range = this; range.whole != null; range = range.whole) {
      range.rangeSize += added.size() - (to - from);
    }
    return changed;
  }

  private @Nullable Object wrap(@Nullable Object value) {
    return editable().wrap(value);
  }

  private List<T> snapshot() {
    return sequence.read(
        Aspect.CONTENTS,
        () -> {
          List<T> values = new ArrayList<>(length());
          stored().forEach(item -> values.add(Stored.<T>exposeAs(item)));
          return values;
        });
  }

  /** Works on a copy, so that code which throws has changed nothing. */
  private boolean rewrite(Consumer<List<@Nullable Object>> change) {
    return editable()
        .transact(
            () -> {
              List<@Nullable Object> items = stored();
              long before = editable().changes();
              change.accept(items);
              if (editable().changes() != before) {
                throw new ConcurrentModificationException(
                    "'" + list.name() + "' was changed by the function that was given to it.");
              }
              return replace(0, length(), items);
            });
  }

  @Override
  public int size() {
    return sequence.read(Aspect.SIZE, this::length);
  }

  @Override
  public T get(int index) {
    return sequence.read(
        offset + index,
        () -> Stored.<T>exposeAs(list.item(offset + Objects.checkIndex(index, length()))));
  }

  @Override
  public T set(int index, T value) {
    return editable()
        .write(
            () -> {
              Object before = list.item(offset + Objects.checkIndex(index, length()));
              replace(
                  index,
                  index + 1,
                  Collections.singletonList(editable().replacing(before, wrap(value))));
              return Stored.<T>exposeAs(before);
            });
  }

  @Override
  public boolean add(T value) {
    return editable()
        .write(() -> replace(length(), length(), Collections.singletonList(wrap(value))));
  }

  @Override
  public void add(int index, T value) {
    editable().write(() -> replace(index, index, Collections.singletonList(wrap(value))));
  }

  @Override
  public boolean addAll(Collection<? extends T> values) {
    return editable().write(() -> addAll(length(), values));
  }

  @Override
  public boolean addAll(int index, Collection<? extends T> values) {
    return editable()
        .transact(
            () -> {
              List<@Nullable Object> added = new ArrayList<>(values);
              added.replaceAll(this::wrap);
              return replace(index, index, added);
            });
  }

  @Override
  public T remove(int index) {
    return editable()
        .write(
            () -> {
              T removed = get(index);
              replace(index, index + 1, List.of());
              return removed;
            });
  }

  @Override
  public boolean remove(@Nullable Object value) {
    return editable()
        .write(
            () -> {
              int index = indexOf(value);
              return index >= 0 && replace(index, index + 1, List.of());
            });
  }

  @Override
  public void clear() {
    editable().write(() -> replace(0, length(), List.of()));
  }

  /** Removes each item by itself, so that the changes name only what was removed. */
  @Override
  public boolean removeIf(Predicate<? super T> test) {
    requireNonNull(test);
    return editable()
        .transact(
            () -> {
              List<T> values = snapshot();
              BitSet doomed = new BitSet();
              for (int i = 0; i < values.size(); i++) {
                doomed.set(i, test.test(values.get(i)));
              }
              // Each edit is journaled and published, so past a few of them one pass is far
              // cheaper.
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
              for (int last = doomed.length() - 1;
                  last >= 0;
                  last = doomed.previousSetBit(last - 1)) {
                replace(last, last + 1, List.of());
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
  public void replaceAll(UnaryOperator<T> function) {
    requireNonNull(function);
    rewrite(
        items ->
            items.replaceAll(
                before -> {
                  T value = Stored.<T>exposeAs(before);
                  T next = function.apply(value);
                  return next == value ? before : editable().replacing(before, wrap(next));
                }));
  }

  @Override
  @SuppressWarnings("unchecked") // With no comparator, List.sort asks that the items be comparable.
  public void sort(@Nullable Comparator<? super T> comparator) {
    Comparator<? super T> order =
        comparator != null
            ? comparator
            : (a, b) -> ((Comparable<T>) requireNonNull(a)).compareTo(b);
    rewrite(
        items -> items.sort((a, b) -> order.compare(Stored.<T>exposeAs(a), Stored.<T>exposeAs(b))));
  }

  // These are the methods of List since Java 21. Its own would track, and would not be atomic.

  /** Gives the last item. */
  public T getLast() {
    return sequence.enter(() -> get(requireItems() - 1));
  }

  /** Removes and gives the first item, in one step. */
  public T removeFirst() {
    return editable()
        .write(
            () -> {
              requireItems();
              return remove(0);
            });
  }

  /** Removes and gives the last item, in one step. */
  public T removeLast() {
    return editable().write(() -> remove(requireItems() - 1));
  }

  private int requireItems() {
    int size = size();
    if (size == 0) {
      throw new NoSuchElementException("'" + list.name() + "' is empty.");
    }
    return size;
  }

  @Override
  public List<T> subList(int from, int to) {
    // The range's bounds are fixed, so the size matters to its maker only if they do not fit.
    return sequence.enter(
        () -> {
          if (to > list.engine().withoutTracking(this::size)) {
            sequence.read(Aspect.SIZE, this::length);
          }
          if (from > to) {
            throw new IllegalArgumentException(
                "subList() was given a range from " + from + " back to " + to + ".");
          }
          Objects.checkFromToIndex(from, to, length());
          return new LiveList<>(sequence, editable, this, offset + from, to - from);
        });
  }

  @Override
  public Object[] toArray() {
    return snapshot().toArray();
  }

  @Override
  public <A extends @Nullable Object> A[] toArray(A[] array) {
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
  public Spliterator<T> spliterator() {
    return snapshot().spliterator();
  }

  @Override
  public Iterator<T> iterator() {
    return listIterator(0);
  }

  @Override
  public ListIterator<T> listIterator(int index) {
    return new ListCursor<>(this, snapshot().listIterator(index));
  }
}
