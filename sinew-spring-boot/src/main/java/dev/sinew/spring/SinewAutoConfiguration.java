package dev.sinew.spring;

import dev.sinew.web.Page;
import jakarta.servlet.Filter;
import java.util.Map;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;

/**
 * Serves each {@link Page} bean at its route. Spring Boot finds this by itself.
 *
 * <pre>{@code
 * @Bean
 * Page issue(Issues issues) {
 *   return Page.of(template, tab -> issues.find(tab.pathValue("id"))).at("/issues/{id}");
 * }
 * }</pre>
 */
@AutoConfiguration
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
public final class SinewAutoConfiguration {
  SinewAutoConfiguration() {}

  @Bean
  FilterRegistrationBean<Filter> sinewPages(ListableBeanFactory beans) {
    Map<String, Page> pages = beans.getBeansOfType(Page.class);
    FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>();
    try {
      registration.setFilter(Page.filter(pages.values()));
    } catch (IllegalArgumentException mistake) {
      throw new IllegalStateException(
          "The Page beans " + pages.keySet() + " cannot be served. " + mistake.getMessage(),
          mistake);
    }
    // A page ends the chain, so Spring Security and every other filter must have had their turn.
    registration.setOrder(Ordered.LOWEST_PRECEDENCE);
    registration.setMatchAfter(true);
    return registration;
  }
}
