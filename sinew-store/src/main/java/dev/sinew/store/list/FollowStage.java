package dev.sinew.store.list;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Traits;
import dev.sinew.store.sequence.ChunkedList;
import dev.sinew.store.sequence.ListSource;
import dev.sinew.store.sequence.Splice;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The stage of {@code DerivedList.following}: a copy of whichever list a tracked function gives. An
 * item that the next list has too keeps its rows in the stages below.
 */
public final class FollowStage extends Stage {
  private final Supplier<ListSource> choice;
  private final ChunkedList items = new ChunkedList();
  private @Nullable ListSource chosen;
  private @Nullable SpliceReader current;

  public FollowStage(Engine engine, Supplier<ListSource> choice) {
    super(new FixedSource(engine, "list", List.of()), "following", false, Traits.NONE);
    this.choice = choice;
  }

  @Override
  void catchUp() {
    ListSource source = choice.get();
    if (current == null || source != chosen) {
      chosen = source;
      current = new SpliceReader(source);
    }
    for (Splice splice : current.advance(() -> slice(0, size()))) {
      items.splice(splice.index(), splice.end(), splice.added());
      emit(splice);
    }
  }

  @Override
  public boolean hasOwnEquality() {
    return chosen != null && chosen.hasOwnEquality();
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
