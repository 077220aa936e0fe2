package dev.sinew.examples.tracker;

import dev.sinew.Signals;
import dev.sinew.web.Tab;
import java.security.Principal;

/** Who is in a tab. Each page's model has one, for the layout. */
final class Visit {
  /** Empty on the page to sign in. */
  final String user;

  private final Project project;
  private final String session;

  Visit(Tab tab, Project project) {
    this.project = project;
    user = tab.principal().map(Principal::getName).orElse("");
    session = SignIn.keyOf(tab.cookie(SignIn.COOKIE).orElse(""));
    // A sign-out on any server ends the session's tabs on all.
    Signals.effect(
        () -> {
          if (!user.isEmpty() && !project.sessions().containsKey(session)) {
            tab.end();
          }
        });
  }

  void signOut() {
    project.sessions().remove(session);
  }
}
