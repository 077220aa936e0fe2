package dev.sinew.web.view;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Pattern;

/** What a security filter wants with each POST, as a form's parameter or as a header. */
public record CsrfToken(String parameter, String header, String value) {
  /**
   * A browser ignores spaces and control characters in these, and takes a backslash for a slash.
   */
  private static final Pattern ELSEWHERE = Pattern.compile("[^/?#]*:|[/\\\\]{2}");

  /** Adds it to a form that posts to the page's own site. No other may learn it. */
  void writeInto(ElementNode form, Html out) {
    String action =
        requireNonNullElse(form.attribute("action"), "").replaceAll("[\\x00-\\x20]", "");
    if ("post".equalsIgnoreCase(form.attribute("method"))
        && !ELSEWHERE.matcher(action).lookingAt()) {
      out.raw("<input type=\"hidden\"")
          .attribute("name", parameter)
          .raw(" value=\"")
          .unstable(value)
          .raw("\">");
    }
  }
}
