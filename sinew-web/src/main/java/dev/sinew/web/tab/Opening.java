package dev.sinew.web.tab;

import dev.sinew.web.view.Html;

/** How the request for a page is to be answered. */
public sealed interface Opening {
  /** The tab is open. The script has yet to be put into its HTML. */
  record Shown(Html html) implements Opening {}

  record Redirected(String address) implements Opening {}

  record Missing() implements Opening {}

  /** The page has no room for another tab. */
  record Full() implements Opening {}
}
