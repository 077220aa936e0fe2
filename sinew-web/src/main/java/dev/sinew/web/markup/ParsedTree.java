package dev.sinew.web.markup;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jsoup.nodes.CDataNode;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeVisitor;
import org.jspecify.annotations.Nullable;

/**
 * What the parser made of a template, by offsets in the source. One walk builds it, and it answers
 * each question in constant time. Content is the elements and the texts that are not blank.
 */
final class ParsedTree {
  /** The content that the parser put inside an element. */
  static final class Inside {
    int children;
    int descendants;
    int lastOffset = -1;
  }

  private final Map<Integer, Node> nodes = new HashMap<>();
  private final Map<Integer, Inside> insides = new HashMap<>();
  private final Set<Integer> copied = new HashSet<>();
  private final Set<Integer> moved = new HashSet<>();

  /** For each offset, how much content starts before it. */
  private final int[] before;

  ParsedTree(Element root, int length) {
    before = new int[length + 2];
    Deque<Inside> open = new ArrayDeque<>();
    open.push(new Inside());
    root.traverse(
        new NodeVisitor() {
          @Override
          public void head(Node node, int depth) {
            Inside inside = new Inside();
            int offset = node.sourceRange().startPos();
            if (depth > 0 && isContent(node) && register(node, offset)) {
              insides.put(offset, inside);
              open.element().children++;
              open.element().descendants++;
              open.element().lastOffset = Math.max(open.element().lastOffset, offset);
            }
            open.push(inside);
          }

          @Override
          public void tail(Node node, int depth) {
            Inside inside = open.pop();
            Inside outer = open.element();
            outer.descendants += inside.descendants;
            outer.lastOffset = Math.max(outer.lastOffset, inside.lastOffset);
            if (node.sourceRange().isImplicit()) {
              outer.children += inside.children;
            }
          }
        });
    for (int offset = 1; offset < before.length; offset++) {
      before[offset] += before[offset - 1];
    }
  }

  private static boolean isContent(Node node) {
    return node.sourceRange().isTracked()
        && !node.sourceRange().isImplicit()
        && (node instanceof Element
            || node instanceof CDataNode
            || (node instanceof TextNode text && !text.isBlank()));
  }

  /**
   * Returns false for a copy, which the parser makes of a b, an a or the like that is left open.
   */
  private boolean register(Node node, int offset) {
    if (nodes.putIfAbsent(offset, node) != null) {
      copied.add(offset);
      return false;
    }
    before[offset + 1]++;
    if (node.nameIs("table")) {
      // What a table cannot hold is put in front of it.
      for (Node earlier = node.previousSibling();
          earlier != null && !earlier.nameIs("table");
          earlier = earlier.previousSibling()) {
        if (earlier.sourceRange().startPos() > offset) {
          moved.add(earlier.sourceRange().startPos());
        }
      }
    }
    return true;
  }

  @Nullable Node nodeAt(int offset) {
    return nodes.get(offset);
  }

  Inside inside(Token tag) {
    return insides.getOrDefault(tag.start(), new Inside());
  }

  boolean isCopied(Token tag) {
    return copied.contains(tag.start());
  }

  boolean isDroppedOrMoved(Token tag) {
    return !nodes.containsKey(tag.start()) || moved.contains(tag.start());
  }

  /** The offset after the end tag that closed the element, or -1 if none did. */
  int endOf(Token tag) {
    return nodeAt(tag.start()) instanceof Element element
            && element.endSourceRange().isTracked()
            && !element.endSourceRange().isImplicit()
        ? element.endSourceRange().endPos()
        : -1;
  }

  /** How much content is written between two offsets, wherever the parser put it. */
  int contentBetween(int from, int to) {
    return before[to] - before[from];
  }
}
