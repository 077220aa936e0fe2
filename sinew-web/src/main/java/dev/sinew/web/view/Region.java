package dev.sinew.web.view;

import dev.sinew.store.ListChange;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The place of a {@code z-if} or a {@code z-for}: blocks that come, go and move before a mark. */
public final class Region implements ViewNode, Update {
  /** One branch or row. Unless it is a single element, it stands between two marks. */
  public static final class Block {
    private final ViewNode content;
    private @Nullable Block next;
    private boolean isSent;

    public Block(View view, ViewNode content) {
      this.content =
          content instanceof ElementNode ? content : new Marked(view.nextNumber(), content);
    }

    private long number() {
      return content instanceof ElementNode element ? element.number : ((Marked) content).number;
    }

    private void write(Html out) {
      content.write(out);
      isSent = true;
    }
  }

  /** Nodes between two marks, by which the client finds them. */
  private record Marked(long number, ViewNode content) implements ViewNode {
    @Override
    public void write(Html out) {
      if (out.isLive) {
        out.raw("<!--z[").number(number).raw("-->");
      }
      content.write(out);
      if (out.isLive) {
        out.raw("<!--z]").number(number).raw("-->");
      }
    }

    @Override
    public void discard() {
      content.discard();
    }
  }

  private final View view;
  private final long number;
  private final List<Block> blocks = new ArrayList<>(1);

  /** The blocks that the browser lacks, or has in another place. All others are in order there. */
  private Set<Block> misplaced = Set.of();

  private boolean isSent;

  public Region(View view) {
    this.view = view;
    number = view.nextNumber();
  }

  /** Shows one block, or none. */
  public void show(@Nullable Block block) {
    remove(0, blocks.size());
    insert(0, block == null ? List.of() : List.of(block));
  }

  public void apply(List<ListChange<Block>> changes) {
    for (ListChange<Block> change : changes) {
      if (change instanceof ListChange.Inserted<Block> inserted) {
        insert(inserted.index(), inserted.items());
      } else if (change instanceof ListChange.Removed<Block> removed) {
        remove(removed.index(), removed.items().size());
      } else if (change instanceof ListChange.Moved<Block> moved) {
        blocks.remove(moved.from());
        linkBefore(moved.from());
        insert(moved.to(), List.of(moved.item()));
      } else if (change instanceof ListChange.Replaced<Block> replaced) {
        remove(replaced.index(), 1);
        insert(replaced.index(), List.of(replaced.item()));
      }
    }
  }

  private void insert(int index, List<Block> added) {
    blocks.addAll(index, added);
    for (int i = index; i <= index + added.size(); i++) {
      linkBefore(i);
    }
    if (isSent && !added.isEmpty()) {
      misplaced = misplaced.isEmpty() ? new LinkedHashSet<>() : misplaced;
      misplaced.addAll(added);
      view.add(this);
    }
  }

  private void remove(int index, int count) {
    List<Block> leaving = blocks.subList(index, index + count);
    for (Block block : leaving) {
      block.content.discard();
      if (!misplaced.isEmpty()) {
        misplaced.remove(block);
      }
      if (isSent && block.isSent) {
        view.noteRemoval(block.number());
      }
    }
    leaving.clear();
    linkBefore(index);
  }

  private void linkBefore(int index) {
    if (index > 0) {
      blocks.get(index - 1).next = index < blocks.size() ? blocks.get(index) : null;
    }
  }

  @Override
  public void write(Html out) {
    blocks.forEach(block -> block.write(out));
    if (out.isLive) {
      out.raw("<!--z.").number(number).raw("-->");
    }
    isSent = true;
  }

  @Override
  public void discard() {
    isSent = false;
    view.drop(this);
    blocks.forEach(block -> block.content.discard());
  }

  @Override
  public Phase phase() {
    return Phase.STRUCTURE;
  }

  /** Each run of misplaced blocks goes before the first block after it that is in its place. */
  @Override
  public void describe(List<List<?>> operations) {
    for (Block first : List.copyOf(misplaced)) {
      List<Block> run = new ArrayList<>();
      Block after = first;
      for (; after != null && misplaced.remove(after); after = after.next) {
        run.add(after);
      }
      long before = after == null ? number : after.number();
      for (int i = 0; i < run.size(); ) {
        if (run.get(i).isSent) {
          operations.add(List.of("move", before, run.get(i++).number()));
          continue;
        }
        Html markup = Html.ofUpdate();
        while (i < run.size() && !run.get(i).isSent) {
          run.get(i++).write(markup);
        }
        operations.add(List.of("insert", before, markup.toString()));
      }
    }
  }
}
