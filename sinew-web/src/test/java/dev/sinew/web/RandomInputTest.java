package dev.sinew.web;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sinew.web.expression.Checker;
import dev.sinew.web.expression.Code;
import dev.sinew.web.expression.ExpressionException;
import dev.sinew.web.view.Location;
import dev.sinew.web.wire.Inbound;
import dev.sinew.web.wire.MalformedMessageException;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class RandomInputTest extends WebFixture {
  private static final int TRIES = 30_000;

  private static String jumble(Random random, String pieces, int most) {
    String[] all = pieces.split(" ", -1);
    return random
        .ints(1 + random.nextInt(most), 0, all.length + 1)
        .mapToObj(i -> i < all.length ? all[i] : Character.toString(random.nextInt(0x3000)))
        .collect(Collectors.joining(random.nextBoolean() ? "" : " "));
  }

  @Test
  void theCheckerAcceptsAnExpressionOrRefusesItCleanly() {
    Random random = new Random(1);
    Checker checker = new Checker(App.class, Location.NAMES.withModel(App.class));
    String pieces =
        "todos count text size day .title .size add( share( $parent $query ( ) [ ] { } a: , . ; ! - + ++ = == < && || ? : 0 1.5 99999999999999999999 'x' ' \\ null true";
    int accepted = 0;
    for (int i = 0; i < TRIES; i++) {
      String source = jumble(random, pieces, 7).repeat(i % 100 == 0 ? 500 : 1);
      for (Function<String, Code> way :
          List.<Function<String, Code>>of(
              checker::value, checker::handler, checker::editable, checker::model)) {
        Throwable refusal = catchThrowable(() -> requireNonNull(way.apply(source)));
        accepted += refusal == null ? 1 : 0;
        if (refusal != null) {
          assertThat(refusal).as(source).isInstanceOf(ExpressionException.class);
        }
      }
    }
    assertThat(accepted).isGreaterThan(1000);
  }

  @Test
  void theDecoderAcceptsAMessageOrRefusesItCleanly() {
    Random random = new Random(1);
    List<String> valid =
        List.of(
            "[3]",
            "[0,1,\"fire\",2,0,{\"x\":1}]",
            "[0,1,\"type\",2,\"abc\",1,1,\"\",false]",
            "[0,1,\"select\",2,3,4]",
            "[0,1,\"set\",2,true,\"\"]",
            "[0,1,\"query\",\"a\"]");
    String pieces =
        "[ ] { } , : \" \\ \\ud800 null true -1 0 7 1e999999999999 1.5 99999999999999999999 \"type\" \"check\"";
    int accepted = 0;
    for (int i = 0; i < TRIES; i++) {
      StringBuilder message = new StringBuilder(valid.get(random.nextInt(valid.size())));
      int at = random.nextInt(message.length());
      message.replace(
          at, at + random.nextInt(3), jumble(random, pieces, 2).repeat(i % 100 == 0 ? 5000 : 1));
      Throwable refusal = catchThrowable(() -> Inbound.decode(message.toString()));
      accepted += refusal == null ? 1 : 0;
      if (refusal != null) {
        assertThat(refusal).as(message.toString()).isInstanceOf(MalformedMessageException.class);
      }
    }
    assertThat(accepted).isGreaterThan(500);
  }
}
