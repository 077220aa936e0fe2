package dev.sinew.store.declaration;

import org.jspecify.annotations.Nullable;

/** Refuses a reference or a sorted map that could not work. */
final class PropertyChecks {
  private PropertyChecks() {}

  static void check(Shape object) {
    Declaration declaration = Declaration.of(object.raw);
    for (int i = 0; i < declaration.properties.size(); i++) {
      Shape place = object.parts().get(i);
      String problem = place.isRef ? ofReference(place) : null;
      Class<?> key = place.isSorted() ? Types.raw(Types.argument(place.type, 0)) : Object.class;
      if (key != Object.class && !Comparable.class.isAssignableFrom(key)) {
        problem =
            "is sorted by its keys, but "
                + key.getSimpleName()
                + " is not Comparable. Make it so, or declare a Map.";
      }
      if (problem != null) {
        throw declaration.fault(declaration.properties.get(i).getter(), problem);
      }
    }
  }

  private static @Nullable String ofReference(Shape place) {
    Shape target = place;
    while (target.kind == Shape.Kind.LIST
        || target.kind == Shape.Kind.SET
        || target.kind == Shape.Kind.MAP) {
      target = target.element();
    }
    if (target.kind != Shape.Kind.OBJECT) {
      return "is a @Ref, but holds no object of a store's interface. Remove the @Ref.";
    } else if (Declaration.of(target.raw).idIndex < 0) {
      return "is a @Ref, but "
          + target.raw.getSimpleName()
          + " has no id. Mark one of its getters @Id.";
    }
    return null;
  }
}
