package dev.sinew.internal.collection;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A sequence of nodes in a weight-balanced tree. A node can be found by its position or by the sum
 * of the weights before it, and can tell both, in O(log n).
 */
@SuppressWarnings("NullAway") // The balance of the tree says which children exist.
public final class Rope<N extends Rope.Node<N>> {
  /** A subtree may be this many times the size of its sibling. */
  private static final int SLACK = 3;

  /** Something that is in at most one rope. */
  public static class Node<N extends Node<N>> {
    @Nullable N parent;
    @Nullable N left;
    @Nullable N right;

    /** Of the subtree. It is 0 outside a rope. */
    int count;

    int weight;
    int total;

    public final boolean isLinked() {
      return count > 0;
    }

    public final int weight() {
      return weight;
    }

    public final void setWeight(int weight) {
      int change = weight - this.weight;
      this.weight = weight;
      for (Node<N> node = this; node != null && change != 0; node = node.parent) {
        node.total += change;
      }
    }

    public final int index() {
      int index = count(left);
      for (Node<N> node = this; node.parent != null; node = node.parent) {
        index += node.parent.right == node ? node.parent.count - node.count : 0;
      }
      return index;
    }

    public final int weightBefore() {
      int sum = total(left);
      for (Node<N> node = this; node.parent != null; node = node.parent) {
        sum += node.parent.right == node ? node.parent.total - node.total : 0;
      }
      return sum;
    }

    public final @Nullable N next() {
      if (right != null) {
        return leftmost(right);
      }
      Node<N> node = this;
      while (node.parent != null && node.parent.right == node) {
        node = node.parent;
      }
      return node.parent;
    }

    public final @Nullable N previous() {
      if (left != null) {
        N node = left;
        while (node.right != null) {
          node = node.right;
        }
        return node;
      }
      Node<N> node = this;
      while (node.parent != null && node.parent.left == node) {
        node = node.parent;
      }
      return node.parent;
    }
  }

  private @Nullable N root;

  public int size() {
    return count(root);
  }

  public int weight() {
    return total(root);
  }

  public @Nullable N first() {
    return root == null ? null : leftmost(root);
  }

  public N get(int index) {
    int rest = Objects.checkIndex(index, size());
    N node = root;
    for (int before; (before = count(node.left)) != rest; ) {
      node = rest < before ? node.left : node.right;
      rest -= rest < before ? 0 : before + 1;
    }
    return node;
  }

  /** The node after which one must be inserted to get this index. */
  public @Nullable N before(int index) {
    return index == 0 ? null : get(index - 1);
  }

  /** The node whose weight covers the offset. */
  public N atWeight(int offset) {
    int rest = Objects.checkIndex(offset, weight());
    N node = root;
    while (true) {
      int before = total(node.left);
      if (rest < before) {
        node = node.left;
      } else if (rest < before + node.weight) {
        return node;
      } else {
        rest -= before + node.weight;
        node = node.right;
      }
    }
  }

  /** The last node to pass a test that only some first part of the rope passes. */
  public @Nullable N lastThat(Predicate<? super N> test) {
    N found = null;
    for (N node = root; node != null; ) {
      if (test.test(node)) {
        found = node;
        node = node.right;
      } else {
        node = node.left;
      }
    }
    return found;
  }

  /** A new list of the nodes in a range. */
  public List<N> nodes(int from, int to) {
    Objects.checkFromToIndex(from, to, size());
    List<N> nodes = new ArrayList<>(to - from);
    collect(root, from, to, nodes);
    return nodes;
  }

  /** From the top down: going from each node to the next would visit the parents again. */
  private void collect(@Nullable N node, int from, int to, List<N> nodes) {
    if (node != null && from < to && from < node.count && to > 0) {
      int before = count(node.left);
      collect(node.left, from, to, nodes);
      if (from <= before && before < to) {
        nodes.add(node);
      }
      collect(node.right, from - before - 1, to - before - 1, nodes);
    }
  }

  /** With null for {@code previous}, the node comes first. */
  public void insertAfter(@Nullable N previous, N node) {
    node.count = 1;
    node.total = node.weight;
    if (root == null) {
      root = node;
      return;
    }
    if (previous != null && previous.right == null) {
      node.parent = previous;
      previous.right = node;
    } else {
      node.parent = leftmost(previous == null ? root : previous.right);
      node.parent.left = node;
    }
    rebalanceFrom(node.parent);
  }

  /** Into an empty rope, this takes linear time. */
  public void insertAll(int index, List<N> nodes) {
    if (root == null) {
      root = balanced(nodes, 0, nodes.size());
      return;
    }
    N previous = before(index);
    for (N node : nodes) {
      insertAfter(previous, node);
      previous = node;
    }
  }

  private @Nullable N balanced(List<N> nodes, int from, int to) {
    if (from == to) {
      return null;
    }
    int middle = (from + to) >>> 1;
    N node = nodes.get(middle);
    adopt(node, balanced(nodes, from, middle), balanced(nodes, middle + 1, to));
    recount(node);
    return node;
  }

  public void remove(N node) {
    N lowestChanged = node.parent;
    if (node.left == null || node.right == null) {
      replace(node, node.left != null ? node.left : node.right);
    } else {
      N heir = leftmost(node.right);
      lowestChanged = heir.parent == node ? heir : heir.parent;
      replace(heir, heir.right);
      replace(node, heir);
      adopt(heir, node.left, node.right);
    }
    node.parent = null;
    node.left = null;
    node.right = null;
    node.count = 0;
    rebalanceFrom(lowestChanged);
  }

  private void rebalanceFrom(@Nullable N lowest) {
    for (N node = lowest; node != null; node = node.parent) {
      int left = count(node.left) + 1;
      int right = count(node.right) + 1;
      if (left > SLACK * right) {
        node = lift(node.left, node.left.right, node.left.left);
      } else if (right > SLACK * left) {
        node = lift(node.right, node.right.left, node.right.right);
      } else {
        recount(node);
      }
    }
  }

  /** Puts a heavy child, or its inner child if that has the bulk, in the place of its parent. */
  private N lift(N child, @Nullable N inner, @Nullable N outer) {
    if (count(inner) + 1 < 2 * (count(outer) + 1)) {
      return rotateUp(child);
    }
    return rotateUp(rotateUp(inner));
  }

  private N rotateUp(N node) {
    N parent = node.parent;
    boolean wasLeft = parent.left == node;
    replace(parent, node);
    if (wasLeft) {
      adopt(parent, node.right, parent.right);
      adopt(node, node.left, parent);
    } else {
      adopt(parent, parent.left, node.left);
      adopt(node, parent, node.right);
    }
    recount(parent);
    recount(node);
    return node;
  }

  private void replace(N old, @Nullable N heir) {
    if (old.parent == null) {
      root = heir;
    } else if (old.parent.left == old) {
      old.parent.left = heir;
    } else {
      old.parent.right = heir;
    }
    if (heir != null) {
      heir.parent = old.parent;
    }
  }

  private void adopt(N parent, @Nullable N left, @Nullable N right) {
    parent.left = left;
    parent.right = right;
    if (left != null) {
      left.parent = parent;
    }
    if (right != null) {
      right.parent = parent;
    }
  }

  private static void recount(Node<?> node) {
    node.count = count(node.left) + 1 + count(node.right);
    node.total = total(node.left) + node.weight + total(node.right);
  }

  private static <N extends Node<N>> N leftmost(N top) {
    N node = top;
    while (node.left != null) {
      node = node.left;
    }
    return node;
  }

  private static int count(@Nullable Node<?> node) {
    return node == null ? 0 : node.count;
  }

  private static int total(@Nullable Node<?> node) {
    return node == null ? 0 : node.total;
  }
}
