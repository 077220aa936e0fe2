package dev.sinew.store.list;

import dev.sinew.store.sequence.ListSource;
import dev.sinew.store.sequence.NetSplices;
import dev.sinew.store.sequence.Splice;
import dev.sinew.store.sequence.SpliceLog;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One reader's place in the log of a source. It is used from inside the graph. */
public final class SpliceReader {
  private final ListSource source;
  private SpliceLog.@Nullable Place place;

  public SpliceReader(ListSource source) {
    this.source = source;
  }

  /**
   * Tracks the source. Returns its net splices since the last call, or null if they are not known.
   */
  public @Nullable List<Splice> advance() {
    SpliceLog.Place now = source.follow();
    List<Splice> splices = place == null ? null : place.until(now);
    place = now;
    return splices == null ? null : NetSplices.of(splices);
  }

  /** As the other {@code advance}, but falls back on comparing with the reader's own copy. */
  public List<Splice> advance(Supplier<List<@Nullable Object>> copy) {
    List<Splice> net = advance();
    return net != null
        ? net
        : NetSplices.of(List.of(new Splice(0, copy.get(), source.slice(0, source.size()))));
  }
}
