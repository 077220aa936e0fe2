package dev.sinew.web.tab;

import dev.sinew.web.view.CsrfToken;
import jakarta.servlet.http.HttpSession;
import java.security.Principal;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the request that opened a tab said. The request itself is not kept.
 *
 * @param root the context path
 * @param path decoded, and within the application
 * @param query as it stands in the URL
 */
public record TabRequest(
    String root,
    String path,
    String query,
    Map<String, String> pathValues,
    @Nullable Principal principal,
    Map<String, String> cookies,
    @Nullable HttpSession session,
    Locale locale,
    @Nullable CsrfToken csrf) {
  public @Nullable String user() {
    return principal == null ? null : principal.getName();
  }
}
