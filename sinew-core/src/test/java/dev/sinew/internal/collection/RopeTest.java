package dev.sinew.internal.collection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A rope beside an ArrayList. */
class RopeTest {
  private static final class Link extends RankedNode<Link> {}

  private final Random random = new Random(5);

  private static int height(Link node) {
    return node == null ? 0 : 1 + Math.max(height(node.left), height(node.right));
  }

  @Test
  void aRopeKeepsItsOrderWeightsRanksAndBalance() {
    for (int pattern = 0; pattern < 5; pattern++) {
      Rope<Link> rope = new Rope<>();
      List<Link> twin = new ArrayList<>();
      Stream.generate(Link::new).limit(100L * pattern).forEach(twin::add);
      RankedNode.insertAll(rope, 0, twin);
      for (int step = 0; step < 6_000; step++) {
        int size = twin.size();
        int index =
            new int[] {0, size, size / 2, Math.min(1, size), random.nextInt(size + 1)}[pattern];
        Link link = new Link();
        rope.insertAfter(rope.before(index), link);
        link.takeRank();
        link.setWeight(random.nextInt(3));
        twin.add(index, link);
        if (step % 3 == 0) {
          rope.remove(twin.remove(random.nextInt(twin.size())));
        }
      }

      assertThat(rope.nodes(0, rope.size())).isEqualTo(twin);
      int weight = 0;
      for (int i = 0; i < twin.size(); i++) {
        Link link = twin.get(i);
        assertThat(List.of(link.index(), link.weightBefore())).containsExactly(i, weight);
        assertThat(i == 0 || link.previous().isBefore(link)).isTrue();
        assertThat(link.weight() == 0 || rope.atWeight(weight) == link).isTrue();
        assertThat(height(link)).isLessThanOrEqualTo(24);
        weight += link.weight();
      }
    }
  }
}
