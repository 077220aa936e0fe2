package dev.sinew.web;

import static dev.sinew.web.browser.Browser.eventually;
import static dev.sinew.web.browser.Browser.expect;
import static dev.sinew.web.browser.Browser.find;
import static dev.sinew.web.browser.Browser.script;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.web.browser.Browser;
import dev.sinew.web.tab.ClientScript;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.authenticator.BasicAuthenticator;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.descriptor.web.LoginConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContainersTest extends WebFixture {
  @TempDir Path folder;

  record Visit(String who, App shared) {}

  private static Map<String, String> as(String user) {
    return Map.of(
        "Authorization",
        "Basic " + Base64.getEncoder().encodeToString((user + ":test").getBytes(UTF_8)));
  }

  private void onTomcat(Consumer<URI> test) throws LifecycleException {
    Page page =
        page(
            Visit.class,
            "<p z-text=who></p><button z-on:click=shared.count++ z-text=shared.count></button><textarea z-model=shared.text></textarea>",
            tab ->
                new Visit(
                    tab.principal().map(user -> user.getName()).orElse("guest")
                        + " "
                        + tab.path()
                        + " "
                        + tab.parameters(),
                    app));
    Tomcat tomcat = Tomcats.onLoopback(folder);
    tomcat.addUser("ada", "test");
    tomcat.addUser("eve", "test");
    Context context = Tomcats.addContext(tomcat, "/shop");

    context.setLoginConfig(new LoginConfig("BASIC", "test", null, null));
    context.setPreemptiveAuthentication(true);
    context.getPipeline().addValve(new BasicAuthenticator());
    Tomcat.addServlet(context, "page", page.servlet());
    context.addServletMappingDecoded("/orders/*", "page");
    tomcat.start();
    try {
      test.accept(
          URI.create(
              "http://127.0.0.1:"
                  + tomcat.getConnector().getLocalPort()
                  + "/shop/orders/7?tag=a&tag=b"));
    } finally {
      tomcat.stop();
      tomcat.destroy();
    }
  }

  @Test
  void aPageIsLiveOnTomcat() throws LifecycleException {
    onTomcat(
        uri -> {
          Browser.driver().get(uri.toString());
          find("button").click();
          expect("button", "1");
          expect("p", "guest /orders/7 {tag=[a, b]}");

          script(
              "const area = document.querySelector('textarea'); area.value = 'é'.repeat(100000); area.dispatchEvent(new Event('input'))");
          eventually(() -> assertThat(app.text()).hasSize(100_000));
        });
  }

  @Test
  void aTabSeesItsPrincipalAndTakesNoOther() throws LifecycleException {
    onTomcat(
        uri -> {
          RawTab tab = new RawTab(uri, as("ada"));
          RawTab thief = new RawTab(uri, as("eve"));
          thief.token = tab.token;

          assertThat(tab.html.select("p").text()).startsWith("ada ");
          assertThat(thief.connect().closeCode()).isEqualTo(4001);
          assertThat(tab.connect().fire("button")).contains("\"1\"");
        });
  }

  @Test
  void theEmbeddedServerHasPagesAndFilesOnLoopback() throws IOException {
    Files.writeString(folder.resolve("site.css"), "p {}");
    server =
        WebServer.builder()
            .page("/", page("one"))
            .page("/two/*", page("two"))
            .files("/assets", folder.toUri().toURL())
            .start(0);
    Function<String, HttpResponse<String>> get =
        path -> RawTab.get(server.uri().resolve(path), Map.of());

    assertThat(server.uri()).hasHost("127.0.0.1");
    assertThat(get.apply("/").body()).contains("one");
    assertThat(get.apply("/two/more").body()).contains("two");
    assertThat(get.apply("/assets/site.css").body()).isEqualTo("p {}");
    assertThat(get.apply("/assets/").body()).doesNotContain("site.css");
    assertThat(get.apply("/favicon.ico").statusCode()).isEqualTo(404);
  }

  private static void assertHeadAgreesWithGet(URI uri) {
    HttpResponse<Void> head =
        HttpClient.newHttpClient()
            .sendAsync(
                HttpRequest.newBuilder(uri)
                    .method("HEAD", HttpRequest.BodyPublishers.noBody())
                    .build(),
                HttpResponse.BodyHandlers.discarding())
            .join();
    HttpResponse<String> get = RawTab.get(uri, Map.of());
    long length = get.body().getBytes(UTF_8).length;

    assertThat(head.statusCode()).isEqualTo(get.statusCode());
    assertThat(head.headers().firstValueAsLong("Content-Length").orElse(length)).isEqualTo(length);
    for (String name :
        List.of("Content-Type", "Cache-Control", "X-Content-Type-Options", "Retry-After")) {
      assertThat(head.headers().allValues(name)).isEqualTo(get.headers().allValues(name));
    }
  }

  @Test
  void headAgreesWithGetAndOpensNoTab() {
    URI uri =
        serve(
            page(
                    App.class,
                    "<button z-on:click=count++ z-text=count></button>",
                    tab -> {
                      log.add("opened");
                      return app;
                    })
                .limits(Limits.defaults().tabs(1)));

    assertHeadAgreesWithGet(uri);
    assertThat(log).containsExactly("opened");
    assertHeadAgreesWithGet(uri.resolve("/?" + ClientScript.PARAMETER));
    assertHeadAgreesWithGet(uri.resolve("/?z-socket=0"));

    connect().fire("button"); // The one place is now taken for good.
    assertHeadAgreesWithGet(uri);
  }

  @Test
  void headAgreesWithGetOnTomcat() throws LifecycleException {
    onTomcat(ContainersTest::assertHeadAgreesWithGet);
  }

  @Test
  void aTakenPortIsExplained() {
    int port = serve(page("")).getPort();

    assertThatThrownBy(() -> WebServer.start(port, page("")))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContainingAll("Port " + port, "choose another");
  }
}
