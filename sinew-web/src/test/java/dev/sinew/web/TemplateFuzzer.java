package dev.sinew.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.web.expression.ExpressionException;

/** A fuzz target: any text loads as a template, or is refused with one of its lines. */
public final class TemplateFuzzer {
  private TemplateFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    loads(new String(input, UTF_8));
  }

  static boolean loads(String html) {
    try {
      Template.parse(WebFixture.App.class, html);
      return true;
    } catch (TemplateException refusal) {
      // A directive puts its place on any exception, which would hide a bug of Sinew's own.
      if (refusal.getCause() != null && !(refusal.getCause() instanceof ExpressionException)) {
        throw refusal;
      }
      int line = Integer.parseInt(refusal.getMessage().split(":", 3)[1]);
      assertThat(line).as(html).isBetween(1, html.split("\r\n|\r|\n", -1).length);
      return false;
    }
  }
}
