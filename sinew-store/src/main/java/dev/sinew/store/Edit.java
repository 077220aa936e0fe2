package dev.sinew.store;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One change to one branch, which can be reversed. Rollback, undo and changes are all made of
 * these.
 */
interface Edit {
  Branch branch();

  /** The key or the first index that it changes. */
  @Nullable Object key();

  Edit inverse();

  /** Changes the data and tells the cells. {@code count} is 1, or -1 if this takes an edit back. */
  void apply(int count);

  /** Whether this only swaps one plain value of an object for another. */
  default boolean isOfPlainProperty() {
    return false;
  }

  /** Says what was done, once it has been, for the branch at this path. */
  void describe(List<@Nullable Object> path, List<Change> changes);

  static void describe(
      List<@Nullable Object> path,
      @Nullable Object before,
      @Nullable Object after,
      List<Change> changes) {
    boolean was = Stored.isData(before);
    boolean is = Stored.isData(after);
    if ((was || is) && before != after) {
      Change.Kind kind = !was ? Change.Kind.ADD : is ? Change.Kind.REPLACE : Change.Kind.REMOVE;
      changes.add(
          new Change(
              kind, path, was ? Copying.data(before) : null, is ? Copying.data(after) : null));
    }
  }
}
