package dev.sinew.internal.collection;

import dev.sinew.internal.Wrapper;
import dev.sinew.internal.graph.Traits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A value that can be kept, compared later and handed to another thread. A live collection, such as
 * a store's list, is the same object before and after an edit, so here it is a copy. Anything else
 * stands for itself.
 *
 * @param value the value, with a read-only copy for each live collection
 * @param contents all that was copied, in a flat list, so that comparing is safe from depth and
 *     cycles. Null if nothing was copied
 */
public record Snapshot<T extends @Nullable Object>(
    T value, @Nullable List<@Nullable Object> contents) implements Wrapper {

  /** What the module that has the live collections knows of them. */
  public interface Copier {
    boolean isLive(Object collection);

    /** Only from inside the graph. Reading the collections is tracked. */
    <T extends @Nullable Object> Snapshot<T> copy(T value);
  }

  /** Null until there is a live collection, so a program with none pays nothing. */
  private static volatile @Nullable Copier copier;

  public static void setCopier(Copier given) {
    copier = given;
    Traits.setLiveness(given::isLive);
  }

  /**
   * Only from inside the graph. The running observer comes to depend on what is copied. A node that
   * compares by identity has asked for the collection itself, and gets that.
   */
  public static <T extends @Nullable Object> Snapshot<T> of(T value, Traits traits) {
    Copier known = copier;
    return known == null || traits.equality() == Traits.IDENTITY
        ? new Snapshot<T>(value, null)
        : known.<T>copy(value);
  }

  /** Whether a later snapshot is no change. It runs the user's code, so tracking must be off. */
  public boolean isSameAs(Snapshot<?> later, Traits traits) {
    return (traits.equality() == null && contents != null && later.contents != null)
        ? contents.equals(later.contents)
        : traits.equal(value, later.value);
  }
}
