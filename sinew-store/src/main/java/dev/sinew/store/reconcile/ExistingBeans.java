package dev.sinew.store.reconcile;

import static java.util.Objects.requireNonNull;

import dev.sinew.store.declaration.BeanType;
import dev.sinew.store.declaration.Declaration;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.ObjectBranch;
import dev.sinew.store.tree.Stored;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds, by its id, the bean for an object that has moved to another list or that a reference now
 * points to. A new bean in its place would be unknown to an entity manager, and would lack the
 * properties that the store does not have.
 */
final class ExistingBeans {
  /** Something that the target bean leads to, and the shape of its counterpart in the store. */
  private record Place(Object value, Shape shape) {}

  private record Key(Class<?> type, Object id) {}

  private final Branch source;
  private final Object target;
  private final Map<Object, List<Place>> beansById = new HashMap<>();
  private final Map<Key, Integer> objectCounts = new HashMap<>();
  private boolean isIndexed;

  ExistingBeans(Branch source, Object target) {
    this.source = source;
    this.target = target;
  }

  /** Null unless the id says which bean it is: ids may be unique only within one list. */
  @Nullable Object find(ObjectBranch object, Class<?> type, boolean isReference) {
    Object id = object.declaredId();
    if (id == null) {
      return null;
    } else if (!isIndexed) {
      isIndexed = true;
      countObjects();
      indexBeans();
    }
    List<Place> found =
        beansById.getOrDefault(id, List.of()).stream()
            .filter(place -> type.isInstance(place.value))
            .filter(place -> place.shape.raw.isAssignableFrom(object.shape.raw))
            .toList();
    List<Place> homes = found.stream().filter(place -> !place.shape.isRef).toList();
    if (homes.size() == 1 && objectCounts.getOrDefault(new Key(object.shape.raw, id), 1) == 1) {
      return homes.get(0).value;
    }
    return isReference && !found.isEmpty() ? found.get(0).value : null;
  }

  private void countObjects() {
    for (Branch branch : source.below(false)) {
      Object id = branch instanceof ObjectBranch object ? object.declaredId() : null;
      if (id != null) {
        objectCounts.merge(new Key(branch.shape.raw, id), 1, Integer::sum);
      }
    }
  }

  /** Calls only the getters that the store has too, so that nothing else is loaded lazily. */
  private void indexBeans() {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Queue<Place> places = new ArrayDeque<>(List.of(new Place(target, source.shape)));
    for (Place place; (place = places.poll()) != null; ) {
      Shape shape = place.shape;
      if (shape.kind != Shape.Kind.OBJECT) {
        Collection<?> items =
            place.value instanceof Map<?, ?> map ? map.values() : BeanData.items(place.value);
        if (items != null) {
          items.forEach(item -> offer(places, item, shape.element()));
        }
      } else if (shape.isRef || seen.add(place.value)) {
        indexBean(place, places);
      }
    }
  }

  private void indexBean(Place place, Queue<Place> places) {
    Declaration declaration = Declaration.of(place.shape.raw);
    Map<String, BeanType.Accessor> properties =
        BeanType.of(place.value.getClass()).propertiesAs(declaration.byName::containsKey);
    for (int i = 0; i < declaration.properties.size(); i++) {
      BeanType.Accessor property = properties.get(declaration.properties.get(i).name());
      if (property != null && i == declaration.idIndex && !(place.value instanceof Record)) {
        Object id = property.get(place.value);
        if (id != null) {
          beansById.computeIfAbsent(id, unused -> new ArrayList<>()).add(place);
        }
      } else if (property != null && !place.shape.isRef && isDeep(place.shape.parts().get(i))) {
        offer(places, property.get(place.value), place.shape.parts().get(i));
      }
    }
  }

  private static void offer(Queue<Place> places, @Nullable Object value, Shape shape) {
    if (Stored.content(value) != null && isDeep(shape)) {
      places.add(new Place(requireNonNull(Stored.content(value)), shape));
    }
  }

  private static boolean isDeep(Shape shape) {
    return switch (shape.kind) {
      case OBJECT, LIST, SET, MAP -> true;
      case ANY, VALUE, SHALLOW -> false;
    };
  }
}
