package dev.sinew.store;

import static java.util.Objects.requireNonNull;

import dev.sinew.store.declaration.Shape;
import dev.sinew.store.transfer.Contents;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The elements of a set. Each is its own key. In changes, a set is a list in the order of adding.
 */
final class SetBranch extends KeyedBranch {
  private final LiveSet<@Nullable Object> face = new LiveSet<>(this);

  SetBranch(Tree tree, Shape shape) {
    super(tree, shape);
  }

  boolean add(@Nullable Object element) {
    return at(element) == Stored.ABSENT && put(element, Wrapping.setElement(this, element));
  }

  boolean holdsObjects() {
    return keys().stream().anyMatch(element -> at(element) instanceof Branch);
  }

  @Override
  public Contents contents() {
    List<@Nullable Object> values = new ArrayList<>(size());
    forEach((element, stored) -> values.add(Stored.peek(stored)));
    return Contents.ofItems(this, Shape.Kind.SET, values.toArray());
  }

  @Override
  Object face() {
    return face;
  }

  @Override
  void describe(Put put, List<@Nullable Object> path, List<Change> changes) {
    int position = countBefore(requireNonNull(put.to() != null ? put.to() : put.from()));
    Edit.describe(Paths.append(path, position), put.before(), put.after(), changes);
  }
}
