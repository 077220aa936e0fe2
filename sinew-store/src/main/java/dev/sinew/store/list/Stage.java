package dev.sinew.store.list;

import dev.sinew.internal.collection.AggregateNode;
import dev.sinew.internal.graph.Node;
import dev.sinew.internal.graph.Traits;
import dev.sinew.store.sequence.ListSource;
import dev.sinew.store.sequence.Splice;
import dev.sinew.store.sequence.SpliceLog;
import java.util.List;

/**
 * One operator of a derived list. It follows the splices of the list before it, changes its own
 * structure in place, and logs its own splices for those after it.
 */
abstract class Stage extends AggregateNode implements ListSource {
  final ListSource upstream;
  final SpliceReader reader;
  private final String operator;
  private final SpliceLog log = new SpliceLog();

  Stage(ListSource upstream, String operator, boolean isGate, Traits memberTraits) {
    super(upstream.engine(), isGate, memberTraits);
    this.upstream = upstream;
    this.operator = operator;
    reader = new SpliceReader(upstream);
  }

  /** Tracked. If it throws, the structure and the log must still agree. */
  abstract void catchUp();

  /** Whether anything has read the log. Until then, an edit need not be worked out for it. */
  final boolean isFollowed() {
    return log.isRead();
  }

  void emit(Splice splice) {
    log.add(splice, size());
  }

  @Override
  protected Object update() {
    catchUp();
    return log.end();
  }

  @Override
  public SpliceLog.Place follow() {
    get();
    return log.end();
  }

  @Override
  public boolean hasOwnEquality() {
    return upstream.hasOwnEquality();
  }

  @Override
  public final List<Node> nodes() {
    return List.of(this);
  }

  @Override
  public final String name() {
    return upstream.name() + "." + operator;
  }

  @Override
  protected final String kind() {
    return "List";
  }
}
