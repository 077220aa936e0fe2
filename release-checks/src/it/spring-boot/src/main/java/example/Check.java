package example;

import dev.sinew.json.StoreJson;
import dev.sinew.store.Store;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.jsoup.Connection;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootVersion;

/** Starts the manual's site, signs in through Spring Security, uses the page, and signs out. */
public class Check implements WebSocket.Listener {
  record Visit(LocalDate day) {}

  interface Diary {
    List<Visit> visits();
  }

  private final CompletableFuture<String> answer = new CompletableFuture<>();
  private final CompletableFuture<Integer> closed = new CompletableFuture<>();

  public static void main(String[] args) throws Exception {
    expect(SpringBootVersion.getVersion(), args[0]);
    if (System.getProperty("java.class.path").contains("jetty")) {
      throw new AssertionError("Jetty is on the class path.");
    }
    try (var context =
        SpringApplication.run(
            Site.class,
            "--server.address=127.0.0.1",
            "--server.port=0",
            "--server.servlet.context-path=/app",
            "--spring.security.user.password=for-a-test")) {
      new Check().visit("127.0.0.1:" + context.getEnvironment().getProperty("local.server.port"));
    }
    expect(json(), args[1]);
  }

  private void visit(String host) throws Exception {
    Connection browser = Jsoup.newSession().header("Accept", "text/html");
    Document signIn = browser.newRequest("http://" + host + "/app/rooms/hall").get();
    signIn.expectFirst("[name=username]").val("user");
    signIn.expectFirst("[name=password]").val("for-a-test");
    Document page = signIn.expectForm("form").submit().post();
    expect(page.select("h1").text(), "user in the hall");

    WebSocket socket =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .header("Origin", "http://" + host)
            .header("Cookie", "JSESSIONID=" + browser.cookieStore().getCookies().get(0).getValue())
            .subprotocols("sinew", page.select("script").attr("data-token"))
            .buildAsync(URI.create("ws://" + host + "/app/rooms/hall?z-socket=0"), this)
            .join();
    socket
        .sendText("[0,1,\"fire\",%s,0,{}]".formatted(page.select("#knock").attr("data-z")), true)
        .join();
    expect(answer.get(30, TimeUnit.SECONDS), "Knocks: 1");

    // The last events of a closing page, and the form, both pass the CSRF filter.
    String[] csrf = page.select("script").attr("data-csrf").split(" ");
    Connection leaving =
        browser
            .newRequest("http://" + host + "/app/rooms/hall?z-leave")
            .method(Connection.Method.POST)
            .header("Content-Type", "text/plain")
            .requestBody("another tab")
            .ignoreHttpErrors(true);
    expect("status " + leaving.header(csrf[0], csrf[1]).execute().statusCode(), "204");
    expect(page.expectForm("form").submit().post().location(), "/login?logout");
    // Tomcat too closes the sockets of a session that ends, with 1008, and may be the first.
    int code = closed.get(30, TimeUnit.SECONDS);
    if (code != 4001 && code != 1008) {
      throw new AssertionError("The socket closed with " + code + ".");
    }
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean isLast) {
    if (text.toString().startsWith("[1")) {
      answer.complete(text.toString());
    }
    from.request(1);
    return null;
  }

  @Override
  public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
    closed.complete(code);
    return null;
  }

  private static String json() {
    try {
      return StoreJson.write(
          StoreJson.hydrate(Store.of(Diary.class), "{visits: [{day: '2027-01-01'}]}"));
    } catch (LinkageError refusal) {
      return refusal.getMessage();
    }
  }

  private static void expect(String actual, String part) {
    if (!actual.contains(part)) {
      throw new AssertionError("There is no '" + part + "' in: " + actual);
    }
  }
}
