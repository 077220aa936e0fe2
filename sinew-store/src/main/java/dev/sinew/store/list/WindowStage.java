package dev.sinew.store.list;

import dev.sinew.internal.graph.Traits;
import dev.sinew.store.sequence.ChunkedList;
import dev.sinew.store.sequence.ListSource;
import dev.sinew.store.sequence.Splice;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The stage of {@code window}. It keeps a copy of the range, which slides with the splices. */
public final class WindowStage extends Stage {
  private final Supplier<Integer> offset;
  private final Supplier<Integer> limit;
  private final ChunkedList items = new ChunkedList();

  /** Where the copy starts upstream. */
  private int start;

  public WindowStage(ListSource upstream, Supplier<Integer> offset, Supplier<Integer> limit) {
    super(upstream, "window", false, Traits.NONE);
    this.offset = offset;
    this.limit = limit;
  }

  @Override
  void catchUp() {
    int skipped = read(offset, "offset");
    int most = read(limit, "limit");
    List<Splice> splices = reader.advance();
    if (splices != null) {
      splices.forEach(this::slide);
    }
    int from = Math.min(skipped, upstream.size());
    int to = from + Math.min(most, upstream.size() - from);
    int end = start + size();
    if (splices == null || to <= start || from >= end) {
      splice(0, size(), upstream.slice(from, to));
    } else {
      splice(Math.min(to, end) - start, size(), upstream.slice(Math.min(to, end), to));
      splice(0, Math.max(from, start) - start, upstream.slice(from, Math.max(from, start)));
    }
    start = from;
  }

  private int read(Supplier<Integer> bound, String what) {
    Integer value = bound.get();
    if (value == null || value < 0) {
      throw new IllegalArgumentException(
          this + " needs its " + what + " to be 0 or more, not " + value + ".");
    }
    return value;
  }

  /** Keeps the copy equal to some range upstream. */
  private void slide(Splice splice) {
    int end = start + size();
    if (splice.end() <= start) {
      start += splice.growth();
    } else if (splice.index() < start) {
      splice(0, Math.min(splice.end(), end) - start, List.of());
      start = splice.index() + splice.added().size();
    } else if (splice.index() < end) {
      boolean isInside = splice.end() <= end;
      splice(
          splice.index() - start,
          Math.min(splice.end(), end) - start,
          isInside ? splice.added() : List.<@Nullable Object>of());
    }
  }

  private void splice(int from, int to, List<@Nullable Object> added) {
    if (from < to || !added.isEmpty()) {
      Splice splice = new Splice(from, items.slice(from, to), added);
      items.splice(from, to, added);
      emit(splice);
    }
  }

  @Override
  public int size() {
    return items.size();
  }

  @Override
  public List<@Nullable Object> slice(int from, int to) {
    return items.slice(from, to);
  }
}
