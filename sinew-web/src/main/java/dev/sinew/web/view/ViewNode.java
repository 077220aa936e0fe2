package dev.sinew.web.view;

import java.util.List;

/** A part of what a tab shows. Nodes are used on their tab's scheduler alone. */
public interface ViewNode {
  /** Writes the node as it is now. For a live tab, its later changes are then sent as updates. */
  void write(Html out);

  /** The node has left the page. */
  void discard();

  /** Markup that never changes, and that all tabs share. */
  record Markup(String html) implements ViewNode {
    @Override
    public void write(Html out) {
      out.raw(html);
    }

    @Override
    public void discard() {}
  }

  /** Nodes side by side. */
  final class Group implements ViewNode {
    private final ViewNode[] nodes;

    public Group(List<ViewNode> nodes) {
      this.nodes = nodes.toArray(ViewNode[]::new);
    }

    @Override
    public void write(Html out) {
      for (ViewNode node : nodes) {
        node.write(out);
      }
    }

    @Override
    public void discard() {
      for (ViewNode node : nodes) {
        node.discard();
      }
    }
  }
}
