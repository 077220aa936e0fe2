package dev.sinew.store.sequence;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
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

  /** Those that put one item in the place of another, where neither has merely moved. */
  public static List<Splice> replacements(List<Splice> net) {
    if (net.stream().noneMatch(Splice::isOneForOne)) {
      return List.of();
    }
    Set<@Nullable Object> leaving = Collections.newSetFromMap(new IdentityHashMap<>(2));
    Set<@Nullable Object> arriving = Collections.newSetFromMap(new IdentityHashMap<>(2));
    for (Splice splice : net) {
      leaving.addAll(splice.removed);
      arriving.addAll(splice.added);
    }
    return net.stream()
        .filter(Splice::isOneForOne)
        .filter(
            each -> !arriving.contains(each.removed.get(0)) && !leaving.contains(each.added.get(0)))
        .toList();
  }

  private boolean isOneForOne() {
    return removed.size() == 1 && added.size() == 1;
  }
}
