package dev.sinew.store.sequence;

import java.util.List;
import java.util.ListIterator;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Walks one version of the list. Its own edits go to that version and to the list as it is now. */
public final class ListCursor<E extends @Nullable Object> implements ListIterator<E> {
  private final List<E> live;

  /** Throws for a read-only list. */
  private final Supplier<ListEditor> editor;

  private final ListIterator<E> version;
  private int last = -1;
  private @Nullable E lastValue;

  public ListCursor(List<E> live, Supplier<ListEditor> editor, ListIterator<E> version) {
    this.editor = editor;
    this.live = live;
    this.version = version;
  }

  @Override
  public boolean hasNext() {
    return version.hasNext();
  }

  @Override
  public boolean hasPrevious() {
    return version.hasPrevious();
  }

  @Override
  public int nextIndex() {
    return version.nextIndex();
  }

  @Override
  public int previousIndex() {
    return version.previousIndex();
  }

  @Override
  public E next() {
    E value = version.next();
    last = version.previousIndex();
    lastValue = value;
    return value;
  }

  @Override
  public E previous() {
    E value = version.previous();
    last = version.nextIndex();
    lastValue = value;
    return value;
  }

  @Override
  public void remove() {
    atLast(index -> live.remove(index));
    version.remove();
    last = -1;
  }

  @Override
  public void set(E value) {
    atLast(
        index -> {
          live.set(index, value);
          E stored = live.get(index);
          version.set(stored);
          lastValue = stored;
        });
  }

  @Override
  public void add(E value) {
    editor
        .get()
        .write(
            () -> {
              int index = Math.min(version.nextIndex(), live.size());
              live.add(index, value);
              version.add(live.get(index));
              return true;
            });
    last = -1;
  }

  /** Others may have moved the item since, or removed it. */
  private void atLast(IntConsumer edit) {
    ListEditor editable = editor.get();
    if (last < 0) {
      throw new IllegalStateException("Call next() or previous() first.");
    }
    editable.write(
        () -> {
          int index = last < live.size() && live.get(last) == lastValue ? last : -1;
          for (int i = 0; index < 0 && i < live.size(); i++) {
            index = live.get(i) == lastValue ? i : -1;
          }
          if (index >= 0) {
            edit.accept(index);
          }
          return true;
        });
  }
}
