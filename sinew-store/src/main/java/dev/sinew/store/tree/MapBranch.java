package dev.sinew.store.tree;

import dev.sinew.State;
import dev.sinew.store.Change;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.transfer.Contents;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The entries of a map, and the rules for changing them. */
public final class MapBranch extends KeyedBranch {
  private final LiveMap<@Nullable Object, @Nullable Object> face;

  /** The keys that the store was made with, if this map was part of that and is in no list. */
  public Set<@Nullable Object> initialKeys = Collections.emptySet();

  /** Those of the initial keys that held a map, a list or a set. */
  public Set<@Nullable Object> initialContainers = Collections.emptySet();

  @SuppressWarnings("NullAway") // The face only keeps the references.
  public MapBranch(Tree tree, Shape shape) {
    super(tree, shape);
    face = shape.isSorted() ? new LiveSortedMap<>(this, sorted(), true) : new LiveMap<>(this);
  }

  public void markInitial() {
    Deque<MapBranch> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      MapBranch map = pending.remove();
      if (map.initialKeys.isEmpty()) {
        map.initialKeys = new HashSet<>(map.keys());
        map.initialContainers = new HashSet<>(map.keys());
        map.initialContainers.removeIf(key -> !(map.at(key) instanceof Branch));
        map.forEach(
            (key, stored) -> {
              if (stored instanceof MapBranch nested) {
                pending.add(nested);
              }
            });
      }
    }
  }

  /**
   * The keys that are not strings, by their spelling. Text has only strings, and an untyped map
   * cannot say what they should be.
   */
  public Map<String, @Nullable Object> keysBySpelling() {
    Map<String, @Nullable Object> spelt = new HashMap<>();
    if (hasOtherKeys && shape.kind == Shape.Kind.ANY) {
      keys().stream()
          .filter(key -> !(key instanceof String))
          .forEach(key -> spelt.put(String.valueOf(key), key));
    }
    return spelt;
  }

  /** Writes what a user gave, if the store's rules allow it. */
  void assign(@Nullable Object key, @Nullable Object value) {
    Object before = at(key);
    if (Stored.isDerived(before)) {
      throw refusal(key, "is computed, so it cannot be assigned. Change what it is computed from.");
    } else if (before instanceof Stored.Live live) {
      writeThrough(key, live, value);
      return;
    }
    Object computed = ValueWrapper.computedEntry(this, key, value);
    if (tree.isStrict) {
      if (before == Stored.ABSENT || computed != null) {
        throw refusal(
            key,
            "cannot be added to a strict store. Put it in the initial state, or use Store.permissive().");
      } else if (before instanceof Branch branch && branch.face() != value) {
        throw refusal(
            key,
            "cannot be replaced as a whole in a strict store. Change its contents, or give it as Store.shallow(...).");
      }
    }
    boolean staysShallow = before instanceof Stored.Shallow && !(value instanceof Stored.Shallow);
    Object stored =
        computed != null
            ? computed
            : staysShallow
                ? new Stored.Shallow(value)
                : ValueWrapper.wrap(tree, shape.element(), value);
    put(key, tree.replacing(before, stored));
  }

  public boolean delete(@Nullable Object key) {
    if (tree.isStrict && at(key) != Stored.ABSENT) {
      throw refusal(
          key, "cannot be removed from a strict store. Set it to null, or use Store.permissive().");
    }
    return put(key, Stored.ABSENT);
  }

  @SuppressWarnings("unchecked") // An untyped store cannot know what the state takes.
  public void writeThrough(@Nullable Object key, Stored.Live live, @Nullable Object value) {
    State<@Nullable Object> state = (State<@Nullable Object>) live.signal();
    Object before = state.peek();
    state.set(value);
    if (state.peek() != before) {
      tree.commit(new Through(this, key, state, before, value));
    }
  }

  private UnsupportedOperationException refusal(@Nullable Object key, String problem) {
    return new UnsupportedOperationException("'" + BranchPaths.name(this, key) + "' " + problem);
  }

  @Override
  public Contents contents() {
    List<@Nullable Object> keys = new ArrayList<>(size());
    List<@Nullable Object> values = new ArrayList<>(size());
    forEach(
        (key, stored) -> {
          if (Stored.isData(stored)) {
            keys.add(key);
            values.add(asContent(key, stored));
          }
        });
    return Contents.ofMap(this, keys.toArray(), values.toArray());
  }

  @Override
  public Object face() {
    return face;
  }

  @Override
  void describe(Put put, List<@Nullable Object> path, List<Change> changes) {
    Edit.describe(
        BranchPaths.append(path, put.key()),
        asData(null, put.before()),
        asData(null, put.after()),
        changes);
  }

  /** A write to a state that stands as an entry. */
  private record Through(
      MapBranch branch,
      @Nullable Object key,
      State<@Nullable Object> state,
      @Nullable Object before,
      @Nullable Object after)
      implements Edit.Assignment {
    @Override
    public Object place() {
      return state;
    }

    @Override
    public Assignment through(Assignment last) {
      return new Through(branch, key, state, before, last.after());
    }

    @Override
    public Edit inverse() {
      return new Through(branch, key, state, after, before);
    }

    @Override
    public void apply(int count) {
      // A rollback restores the state by itself, and the first write has been made already.
      if (count > 0 && state.peek() != after) {
        state.set(after);
      }
    }

    @Override
    public void describe(List<@Nullable Object> path, List<Change> changes) {
      changes.add(new Change(Change.Kind.REPLACE, BranchPaths.append(path, key), before, after));
    }
  }
}
