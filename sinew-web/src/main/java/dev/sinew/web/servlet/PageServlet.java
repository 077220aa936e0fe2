package dev.sinew.web.servlet;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Serves one page wherever a container maps it. */
@SuppressWarnings("serial") // No container stores a servlet.
public final class PageServlet extends HttpServlet {
  private final PageEndpoint endpoint;
  private final @Nullable Route route;

  public PageServlet(PageEndpoint endpoint, @Nullable Route route) {
    this.endpoint = endpoint;
    this.route = route;
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    if (PageEndpoint.takes(request)) {
      doGet(request, response);
    } else {
      super.service(request, response);
    }
  }

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    Map<String, String> values = route == null ? Map.of() : route.match(Requests.pathOf(request));
    if (values == null) {
      response.sendError(HttpServletResponse.SC_NOT_FOUND);
    } else {
      endpoint.serve(request, response, values);
    }
  }

  @Override
  public void destroy() {
    endpoint.close();
  }
}
