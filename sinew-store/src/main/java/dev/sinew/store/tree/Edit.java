package dev.sinew.store.tree;

import dev.sinew.store.Change;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One change to one branch, which can be reversed. Rollback, undo and changes are all made of
 * these.
 */
public interface Edit {
  Branch branch();

  /** The key or the first index that it changes. */
  @Nullable Object key();

  Edit inverse();

  /** Changes the data and tells the cells. {@code count} is 1, or -1 if this takes an edit back. */
  void apply(int count);

  /** Equal for edits that must be netted together, as each builds on the one before. */
  default Object place() {
    return Arrays.asList(branch(), key());
  }

  /** An edit of one property, entry or member. Every edit that is not of a list is one. */
  interface Assignment extends Edit {
    /** The stored value that it replaces, or {@link Stored#ABSENT}. */
    @Nullable Object before();

    /** The stored value that it leaves, or {@link Stored#ABSENT}. */
    @Nullable Object after();

    /** The one edit that does all from this up to a later one of the same place. */
    Assignment through(Assignment last);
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
              kind,
              path,
              was ? PlainCopier.data(before) : null,
              is ? PlainCopier.data(after) : null));
    }
  }
}
