package dev.sinew.store.reconcile;

import static java.util.Objects.requireNonNull;

import dev.sinew.store.declaration.Shape;
import dev.sinew.store.declaration.Types;
import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.ListBranch;
import dev.sinew.store.tree.MapBranch;
import dev.sinew.store.tree.ObjectBranch;
import dev.sinew.store.tree.Parents;
import dev.sinew.store.tree.SetBranch;
import dev.sinew.store.tree.Stored;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Reads the properties that refer to objects. They are put off until all else is in place, since an
 * id may come before its object.
 */
final class References {
  private record Key(Class<?> type, Object id) {}

  private final BranchBuilder builder;
  private final Queue<Runnable> putOff = new ArrayDeque<>();

  /** The objects that may have gained or lost a home. */
  private final List<ObjectBranch> moved = new ArrayList<>();

  /** The objects that the data has in full, since they live nowhere else. */
  private final Map<Key, ObjectBranch> inFull = new HashMap<>();

  private @Nullable Branch looseTop;

  References(BranchBuilder builder) {
    this.builder = builder;
  }

  /** Stands for the root while an object that is in no store yet is filled. */
  void noteLooseTop(Branch top) {
    looseTop = top;
  }

  void setLater(ObjectBranch object, int index, @Nullable Object data) {
    putOff.add(
        builder.walker.here(
            () ->
                object.put(
                    index,
                    new Reconciler(builder, false)
                        .mergeAt(
                            object,
                            object.nameOf(index),
                            data,
                            object.shape.parts().get(index),
                            true))));
  }

  void noteBuilt(ObjectBranch object) {
    if (builder.tree.hasReferences && object.declaration.idIndex >= 0) {
      moved.add(object);
    }
  }

  /** Notes a value that a change is about to remove or replace. */
  void noteLeaving(@Nullable Object stored) {
    if (builder.tree.hasReferences && stored instanceof Branch top) {
      for (Branch branch : top.below(false)) {
        if (branch instanceof ObjectBranch object) {
          noteBuilt(object);
        }
      }
    }
  }

  /** Call this once the data is in. */
  void finish() {
    if (looseTop != null && !putOff.isEmpty()) {
      looseTop.below(false).forEach(builder.tree.ids()::add);
    }
    moved.forEach(this::reunite);
    while (!putOff.isEmpty()) {
      putOff.remove().run();
    }
  }

  /** An object that moves arrives as a new one, before or after the old one leaves. */
  private void reunite(ObjectBranch object) {
    Object id = object.declaredId();
    List<ObjectBranch> twins =
        id == null ? List.of() : builder.tree.ids().find(id, object.shape.raw);
    ObjectBranch heir =
        twins.size() < 2 ? null : twins.stream().filter(Parents::hasHome).findFirst().orElse(null);
    for (ObjectBranch old : twins) {
      if (heir != null && !Parents.hasHome(old)) {
        old.parents.referrers().forEach(referrer -> repoint(referrer, old, heir));
      }
    }
  }

  private static void repoint(Branch referrer, ObjectBranch old, ObjectBranch heir) {
    List<@Nullable Object> keys = new ArrayList<>();
    referrer.forEach(
        (key, stored) -> {
          if (stored == old && referrer.refersAt(key)) {
            keys.add(key);
          }
        });
    for (Object key : keys) {
      if (referrer instanceof ObjectBranch object) {
        object.put(requireNonNull(object.declaration.byName.get(key)).index(), heir);
      } else if (referrer instanceof ListBranch list && key instanceof Integer index) {
        list.splice(index, index + 1, List.of(heir));
      } else if (referrer instanceof MapBranch map) {
        map.put(key, heir);
      } else {
        ((SetBranch) referrer).replace(key, heir.face());
      }
    }
  }

  /** Returns the object that an id, or data with an id, stands for. */
  @Nullable Object resolve(Object data, Shape place) {
    Shape shape = Shape.of(place.type);
    Shape idShape = shape.idShape();
    boolean isId = Types.boxed(idShape.raw).isInstance(data) && !(data instanceof Map);
    Object whole = isId ? data : builder.readable(data, shape, null);
    ItemKeys keys = new ItemKeys(builder);
    boolean isWhole = keys.has(whole, shape);
    Object id =
        isWhole
            ? keys.valueIn(whole, shape, null)
            : Stored.expose(builder.build(data, idShape, null));
    if (id == null || builder.builtFrom(whole) != null) {
      return builder.build(whole, shape, null);
    }
    Key key = new Key(shape.raw, id);
    ObjectBranch found = inFull.containsKey(key) ? inFull.get(key) : find(key);
    if (found == null && !isWhole) {
      builder.tree.ids().scan();
      found = find(key);
      if (found == null) {
        throw builder.fault(
            "no "
                + shape.raw.getSimpleName()
                + " in the store has the id "
                + id
                + ". Add it, or mend the id.");
      }
    } else if (isWhole
        && !inFull.containsKey(key)
        && (found == null || (looseTop == null && !Parents.hasHome(found)))) {
      Object stored = new Reconciler(builder, false).merge(found, whole, shape, true);
      if (stored instanceof ObjectBranch object) {
        inFull.put(key, object);
      }
      return stored;
    }
    return found;
  }

  /** An item of a collection is the likeliest home, and one with no home must be in use. */
  private @Nullable ObjectBranch find(Key key) {
    return builder.tree.ids().find(key.id, key.type).stream()
        .filter(
            object ->
                Parents.above(object).contains(looseTop != null ? looseTop : builder.tree.root))
        .max(
            Comparator.comparing(Parents::hasHome)
                .thenComparing(
                    object ->
                        object.parents.list().stream()
                            .anyMatch(parent -> !(parent instanceof ObjectBranch))))
        .orElse(null);
  }
}
