package dev.sinew.store.reconcile;

import dev.sinew.store.declaration.BeanType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Says whether a bean's property holds a value already. Beans go by identity, since two that are
 * equal by id may differ. The order of a set or a map counts only if it is a linked one.
 */
final class BeanComparison {
  private BeanComparison() {}

  static boolean isSame(@Nullable Object old, @Nullable Object value) {
    if (old == value || old == null || value == null) {
      return old == value;
    } else if (old instanceof Map<?, ?> map && value instanceof Map<?, ?> entries) {
      return hasEntries(map, entries);
    } else if (old instanceof Set<?> set && value instanceof Collection<?> items) {
      return hasMembers(set, items);
    }
    Collection<?> before = BeanData.items(old);
    Collection<?> now = BeanData.items(value);
    return (before != null && now != null)
        ? isSameInOrder(before, now)
        : !isMutableBean(old) && old.equals(value);
  }

  private static boolean isMutableBean(@Nullable Object value) {
    return value != null && !(value instanceof Record) && BeanType.isBean(value.getClass());
  }

  private static boolean isSameInOrder(Collection<?> old, Collection<?> items) {
    List<@Nullable Object> before = new ArrayList<>(old);
    List<@Nullable Object> now = new ArrayList<>(items);
    return before.size() == now.size()
        && IntStream.range(0, now.size()).allMatch(i -> isSame(before.get(i), now.get(i)));
  }

  private static boolean hasEntries(Map<?, ?> old, Map<?, ?> entries) {
    Map<?, ?> before = new HashMap<>(old); // The map itself may refuse to look for null.
    return old.size() == entries.size()
        && (!(old instanceof LinkedHashMap) || isSameInOrder(old.keySet(), entries.keySet()))
        && entries.entrySet().stream()
            .allMatch(
                entry ->
                    before.containsKey(entry.getKey())
                        && isSame(before.get(entry.getKey()), entry.getValue()));
  }

  /** A bean that the set holds but cannot find has a new hash code, and must be added again. */
  private static boolean hasMembers(Set<?> old, Collection<?> items) {
    Set<@Nullable Object> beans = Collections.newSetFromMap(new IdentityHashMap<>());
    beans.addAll(old);
    Set<?> values = new HashSet<>(old);
    return old.size() == items.size()
        && values.size() == items.size()
        && (!(old instanceof LinkedHashSet) || isSameInOrder(old, items))
        && items.stream()
            .allMatch(
                item ->
                    isMutableBean(item)
                        ? beans.remove(item) && old.contains(item)
                        : values.remove(item));
  }
}
