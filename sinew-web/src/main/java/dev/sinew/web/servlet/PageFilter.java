package dev.sinew.web.servlet;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.MappingMatch;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Serves pages at their routes, and passes every other request on. A container cannot map a servlet
 * to /issues/{id}.
 */
public final class PageFilter implements Filter {
  /** A page and where it is. */
  public record Mapping(Route route, PageEndpoint endpoint) {}

  private final List<Mapping> mappings;

  public PageFilter(List<Mapping> mappings) {
    this.mappings =
        mappings.stream()
            .sorted(Comparator.comparing(Mapping::route, Route.MOST_EXACT_FIRST))
            .toList();
    Set<String> shapes = new HashSet<>();
    for (Mapping mapping : mappings) {
      if (!shapes.add(mapping.route.shape())) {
        throw new IllegalArgumentException(
            "Two pages are served at '" + mapping.route + "'. Choose another path for one.");
      }
    }
  }

  @Override
  public void doFilter(ServletRequest given, ServletResponse answer, FilterChain chain)
      throws IOException, ServletException {
    if (given instanceof HttpServletRequest request
        && answer instanceof HttpServletResponse response
        && PageEndpoint.takes(request)) {
      String path = Requests.pathOf(request);
      for (Mapping mapping : mappings) {
        Map<String, String> values = mapping.route.match(path);
        if (values != null && !hasACloserServlet(request, mapping.route)) {
          mapping.endpoint.serve(request, response, values);
          return;
        }
      }
    }
    chain.doFilter(given, answer);
  }

  /**
   * Files at /assets/* go before a page at /*, and a servlet at /issues/export before a page at
   * /issues/{id}.
   */
  private static boolean hasACloserServlet(HttpServletRequest request, Route route) {
    HttpServletMapping servlet = request.getHttpServletMapping();
    MappingMatch match = servlet.getMappingMatch();
    if (match == null || match == MappingMatch.DEFAULT || match == MappingMatch.EXTENSION) {
      return false;
    }
    String pattern = servlet.getPattern().isEmpty() ? "/" : servlet.getPattern();
    return pattern.matches("/[^*?#{}]*((?<=/)\\*)?")
        && Route.MOST_EXACT_FIRST.compare(new Route(pattern), route) < 0;
  }

  @Override
  public void destroy() {
    mappings.forEach(each -> each.endpoint.close());
  }
}
