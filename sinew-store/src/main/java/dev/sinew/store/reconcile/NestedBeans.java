package dev.sinew.store.reconcile;

import dev.sinew.store.declaration.BeanType;
import dev.sinew.store.declaration.Types;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The records and beans that may become maps in an untyped store. The store declares nothing, so
 * this goes by what the source declares: only those that could be made again from a map.
 */
final class NestedBeans {
  private final Set<Object> beans = Collections.newSetFromMap(new IdentityHashMap<>(2));

  /** Notes the value of a source's property, or the items of that. */
  void note(@Nullable Object value, Type declared) {
    Class<?> raw = Types.raw(declared);
    if (value instanceof Map<?, ?> map && Map.class.isAssignableFrom(raw)) {
      Type element = Types.argument(declared, Map.class, 1);
      map.values().forEach(item -> note(item, element));
    } else if (value instanceof Collection<?> items && Collection.class.isAssignableFrom(raw)) {
      Type element = Types.argument(declared, Collection.class, 0);
      items.forEach(item -> note(item, element));
    } else if (value != null && BeanType.of(raw).canBeRebuilt()) {
      beans.add(value);
    }
  }

  boolean contains(@Nullable Object value) {
    return !beans.isEmpty() && beans.contains(value);
  }
}
