package dev.sinew.store.tree;

import static java.util.Objects.requireNonNull;

import dev.sinew.store.Change;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.transfer.Contents;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The elements of a set. Each is its own key. In changes, a set is a list in the order of adding.
 */
public final class SetBranch extends KeyedBranch {
  private final LiveSet<@Nullable Object> face = new LiveSet<>(this);

  public SetBranch(Tree tree, Shape shape) {
    super(tree, shape);
  }

  public boolean add(@Nullable Object element) {
    return at(element) == Stored.ABSENT && put(element, ValueWrapper.setElement(this, element));
  }

  /** Puts an element in the place of another. */
  public void replace(@Nullable Object old, Object element) {
    List<@Nullable Object> keys = keys();
    List<@Nullable Object> fromThere = keys.subList(keys.indexOf(old), keys.size());
    fromThere.forEach(each -> put(each, Stored.ABSENT));
    fromThere.set(0, element);
    fromThere.forEach(this::add);
  }

  public boolean holdsObjects() {
    return keys().stream().anyMatch(element -> at(element) instanceof Branch);
  }

  @Override
  public Contents contents() {
    List<@Nullable Object> values = new ArrayList<>(size());
    forEach((element, stored) -> values.add(asContent(element, stored)));
    return Contents.ofItems(this, Shape.Kind.SET, values.toArray());
  }

  @Override
  public Object face() {
    return face;
  }

  @Override
  void describe(Put put, List<@Nullable Object> path, List<Change> changes) {
    int position = countBefore(requireNonNull(put.to() != null ? put.to() : put.from()));
    Edit.describe(
        BranchPaths.append(path, position),
        asData(null, put.before()),
        asData(null, put.after()),
        changes);
  }
}
