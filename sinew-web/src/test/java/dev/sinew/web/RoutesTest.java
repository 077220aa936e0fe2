package dev.sinew.web;

import static dev.sinew.web.browser.Browser.driver;
import static dev.sinew.web.browser.Browser.expect;
import static dev.sinew.web.browser.Browser.expectProperty;
import static dev.sinew.web.browser.Browser.find;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.web.browser.Browser;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.catalina.Context;
import org.apache.catalina.servlets.DefaultServlet;
import org.apache.catalina.startup.Tomcat;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.WindowType;

/** Routes, navigation and sessions. */
class RoutesTest extends WebFixture {
  record Place(String text, Tab tab) {
    void go(String address) {
      tab.navigate(address);
    }

    void signOut() {
      tab.session().orElseThrow().invalidate();
      tab.navigate("/bye");
    }
  }

  @TempDir Path folder;

  private static Page saying(Function<Tab, String> text) {
    return page(
        Place.class,
        "<p z-text=text></p><button id=go z-on:click=\"go('/issues/8?é=1')\"></button><button id=out z-on:click=signOut></button><a z-bind:href=\"$root + '/x'\"></a>",
        tab -> new Place(text.apply(tab), tab));
  }

  private static List<Page> routes() {
    return List.of(
        saying(tab -> "rest").at("/issues/*"),
        saying(
                tab -> {
                  if (tab.pathValue("id", long.class) > 100) {
                    throw tab.notFound();
                  }
                  return "issue " + tab.pathValue("id");
                })
            .at("/issues/{id}"),
        saying(tab -> "new").at("/issues/new"),
        saying(tab -> tab.pathValue("name")).at("/users/{name}/profile"),
        page(
                Place.class,
                "",
                tab -> {
                  tab.navigate("/issues/1?a=b c");
                  return null;
                })
            .at("/old"));
  }

  private static void checkRoutes(String site) {
    Function<String, HttpResponse<String>> get =
        path -> RawTab.get(URI.create(site + path), Map.of());
    String root = URI.create(site).getPath();
    Map.of(
            "/issues/7",
            "issue 7",
            "/issues/new",
            "new",
            "/issues",
            "rest",
            "/issues/7/more",
            "rest",
            "/users/%C3%A9+%20%3C/profile",
            "é+ <")
        .forEach(
            (path, text) ->
                assertThat(Jsoup.parse(get.apply(path).body()).select("p").text()).isEqualTo(text));
    assertThat(
            Stream.of(
                    "/issues/101",
                    "/issues/seven",
                    "/issues/1.5",
                    "/issues/7.0",
                    "/issues/1e1",
                    "/issues/99999999999999999999",
                    "/users/a",
                    "/nothing")
                .map(get))
        .extracting(HttpResponse::statusCode)
        .containsOnly(404);
    assertThat(get.apply("/old").statusCode()).isEqualTo(303);
    assertThat(get.apply("/old").headers().firstValue("Location"))
        .contains(root + "/issues/1?a=b%20c");

    driver().get(site + "/issues/7");
    expectProperty("a", "pathname", root + "/x");
    find("#go").click();
    expect("p", "issue 8");
    assertThat(driver().getCurrentUrl()).isEqualTo(site + "/issues/8?%C3%A9=1");
    driver().navigate().back();
    expect("p", "issue 7");
    Browser.reset();
  }

  @Test
  void routesWorkOnTheEmbeddedServer() {
    WebServer.Builder builder = WebServer.builder();
    routes().forEach(page -> builder.page(page.route.toString(), page));
    server = builder.start(0);
    checkRoutes("http://" + server.uri().getAuthority());
  }

  @Test
  void theSitesOwnHtmlGoesWithEach404AndNoOtherStatus() {
    server =
        WebServer.builder()
            .page("/{id}", saying(tab -> "issue " + tab.pathValue("id", int.class)))
            .filter(
                "/closed",
                (request, response, chain) -> ((HttpServletResponse) response).sendError(403))
            .notFound("<p>Ça n'existe pas")
            .start(0);
    Function<String, HttpResponse<String>> get =
        path -> RawTab.get(server.uri().resolve(path), Map.of());

    assertThat(Stream.of("/seven", "/no/route").map(get))
        .extracting(each -> each.statusCode() + each.body())
        .containsExactly("404<p>Ça n'existe pas", "404<p>Ça n'existe pas");
    assertThat(get.apply("/closed").body()).contains("403").doesNotContain("existe");
  }

  @Test
  void routesWorkOnTomcatUnderAContextPath() throws Exception {
    Tomcat tomcat = Tomcats.onLoopback(folder);
    Context context = Tomcats.addContext(tomcat, "/shop");
    Tomcat.addServlet(context, "default", new DefaultServlet());
    context.addServletMappingDecoded("/", "default");
    Tomcats.addFilter(context, Page.filter(routes()));
    tomcat.start();
    try {
      checkRoutes("http://127.0.0.1:" + tomcat.getConnector().getLocalPort() + "/shop");
    } finally {
      tomcat.stop();
      tomcat.destroy();
    }
  }

  @Test
  void aMistakeInARouteIsExplained() {
    Page page = page("");
    assertThatThrownBy(() -> page.at("/a/b{id}")).hasMessageContaining("whole segment");
    assertThatThrownBy(() -> page.at("/{id}/{id}")).hasMessageContaining("name of its own");
    assertThatThrownBy(() -> WebServer.builder().page("/{a}", page).page("/{b}", page))
        .hasMessageContaining("already");
    assertThatThrownBy(() -> Page.filter(List.of(page))).hasMessageContaining("no route");
    assertThatThrownBy(() -> TestTab.open(saying(tab -> tab.pathValue("idd")).at("/{id}"), "/7"))
        .hasMessageContaining("Did you mean 'id'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "//elsewhere.invalid",
        "https://elsewhere.invalid",
        "/\\elsewhere.invalid",
        "\\/elsewhere.invalid",
        " //elsewhere.invalid",
        "/\t/elsewhere.invalid",
        "javascript:alert(1)",
        "/a\r\nSet-Cookie: a=b",
        ""
      })
  void navigationStaysOnThisSite(String address) {
    assertThatThrownBy(
            () ->
                TestTab.open(
                    saying(
                        tab -> {
                          tab.navigate(address);
                          return "";
                        }),
                    "/"))
        .hasMessageContaining("navigateExternal()");
  }

  @Test
  void anotherSiteMustBeAskedForByName() {
    Function<String, TestTab> open =
        url ->
            TestTab.open(
                saying(
                    tab -> {
                      tab.navigateExternal(url);
                      return "";
                    }),
                "/");

    assertThat(open.apply("https://elsewhere.invalid/a").address())
        .isEqualTo("https://elsewhere.invalid/a");
    assertThatThrownBy(() -> open.apply("javascript:alert(1)")).hasMessageContaining("https://");
  }

  @Test
  void aPushedQueryComesBackWithBack() {
    open("<button z-on:click=\"$pushQuery.page = 'two'\"></button><p z-text=$query.page></p>");
    find("button").click();
    Browser.expectUrl("?page=two");
    driver().navigate().back();
    expect("p", "");
    driver().navigate().forward();
    expect("p", "two");
  }

  private static final class SigningIn extends HttpServlet {
    private static final long serialVersionUID = 1;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      request.getSession().setAttribute("user", request.getParameter("as"));
      response.addCookie(new jakarta.servlet.http.Cookie("theme", "dark"));
      response.sendRedirect("/");
    }
  }

  @Test
  void aSignOutEndsTheSessionsTabsAndNoOthers() {
    Filter guard =
        (request, response, chain) -> {
          if (((HttpServletRequest) request).getSession(false) == null) {
            ((HttpServletResponse) response).sendRedirect("/who");
          } else {
            chain.doFilter(request, response);
          }
        };
    server =
        WebServer.builder()
            .filter("/", guard)
            .servlet("/sign-in", new SigningIn())
            .page("/*", saying(Tab::path))
            .page(
                "/",
                saying(
                    tab ->
                        tab.session().orElseThrow().getAttribute("user")
                            + " "
                            + tab.cookie("theme").orElse("")))
            .start(0);
    String cookie =
        RawTab.get(server.uri().resolve("/sign-in?as=two"), Map.of())
            .headers()
            .allValues("Set-Cookie")
            .get(0);
    assertThat(cookie).contains("HttpOnly", "SameSite=Lax");
    RawTab others = new RawTab(server.uri(), Map.of("Cookie", cookie.split(";", -1)[0])).connect();

    driver().get(server.uri() + "sign-in?as=one");
    expect("p", "one dark");
    String first = driver().getWindowHandle();
    driver().switchTo().newWindow(WindowType.TAB).get(server.uri().toString());
    find("#out").click();

    expect("p", "/bye");
    driver().switchTo().window(first);
    expect("p", "/who");
    assertThat(others.fire("#go")).contains("/issues/8");
    driver().manage().deleteAllCookies();
  }
}
