package dev.sinew.store.sequence;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The replacing of some items at an index by others. Nobody changes its lists. */
public record Splice(int index, List<@Nullable Object> removed, List<@Nullable Object> added) {
  public static Splice insertion(int index, @Nullable Object item) {
    return new Splice(index, List.of(), Collections.singletonList(item));
  }

  public static Splice removal(int index, @Nullable Object item) {
    return new Splice(index, Collections.singletonList(item), List.of());
  }

  public static Splice replacement(int index, @Nullable Object before, @Nullable Object now) {
    return new Splice(index, Collections.singletonList(before), Collections.singletonList(now));
  }

  /** The index after the last item that is removed. */
  public int end() {
    return index + removed.size();
  }

  public int growth() {
    return added.size() - removed.size();
  }
}
