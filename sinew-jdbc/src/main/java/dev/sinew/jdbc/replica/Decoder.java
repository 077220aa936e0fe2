package dev.sinew.jdbc.replica;

import static java.util.Objects.requireNonNull;

import dev.sinew.jdbc.document.Document;
import dev.sinew.jdbc.document.DocumentNode;
import dev.sinew.jdbc.document.Operation;
import dev.sinew.json.values.AllowedTypes;
import dev.sinew.store.declaration.DefaultMethods;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.transfer.ValueException;
import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.BranchPaths;
import dev.sinew.store.tree.KeyedBranch;
import dev.sinew.store.tree.ListBranch;
import dev.sinew.store.tree.MapBranch;
import dev.sinew.store.tree.ObjectBranch;
import dev.sinew.store.tree.SetBranch;
import dev.sinew.store.tree.Stored;
import dev.sinew.store.tree.Tree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the edits that operations, or a whole document, stand for. It runs in a transaction. */
final class Decoder {
  /** Says that an operation needs a node that this JVM no longer has. All must be read afresh. */
  @SuppressWarnings("serial") // It never leaves this module.
  static final class MissingNodeException extends RuntimeException {
    MissingNodeException(long id) {
      super("the node " + id + " is missing.");
    }
  }

  /** A key of the initial data that the database lacks. */
  record NewKey(Branch branch, @Nullable Object key) {}

  final List<NewKey> newKeys = new ArrayList<>();

  private final Tree tree;
  private final Identities ids;
  private final ValueCodec codec;

  /** Whether a map may stand for an object and a list for a set, as in what a migration leaves. */
  private final boolean isLenient;

  /** New branches are filled before any edit, so that a change never shows half of one. */
  private final Deque<Runnable> fills = new ArrayDeque<>();

  private final Deque<Runnable> overwrites = new ArrayDeque<>();
  private final List<Long> redefined = new ArrayList<>();

  /** Where each new branch is going, for messages. */
  private record Place(@Nullable Place above, Branch holder, @Nullable Object key) {}

  private @Nullable Place place;

  Decoder(Tree tree, Identities ids, ValueCodec codec, boolean isLenient) {
    this.tree = tree;
    this.ids = ids;
    this.codec = codec;
    this.isLenient = isLenient;
  }

  void load(Branch root) {
    DocumentNode node = ids.unknown.nodes.get(Document.ROOT);
    if (node == null) {
      throw new MissingNodeException(Document.ROOT);
    }
    requireKind(node, BranchPlaces.kindOf(root));
    overwriteLater(root, Document.ROOT);
    finish();
  }

  void apply(List<Operation> update) {
    for (Operation operation : update) {
      if (operation instanceof Operation.Define) {
        ids.unknown.apply(operation);
        redefined.add(operation.id());
        continue;
      }
      finish();
      Branch branch = ids.find(operation.id());
      if (branch == null) {
        ids.unknown.apply(operation);
      } else if (!ids.diverged.contains(operation.id())) {
        edit(branch, operation);
      }
    }
    finish();
  }

  private void finish() {
    for (long id : redefined) {
      Branch branch = ids.find(id);
      if (branch != null && ids.unknown.nodes.containsKey(id)) {
        overwriteLater(branch, id);
      }
    }
    redefined.clear();
    while (!overwrites.isEmpty()) {
      overwrites.remove().run();
    }
  }

  private void edit(Branch branch, Operation operation) {
    if (branch.keptId < 0) {
      // The branch has left the data, so what is put in it must count as having left too.
      ids.noteLeaving(branch);
    }
    if (operation instanceof Operation.Splice splice
        && branch instanceof ListBranch list
        && splice.fits(list.size())) {
      List<@Nullable Object> added = new ArrayList<>();
      splice
          .added()
          .forEach(json -> added.add(stored(list, splice.at() + added.size(), json, null)));
      fill();
      splice(list, splice.at(), splice.at() + splice.removed(), added);
    } else if (operation instanceof Operation.Put put && branch instanceof ObjectBranch object) {
      setProperty(object, put.key(), put.value(), false);
    } else if (operation instanceof Operation.Put put && branch instanceof SetBranch set) {
      addElement(set, put.key());
    } else if (operation instanceof Operation.Put put && branch instanceof MapBranch map) {
      setEntry(map, keyOf(map, put.key()), put.key(), put.value(), false);
    } else if (operation instanceof Operation.Remove remove
        && branch instanceof KeyedBranch keyed) {
      long id = DocumentNode.refIn(remove.key());
      Branch element = ids.find(id);
      if (id == 0 || element != null) {
        remove(keyed, element != null ? element.face() : keyOf(keyed, remove.key()));
      }
    } else {
      throw mismatch(
          "an operation does not fit the "
              + BranchPlaces.kindOf(branch).key()
              + " that it is for.");
    }
  }

  @SuppressWarnings("NullAway") // On JDK 17 it cannot see that another module's list takes null.
  private static void splice(ListBranch list, int from, int to, List<@Nullable Object> added) {
    list.splice(from, to, added);
  }

  private void setProperty(
      ObjectBranch object, @Nullable Object key, @Nullable Object json, boolean keepsSame) {
    int index = BranchPlaces.indexOf(object, key);
    if (index < 0) {
      ids.unknownProperties
          .computeIfAbsent(Math.abs(object.keptId), unused -> new LinkedHashMap<>())
          .put(key, json);
    } else if (!(keepsSame
        && codec.spells(object.at(key), object.shape.parts().get(index), json))) {
      Object stored = stored(object, key, json, object.at(key));
      fill();
      object.overwrite(index, stored);
    }
  }

  private void setEntry(
      MapBranch map,
      @Nullable Object key,
      @Nullable Object keyJson,
      @Nullable Object json,
      boolean keepsSame) {
    ids.keySpellings.note(map, key, keyJson);
    Object before = map.at(key);
    if (!(keepsSame && codec.spells(before, map.shape.element(), json))) {
      Object stored = stored(map, key, json, before);
      fill();
      map.put(key, stored);
    }
  }

  /** Returns the element. */
  private @Nullable Object addElement(SetBranch set, @Nullable Object json) {
    Object stored = stored(set, "(member)", json, null);
    Object element = Stored.expose(stored);
    fill();
    ids.keySpellings.note(set, element, json);
    if (set.at(element) == Stored.ABSENT) {
      set.put(element, stored);
    }
    return element;
  }

  private void remove(KeyedBranch branch, @Nullable Object key) {
    ids.keySpellings.forget(branch, key);
    branch.put(key, Stored.ABSENT);
  }

  private @Nullable Object keyOf(KeyedBranch branch, @Nullable Object json) {
    try {
      return codec.read(json, BranchPlaces.keyType(branch));
    } catch (ValueException misfit) {
      place = new Place(place, branch, "(key)");
      throw mismatch(misfit.problem());
    }
  }

  private void fill() {
    Place outer = place;
    while (!fills.isEmpty()) {
      fills.remove().run();
    }
    place = outer;
  }

  /** A branch that this returns is complete only after {@link #fill} and {@link #finish}. */
  private @Nullable Object stored(
      Branch holder, @Nullable Object key, @Nullable Object json, @Nullable Object before) {
    Shape shape = BranchPlaces.shapeAt(holder, key);
    Place outer = place;
    place = new Place(outer, holder, key);
    try {
      boolean takesValues =
          shape.kind == Shape.Kind.VALUE
              || shape.kind == Shape.Kind.SHALLOW
              || (holder instanceof SetBranch
                  && shape.kind != Shape.Kind.OBJECT
                  && shape.kind != Shape.Kind.ANY);
      if (DocumentNode.refIn(json) != 0) {
        return takesValues
            ? codec.read(
                Map.of(DocumentNode.VALUE, PlainView.plain(ids.unknown, json, codec)), shape)
            : branch((Map<?, ?>) requireNonNull(json), shape, before);
      } else if (takesValues || shape.kind == Shape.Kind.ANY) {
        return codec.read(json, shape);
      }
      Object value = json instanceof Map ? codec.read(json, Object.class) : json;
      if (value == null
          ? holder instanceof ObjectBranch object
              && !object.declaration.hasSetter(BranchPlaces.indexOf(object, key))
              && !object.refersAt(key)
              && object.at(key) instanceof Branch
          : shape.kind != Shape.Kind.OBJECT || !shape.raw.isInstance(value)) {
        throw new ValueException(
            "expected a "
                + shape.raw.getSimpleName()
                + ", but found "
                + (value == null ? "null." : "a plain value."));
      }
      return value;
    } catch (ValueException misfit) {
      throw mismatch(misfit.problem());
    } finally {
      place = outer;
    }
  }

  private Branch branch(Map<?, ?> reference, Shape declared, @Nullable Object before) {
    long id = DocumentNode.refIn(reference);
    Branch known = ids.find(id);
    DocumentNode node = ids.unknown.nodes.get(id);
    if (node == null) {
      if (known == null) {
        throw new MissingNodeException(id);
      }
      if (declared.kind != Shape.Kind.ANY && !declared.raw.isInstance(known.face())) {
        throw mismatch(
            "expected a "
                + declared.raw.getSimpleName()
                + ", but another place has this as a "
                + known.shape.raw.getSimpleName()
                + ".");
      }
      revive(known);
      return known;
    }
    Shape shape = shapeOf(reference, declared, node);
    DocumentNode.Kind kind =
        shape.kind == Shape.Kind.ANY ? node.kind : DocumentNode.Kind.valueOf(shape.kind.name());
    requireKind(node, kind);
    Branch old =
        known != null
            ? known
            : before instanceof Branch initial && initial.keptId == 0 ? initial : null;
    if (old != null && BranchPlaces.kindOf(old) == kind && old.shape.raw == shape.raw) {
      overwriteLater(old, id);
      return old;
    } else if (known != null) {
      ids.set(known, 0);
    }
    Branch made =
        switch (kind) {
          case OBJECT -> new ObjectBranch(tree, shape);
          case LIST -> new ListBranch(tree, shape);
          case MAP -> new MapBranch(tree, shape);
          case SET -> new SetBranch(tree, shape);
        };
    ids.set(made, id);
    ids.unknown.nodes.remove(id);
    Place here = place;
    fills.add(
        () -> {
          place = here;
          fillNew(made, node);
        });
    return made;
  }

  private Shape shapeOf(Map<?, ?> reference, Shape declared, DocumentNode node) {
    if (reference.get(DocumentNode.TYPE) instanceof String name) {
      Class<?> type =
          AllowedTypes.named(
                  name,
                  declared.kind == Shape.Kind.ANY
                      ? requireNonNull(tree.root).shape.raw.getClassLoader()
                      : declared.raw.getClassLoader())
              .filter(
                  each ->
                      Shape.kindOf(each) == Shape.Kind.OBJECT
                          && declared.raw.isAssignableFrom(each))
              .findFirst()
              .orElse(null);
      if (type != null) {
        DefaultMethods.prepare(type, tree.options.lookup());
        return type == declared.raw ? declared : Shape.of(type);
      }
      ids.unknownTypes.put(DocumentNode.refIn(reference), name);
    }
    if (declared.kind == Shape.Kind.ANY && node.kind == DocumentNode.Kind.OBJECT && !isLenient) {
      throw mismatch(
          "this is an object of an interface that this program lacks: "
              + reference.get(DocumentNode.TYPE)
              + ".");
    }
    return declared;
  }

  private void requireKind(DocumentNode node, DocumentNode.Kind kind) {
    Set<DocumentNode.Kind> keyed = Set.of(DocumentNode.Kind.OBJECT, DocumentNode.Kind.MAP);
    if (isLenient ? keyed.contains(node.kind) != keyed.contains(kind) : node.kind != kind) {
      throw mismatch(
          "the model has "
              + (kind == DocumentNode.Kind.OBJECT ? "an " : "a ")
              + kind.key()
              + " here, but the database has "
              + (node.kind == DocumentNode.Kind.OBJECT ? "an " : "a ")
              + node.kind.key()
              + ".");
    }
  }

  /** A branch that only a newer model had a place for meanwhile has been kept current. */
  private void revive(Branch top) {
    Deque<Branch> pending = new ArrayDeque<>(List.of(top));
    while (!pending.isEmpty()) {
      Branch branch = pending.remove();
      if (branch.keptId < 0) {
        if (ids.diverged.contains(-branch.keptId)) {
          throw new MissingNodeException(-branch.keptId);
        }
        ids.set(branch, -branch.keptId);
        branch.forEach(
            (key, stored) -> {
              if (stored instanceof Branch child) {
                pending.add(child);
              }
            });
      }
    }
  }

  private void fillNew(Branch branch, DocumentNode node) {
    if (branch instanceof ObjectBranch object) {
      node.entries.forEach(
          (key, json) -> {
            int index = BranchPlaces.indexOf(object, key);
            if (index < 0) {
              setProperty(object, key, json, false);
            } else {
              object.fill(index, stored(object, key, json, null));
            }
          });
    } else if (branch instanceof ListBranch list) {
      node.values().forEach(json -> list.fill(stored(list, list.size(), json, null)));
    } else if (branch instanceof MapBranch map) {
      node.entries.forEach(
          (keyJson, json) -> {
            Object key = keyOf(map, keyJson);
            ids.keySpellings.note(map, key, keyJson);
            map.fill(key, stored(map, key, json, null));
          });
    } else {
      for (Object json : node.values()) {
        Object stored = stored(branch, "(member)", json, null);
        ids.keySpellings.note(branch, Stored.expose(stored), json);
        if (branch.at(Stored.expose(stored)) == Stored.ABSENT) {
          ((SetBranch) branch).fill(Stored.expose(stored), stored);
        }
      }
    }
  }

  private void overwriteLater(Branch branch, long id) {
    DocumentNode node = requireNonNull(ids.unknown.nodes.remove(id));
    boolean isInitial = branch.keptId == 0;
    ids.set(branch, id);
    ids.noteLeaving(branch);
    ids.diverged.remove(id);
    ids.unknownProperties.remove(id);
    overwrites.add(() -> overwrite(branch, node, isInitial));
  }

  /** Only what differs is edited. Of the initial data, what the database knows nothing of stays. */
  private void overwrite(Branch branch, DocumentNode node, boolean isInitial) {
    if (branch instanceof ObjectBranch object) {
      node.entries.forEach((key, json) -> setProperty(object, key, json, true));
      for (int i = 0; i < object.size(); i++) {
        String name = object.nameOf(i);
        if (!node.entries.containsKey(name) && isInitial) {
          newKeys.add(new NewKey(object, name));
        } else if (!node.entries.containsKey(name)
            && !(object.at(name) instanceof Branch empty
                && empty.keptId == 0
                && empty.size() == 0)) {
          object.overwrite(i, object.unset(i, List.of()));
        }
      }
    } else if (branch instanceof ListBranch list) {
      List<@Nullable Object> items = new ArrayList<>();
      for (Object json : node.values()) {
        Object old = list.at(items.size());
        items.add(
            codec.spells(old, list.shape.element(), json)
                ? old
                : stored(list, items.size(), json, null));
      }
      fill();
      splice(list, 0, list.size(), items);
    } else {
      overwriteEntries((KeyedBranch) branch, node, isInitial);
    }
  }

  private void overwriteEntries(KeyedBranch branch, DocumentNode node, boolean isInitial) {
    Map<@Nullable Object, @Nullable Object> wanted = new LinkedHashMap<>(); // With their JSON.
    if (branch instanceof SetBranch set) {
      node.values().forEach(json -> wanted.put(addElement(set, json), json));
    } else {
      node.entries.keySet().forEach(json -> wanted.put(keyOf(branch, json), json));
    }
    List<@Nullable Object> order = new ArrayList<>(wanted.keySet());
    // Remove first: in a sorted map, removing an old 1.0 later would take a new 1.00 with it.
    for (Object key : branch.keys()) {
      if (!wanted.containsKey(key) && Stored.isData(branch.at(key))) {
        if (isInitial && tree.isStrict && branch instanceof MapBranch) {
          newKeys.add(new NewKey(branch, key));
          order.add(key);
        } else {
          remove(branch, key);
        }
      }
    }
    if (branch instanceof MapBranch map) {
      wanted.forEach((key, json) -> setEntry(map, key, json, node.entries.get(json), true));
    }
    if (!branch.shape.isSorted()) {
      branch.reorder(new ArrayList<>(order));
    }
  }

  private MisfitException mismatch(String problem) {
    Deque<String> keys = new ArrayDeque<>();
    Place top = place;
    for (Place each = place; each != null; each = each.above) {
      keys.addFirst(String.valueOf(each.key));
      top = each;
    }
    keys.addFirst(
        BranchPaths.name(top == null ? requireNonNull(tree.root) : top.holder, Stored.ABSENT));
    return new MisfitException("at '" + String.join(".", keys) + "', " + problem);
  }
}
