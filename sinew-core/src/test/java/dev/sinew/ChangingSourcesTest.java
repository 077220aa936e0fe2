package dev.sinew;

import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChangingSourcesTest {
  @ParameterizedTest
  @ValueSource(ints = {3, 12, 40})
  void theSourcesAreWhatTheLastRunReadOnceEachAndInOrder(int width) {
    List<State<Integer>> all =
        IntStream.range(0, width).mapToObj(i -> state(0, Option.named("" + i))).toList();
    State<List<Integer>> order = state(List.of(), Option.named("order"));
    Effect reader = effect(() -> order.get().forEach(i -> all.get(i).get()));
    Random random = new Random(width);

    for (int round = 0; round < 200; round++) {
      order.set(random.ints(random.nextInt(2 * width), 0, width).boxed().toList());

      Picture.Node node = Picture.of(reader).nodes().get(0);
      assertThat(node.sources())
          .map(Picture.Node::name)
          .isEqualTo(
              Stream.concat(
                      Stream.of("order"), order.get().stream().distinct().map(String::valueOf))
                  .toList());
      int written = random.nextInt(width);
      all.get(written).update(n -> n + 1);
      assertThat(Picture.of(reader).nodes().get(0).runs() - node.runs())
          .isEqualTo(order.get().contains(written) ? 1 : 0);
    }
  }
}
