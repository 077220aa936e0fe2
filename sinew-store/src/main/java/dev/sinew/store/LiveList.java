package dev.sinew.store;

import static java.util.Objects.requireNonNull;

import dev.sinew.store.sequence.ListCursor;
import dev.sinew.store.sequence.ListEditor;
import dev.sinew.store.sequence.ListSource;
import dev.sinew.store.sequence.TrackedList;
import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.Branch.Aspect;
import dev.sinew.store.tree.ListBranch;
import dev.sinew.store.tree.ModificationCheck;
import dev.sinew.store.tree.Stored;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A reactive list as users see it, or a range of one. Each read is tracked, and each write is one
 * untracked update.
 */
class LiveList<T extends @Nullable Object> extends AbstractList<T> implements RandomAccess {
  static {
    CoreHooks.register();
  }

  final TrackedList sequence;
  private final ListSource list;

  /** Null if the list is read-only. */
  private final @Nullable ListEditor editable;

  /** For a range, the list that it was taken from. */
  private final @Nullable LiveList<T> whole;

  final int offset;
  private int rangeSize;

  LiveList(TrackedList sequence, @Nullable ListEditor editable) {
    this(sequence, editable, null, 0, 0);
  }

  private LiveList(
      TrackedList sequence,
      @Nullable ListEditor editable,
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

  /** Whether this is a range or the reverse of another list. */
  final boolean isView() {
    return whole != null || sequence instanceof ReversedList;
  }

  final ListEditor editable() {
    if (editable == null) {
      throw new UnsupportedOperationException(
          "This view of '"
              + list.name()
              + "' is read-only. Change what it follows, or copy it to an ArrayList.");
    }
    return editable;
  }

  /** A range whose list has shrunk by other means is cut short. */
  final int length() {
    return whole == null ? list.size() : Math.max(0, Math.min(rangeSize, list.size() - offset));
  }

  private List<@Nullable Object> stored() {
    return stored(0, length());
  }

  final List<@Nullable Object> stored(int from, int to) {
    int start = Math.min(offset, list.size());
    return list.slice(start + from, start + to);
  }

  final boolean replace(int from, int to, List<@Nullable Object> added) {
    Objects.checkFromToIndex(from, to, length());
    boolean changed = editable().splice(offset + from, offset + to, added);
    if (whole != null) {
      int growth = added.size() - (to - from);
      resize(growth);
      list.engine().onRollback(() -> resize(-growth));
    }
    return changed;
  }

  private void resize(int growth) {
    for (LiveList<T> range = this; range.whole != null; range = range.whole) {
      range.rangeSize += growth;
    }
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

  /**
   * Calls the user's code for each index, and keeps {@code items} equal to what is stored up to
   * there. As in an {@code ArrayList}, that code may set items, but not add, remove or move any.
   */
  private void visit(String method, List<@Nullable Object> items, IntConsumer code) {
    long changes = editable().changes();
    long structure = editable().structuralChanges();
    for (int i = 0; i < items.size(); i++) {
      if (editable().changes() != changes) {
        items.set(i, list.item(offset + i));
      }
      code.accept(i);
      if (editable().structuralChanges() != structure) {
        throw ModificationCheck.changed(list.name(), method);
      }
    }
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
              List<@Nullable Object> items = stored();
              BitSet doomed = new BitSet();
              visit(
                  "removeIf",
                  items,
                  i -> doomed.set(i, test.test(Stored.<T>exposeAs(items.get(i)))));
              // Each edit is journaled and published, so past a few of them one pass is far
              // cheaper.
              if (doomed.cardinality() > 64) {
                List<@Nullable Object> all = stored();
                List<@Nullable Object> kept = new ArrayList<>();
                IntStream.range(0, all.size())
                    .filter(i -> !doomed.get(i))
                    .forEach(i -> kept.add(all.get(i)));
                return replace(0, all.size(), kept);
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
    editable()
        .transact(
            () -> {
              // The results go in together: one by one, a keyed list might have a key twice.
              List<@Nullable Object> seen = stored();
              List<@Nullable Object> results = new ArrayList<>(seen.size());
              long changes = editable().changes();
              visit(
                  "replaceAll",
                  seen,
                  i -> {
                    Object before = seen.get(i);
                    T value = Stored.<T>exposeAs(before);
                    T next = function.apply(value);
                    results.add(next == value ? before : editable().replacing(before, wrap(next)));
                    if (editable().changes() != changes && i < length()) {
                      seen.set(i, list.item(offset + i));
                    }
                  });
              for (int i = 0; editable().changes() != changes && i < seen.size(); i++) {
                Object now = list.item(offset + i);
                if (now != seen.get(i)) {
                  results.set(i, now); // The function set this item after its turn.
                }
              }
              return replace(0, length(), results);
            });
  }

  @Override
  @SuppressWarnings("unchecked") // With no comparator, List.sort asks that the items be comparable.
  public void sort(@Nullable Comparator<? super T> comparator) {
    Comparator<? super T> order =
        comparator != null
            ? comparator
            : (a, b) -> ((Comparable<T>) requireNonNull(a)).compareTo(b);
    editable()
        .transact(
            () -> {
              List<@Nullable Object> items = stored();
              long changes = editable().changes();
              items.sort((a, b) -> order.compare(Stored.<T>exposeAs(a), Stored.<T>exposeAs(b)));
              // Even a set() is refused: halfway through a sort, its index means no item.
              if (editable().changes() != changes) {
                throw ModificationCheck.changed(list.name(), "sort");
              }
              return replace(0, length(), items);
            });
  }

  // These are the methods of List since Java 21. Its own would track, and would not be atomic.

  /** Returns a live view of this list in reverse order. */
  @SuppressWarnings("unchecked") // The view has the items of the list that it reverses.
  public List<T> reversed() {
    if (whole == null && sequence instanceof ReversedList reversal) {
      return (List<T>) reversal.forward;
    }
    ReversedList reversal = new ReversedList(this);
    return new LiveList<>(reversal, editable == null ? null : reversal);
  }

  /** Returns the last item. */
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
    return new ListCursor<>(this, this::editable, snapshot().listIterator(index));
  }

  /** A store's list. */
  static final class OfStore extends LiveList<@Nullable Object> implements Branch.Face {
    private final ListBranch branch;

    OfStore(ListBranch branch) {
      super(branch, branch);
      this.branch = branch;
    }

    @Override
    public Branch branch() {
      return branch;
    }
  }
}
