package dev.sinew.store.reconcile;

import static java.util.Objects.requireNonNull;

import dev.sinew.store.Change;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.ListBranch;
import dev.sinew.store.tree.MapBranch;
import dev.sinew.store.tree.ObjectBranch;
import dev.sinew.store.tree.SetBranch;
import dev.sinew.store.tree.Stored;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Follows paths, and makes the changes that they describe. It runs in a transaction. */
public final class ChangeApplier {
  private static final Pattern INDEX = Pattern.compile("0|[1-9][0-9]{0,8}");

  private final BranchBuilder builder;

  public ChangeApplier(BranchBuilder builder) {
    this.builder = builder;
  }

  /** What users see at the path. */
  public @Nullable Object valueAt(Branch start, List<@Nullable Object> path) {
    if (path.isEmpty()) {
      return start.face();
    }
    Object holder = find(start, path.subList(0, path.size() - 1));
    Object step = path.get(path.size() - 1);
    Object value = Stored.expose(child(holder, step));
    return holder instanceof ObjectBranch object
        ? object.asDeclared(
            requireNonNull(object.declaration.byName.get(keyIn(object, step))).index(), value)
        : value;
  }

  /** The stored value at the path. */
  @Nullable Object find(Branch start, List<@Nullable Object> path) {
    Object stored = start;
    for (Object step : path) {
      stored = child(stored, step);
    }
    return stored;
  }

  private @Nullable Object child(@Nullable Object holder, @Nullable Object step) {
    builder.walker.down(step);
    Branch branch = requireBranch(holder);
    Object stored = branch.at(keyIn(branch, step));
    requireData(stored);
    return stored;
  }

  void apply(Branch start, Change change) {
    make(start, change);
    builder.references.finish();
  }

  private void make(Branch start, Change change) {
    List<@Nullable Object> path = change.path();
    if (path.isEmpty()) {
      if (change.kind() == Change.Kind.REMOVE) {
        throw builder.fault("the top cannot be removed.");
      }
      new Reconciler(builder, true).into(start, change.after(), start instanceof ObjectBranch);
      return;
    }
    Object holder = find(start, path.subList(0, path.size() - 1));
    Object step = path.get(path.size() - 1);
    builder.walker.down(step);
    Branch branch = requireBranch(holder);
    boolean adds = change.kind() == Change.Kind.ADD;
    boolean removes = change.kind() == Change.Kind.REMOVE;

    if (branch.tree.hasReferences
        && (!adds || branch instanceof MapBranch)
        && !branch.refersAt(keyIn(branch, step))) {
      builder.references.noteLeaving(branch.at(keyIn(branch, step)));
    }
    if (branch instanceof ListBranch list) {
      int index = index(branch, step, adds);
      Object example = list.at(Math.min(index, list.size() - 1));
      List<@Nullable Object> added = new ArrayList<>();
      if (!removes) {
        Object stored = builder.build(change.after(), list.shape.element(), example);
        added.add(adds ? stored : list.tree.replacing(example, stored));
      }
      list.splice(index, adds ? index : index + 1, added);
    } else if (branch instanceof SetBranch set) {
      applyToSet(set, index(branch, step, adds), change);
    } else if (branch instanceof MapBranch map) {
      applyToMap(map, keyIn(map, step), change);
    } else if (removes) {
      throw builder.fault("a property cannot be removed. Replace its value instead.");
    } else {
      applyToObject((ObjectBranch) branch, step, change.after());
    }
  }

  /** Later paths count positions, so an element that goes in the middle must really go there. */
  private void applyToSet(SetBranch set, int index, Change change) {
    List<@Nullable Object> elements = set.keys();
    Object example = elements.isEmpty() ? null : set.at(elements.get(0));
    if (change.kind() != Change.Kind.ADD) {
      set.put(elements.remove(index), Stored.ABSENT);
    }
    if (change.kind() != Change.Kind.REMOVE) {
      List<@Nullable Object> later = elements.subList(index, elements.size());
      later.forEach(element -> set.put(element, Stored.ABSENT));
      set.add(Stored.expose(builder.setElement(change.after(), set.shape, example)));
      later.forEach(set::add);
    }
  }

  private void applyToMap(MapBranch map, @Nullable Object key, Change change) {
    Object before = map.at(key);
    if (change.kind() != Change.Kind.ADD || before != Stored.ABSENT) {
      requireData(before);
    }
    if (change.kind() == Change.Kind.REMOVE) {
      if (map.tree.isStrict) {
        throw builder.fault("a key cannot be removed from a strict store.");
      }
      map.delete(key);
    } else if (map.tree.isStrict || before instanceof Stored.Live) {
      new Reconciler(builder, true).intoEntry(map, key, change.after(), false);
    } else {
      Shape shape = map.shape.element();
      map.put(
          key,
          staysInPlace(before, change.after(), shape)
              ? new Reconciler(builder, true).mergeAt(map, key, change.after(), shape, true)
              : map.tree.replacing(before, builder.build(change.after(), shape, before)));
    }
  }

  /**
   * Whether a replacement is merged into what is there, as a load does it, so that derived lists go
   * on following. An object with another key or none is another object, and a container that is in
   * two places must not change in the other one.
   */
  private boolean staysInPlace(@Nullable Object before, @Nullable Object data, Shape shape) {
    if (!(before instanceof Branch branch) || branch.parents.isShared()) {
      return false;
    } else if (branch instanceof ObjectBranch) {
      ItemKeys keys = new ItemKeys(builder);
      Object content = shape.isOptional ? Stored.content(data) : data;
      return keys.has(content, shape)
          && Objects.equals(keys.ofData(content, shape, branch), keys.ofStored(branch, shape));
    }
    return shape.kind != Shape.Kind.ANY || (branch instanceof ListBranch && data instanceof List);
  }

  private void applyToObject(ObjectBranch object, @Nullable Object step, @Nullable Object value) {
    Object name = keyIn(object, step);
    if (object.declaration.byName.containsKey(name)) {
      requireData(object.at(name));
    }
    builder.walker.up();
    builder.forEachProperty(
        object,
        Collections.singletonMap(step, value),
        (index, data) -> {
          Shape shape = object.shape.parts().get(index);
          object.put(
              index,
              object.declaration.hasSetter(index) && !staysInPlace(object.at(name), data, shape)
                  ? builder.build(
                      builder.converter.completed(data, shape, object, name),
                      shape,
                      object.at(name))
                  : new Reconciler(builder, true).mergeAt(object, name, data, shape, true));
        });
  }

  private @Nullable Object keyIn(Branch branch, @Nullable Object step) {
    if (branch instanceof SetBranch set) {
      return set.keys().get(index(branch, step, false));
    } else if (branch instanceof ListBranch) {
      return index(branch, step, false);
    }
    if (!(branch instanceof MapBranch map)) {
      return builder.converter.propertyOf(((ObjectBranch) branch).declaration, step);
    }
    Object key = builder.converter.key(step, map.shape);
    return map.at(key) != Stored.ABSENT ? key : map.keysBySpelling().getOrDefault(step, key);
  }

  private int index(Branch list, @Nullable Object step, boolean adding) {
    String text = String.valueOf(step);
    int index =
        text.equals("-")
            ? list.size()
            : INDEX.matcher(text).matches() ? Integer.parseInt(text) : -1;
    if (index < 0 || index > list.size() - (adding ? 0 : 1)) {
      throw builder.fault("there is no such index in a list of " + list.size() + ".");
    }
    return index;
  }

  private Branch requireBranch(@Nullable Object stored) {
    if (stored instanceof Branch branch) {
      return branch;
    }
    throw builder.fault("the path goes into a plain value, which can only be replaced as a whole.");
  }

  private void requireData(@Nullable Object stored) {
    if (!Stored.isData(stored)) {
      throw builder.fault("there is no data under this key.");
    }
  }
}
