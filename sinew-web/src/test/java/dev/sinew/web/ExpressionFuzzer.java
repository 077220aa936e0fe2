package dev.sinew.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sinew.web.expression.Checker;
import dev.sinew.web.expression.Code;
import dev.sinew.web.expression.ExpressionException;
import dev.sinew.web.view.Location;
import java.util.List;
import java.util.function.Function;

/** A fuzz target: any text is checked as an expression, or refused with Sinew's own exception. */
public final class ExpressionFuzzer {
  private static final Checker CHECKER =
      new Checker(WebFixture.App.class, Location.NAMES.withModel(WebFixture.App.class));
  private static final List<Function<String, Code>> WAYS =
      List.of(CHECKER::value, CHECKER::handler, CHECKER::editable, CHECKER::model);

  private ExpressionFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    isAccepted(new String(input, UTF_8));
  }

  static boolean isAccepted(String source) {
    return WAYS.stream().filter(way -> accepts(way, source)).count() > 0;
  }

  private static boolean accepts(Function<String, Code> way, String source) {
    try {
      return way.apply(source) != null;
    } catch (ExpressionException refusal) {
      return false;
    }
  }
}
