package dev.sinew.store.sequence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Each structure beside an ArrayList. */
class SequenceTest {

  private final Random random = new Random(5);

  private Splice randomSplice(List<Object> list, int longest) {
    int from = random.nextInt(list.size() + 1);
    int to = Math.min(list.size(), from + random.nextInt(longest));
    List<Object> added = new ArrayList<>();
    random.ints(random.nextInt(longest), 0, 100).forEach(added::add);
    return new Splice(from, new ArrayList<>(list.subList(from, to)), added);
  }

  private static void apply(Splice splice, List<Object> list) {
    assertThat(list.subList(splice.index(), splice.end())).isEqualTo(splice.removed());
    list.subList(splice.index(), splice.end()).clear();
    list.addAll(splice.index(), splice.added());
  }

  @Test
  void itemsSpliceAsAnArrayListDoes() {
    ChunkedList items = new ChunkedList();
    List<Object> twin = new ArrayList<>();
    for (int step = 0; step < 4_000; step++) {
      Splice splice = randomSplice(twin, step % 10 == 0 ? 400 : 4);
      apply(splice, twin);
      items.splice(splice.index(), splice.end(), splice.added());

      assertThat(items.slice(0, items.size())).isEqualTo(twin);
      assertThat(twin.isEmpty() || items.get(twin.size() / 2).equals(twin.get(twin.size() / 2)))
          .isTrue();
    }
  }

  @Test
  void netSplicesDoWhatTheSplicesDid() {
    List<Object> list = new ArrayList<>();
    for (int round = 0; round < 2_000; round++) {
      List<Object> replayed = new ArrayList<>(list);
      List<Splice> splices = new ArrayList<>();
      for (int left = random.nextInt(8); left > 0; left--) {
        splices.add(randomSplice(list, 6));
        apply(splices.get(splices.size() - 1), list);
      }
      int reached = 0;
      for (Splice net : NetSplices.of(splices)) {
        assertThat(net.index()).isGreaterThanOrEqualTo(reached);
        apply(net, replayed);
        reached = net.index() + net.added().size();
      }

      assertThat(replayed).isEqualTo(list);
    }
  }

  @Test
  void aLogIsCutBehindAReaderThatStaysAwayButNotOneThatKeepsUp() {
    SpliceLog log = new SpliceLog();
    SpliceLog.Place away = log.end();
    for (int i = 0; i < 5_000; i++) {
      SpliceLog.Place before = log.end();
      log.add(Splice.replacement(0, i, i + 1), 1);
      assertThat(before.until(log.end())).containsExactly(Splice.replacement(0, i, i + 1));
    }

    assertThat(away.until(log.end())).isNull();
  }
}
