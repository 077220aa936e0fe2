package dev.sinew.web.tab;

import dev.sinew.web.view.Html;

/** How the request for a page is to be answered. */
public sealed interface OpenResult {
  /** The tab is open. The script has yet to be put into its HTML. */
  record Shown(Html html) implements OpenResult {}

  record Redirected(String address) implements OpenResult {}

  record Missing() implements OpenResult {}

  /** The page has no room for another tab. */
  record Full() implements OpenResult {}
}
