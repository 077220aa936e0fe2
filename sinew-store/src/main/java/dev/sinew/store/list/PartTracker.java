package dev.sinew.store.list;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.graph.Traits;
import dev.sinew.store.sequence.ListSource;
import dev.sinew.store.sequence.NetSplices;
import dev.sinew.store.sequence.Splice;
import dev.sinew.store.sequence.SpliceLog;
import dev.sinew.store.sequence.TrackedList;
import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.Stored;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets users track the parts of a source, by putting a computed in between. So a reader reruns only
 * if its part has really changed.
 */
public final class PartTracker implements TrackedList {
  /** Stays the same object while the items are the same. Both ends of its place show the same. */
  private static final class Edition {
    SpliceLog.Place place;

    Edition(SpliceLog.Place place) {
      this.place = place;
    }
  }

  private final ListSource source;
  private @Nullable ListSignal<Integer> size;

  /** Weak, as one that nobody reads would keep removed items through the log. */
  private @Nullable WeakReference<ListSignal<@Nullable Edition>> contents;

  public PartTracker(ListSource source) {
    this.source = source;
  }

  @Override
  public ListSource source() {
    return source;
  }

  @Override
  public <R extends @Nullable Object> R enter(Supplier<R> code) {
    return source.engine().enter(this, unused -> code.get());
  }

  @Override
  public <R extends @Nullable Object> R read(Object part, Supplier<R> code) {
    return enter(
        () -> {
          if (source.engine().isTracking()) {
            signal(part).get();
          } else {
            source.follow();
          }
          return code.get();
        });
  }

  private ListSignal<?> signal(Object part) {
    if (part instanceof Integer index) {
      return ListSignal.<@Nullable Object>following(
          source,
          "(item)",
          ListSignal.BY_IDENTITY,
          () -> index >= 0 && index < source.size() ? source.item(index) : Stored.ABSENT);
    } else if (part == Branch.Aspect.SIZE) {
      if (size == null) {
        size = ListSignal.<Integer>following(source, "(size)", Traits.NONE, source::size);
      }
      return size;
    }
    ListSignal<@Nullable Edition> signal = contents == null ? null : contents.get();
    if (signal == null) {
      signal =
          ListSignal.<@Nullable Edition>of(
              source, "(contents)", ListSignal.BY_IDENTITY, this::edition);
      contents = new WeakReference<>(signal);
    }
    return signal;
  }

  private Edition edition() {
    SpliceLog.Place now = source.follow();
    if (((ListSignal<?>) requireNonNull(source.engine().running())).previous()
        instanceof Edition known) {
      List<Splice> splices = known.place.until(now);
      if (splices != null && NetSplices.of(splices).isEmpty()) {
        known.place = now;
        return known;
      }
    }
    return new Edition(now);
  }

  @Override
  public String toString() {
    return "List '" + source.name() + "'";
  }
}
