package dev.sinew.examples.tracker;

import dev.sinew.web.Tab;

/** The model of {@code sign-in.html}, whose form is a plain one that {@link SignIn} takes. */
record SignInPage(Visit visit) {
  static SignInPage open(Tab tab, Backend backend) {
    if (tab.principal().isPresent()) {
      try {
        tab.navigate(tab.query("next").get());
      } catch (IllegalArgumentException noneOrAnotherSite) {
        tab.navigate("/");
      }
    }
    return new SignInPage(new Visit(tab, backend.project));
  }
}
