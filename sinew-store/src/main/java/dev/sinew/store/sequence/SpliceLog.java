package dev.sinew.store.sequence;

import static java.util.Objects.requireNonNull;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The splices of one list, in order. Each reader holds its own {@link Place}, and the log holds
 * only the end, so the garbage collector takes what all have read.
 *
 * <p>A reader that stays away would keep it all. So the chain is cut once catching up would cost
 * more than comparing the whole list.
 */
public final class SpliceLog {
  private static final int SHORTEST_STRETCH = 1024;
  private static final int STRETCH_PER_ITEM = 4;

  /** A moment in the life of the list. */
  public static final class Place {
    private @Nullable Splice splice;
    private @Nullable Place next;

    private Place() {}

    /** The splices from here to a later place, or null if they are no longer known. */
    public @Nullable List<Splice> until(Place end) {
      List<Splice> splices = new ArrayList<>(2);
      for (Place place = this; place != end; place = place.next) {
        if (place.next == null) {
          return null;
        }
        splices.add(requireNonNull(place.splice));
      }
      return splices;
    }
  }

  /** Null until somebody reads. */
  private @Nullable Place end;

  private @Nullable WeakReference<Place> nextCut;
  private long stretch;

  public boolean isRead() {
    return end != null;
  }

  public Place end() {
    if (end == null) {
      end = new Place();
    }
    return end;
  }

  /** {@code size} is that of the list. */
  public void add(Splice splice, int size) {
    Place last = end;
    if (last == null) {
      return;
    }
    end = new Place();
    last.splice = splice;
    last.next = end;
    stretch += splice.removed().size() + splice.added().size();
    if (stretch > SHORTEST_STRETCH + (long) STRETCH_PER_ITEM * size) {
      Place cut = nextCut == null ? null : nextCut.get();
      if (cut != null) {
        cut.splice = null;
        cut.next = null;
      }
      nextCut = new WeakReference<>(end);
      stretch = 0;
    }
  }
}
