package dev.sinew.web.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.web.wire.Inbound;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class TextRebaseTest {
  private static String word(Random random) {
    return random
        .ints(random.nextInt(5), 'a', 'c')
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  @Test
  void anEditIsExactOnItsOwnTextAndKeepsItsLettersOnAnyOther() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      String head = word(random);
      String removed = word(random);
      String tail = word(random);
      Inbound.Typed edit =
          new Inbound.Typed(1, head + "X" + tail, head.length(), 1, removed, false, 0, 0, -1);

      assertThat(TextRebase.onto(head + removed + tail, edit)).isEqualTo(edit.text());
      assertThat(TextRebase.onto(word(random) + word(random), edit)).containsOnlyOnce("X");
    }
  }
}
