import dev.sinew.json.StoreJson;
import dev.sinew.store.Store;
import jakarta.servlet.http.HttpServlet;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/**
 * Starts the manual's guest book on Spring Boot, signs it, and fails unless the name comes back.
 */
@Configuration
@EnableAutoConfiguration
public class Application {
  record Visit(LocalDate day) {}

  interface Diary {
    List<Visit> visits();
  }

  @Bean
  ServletRegistrationBean<HttpServlet> guests() {
    return new ServletRegistrationBean<>(Guests.page().servlet(), "/guests");
  }

  public static void main(String[] args) throws Exception {
    expect(SpringBootVersion.getVersion(), args[0]);
    try (var context =
        SpringApplication.run(Application.class, "--server.address=127.0.0.1", "--server.port=0")) {
      sign("127.0.0.1:" + context.getEnvironment().getProperty("local.server.port"));
    }
    expect(json(), args[1]);
  }

  private static void sign(String host) throws Exception {
    Document page = Jsoup.connect("http://" + host + "/guests").get();
    CompletableFuture<Void> signed = new CompletableFuture<>();
    WebSocket socket =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .header("Origin", "http://" + host)
            .subprotocols("sinew", page.select("script").attr("data-token"))
            .buildAsync(
                URI.create("ws://" + host + "/guests?z-socket=0"),
                new WebSocket.Listener() {
                  @Override
                  public CompletionStage<?> onText(
                      WebSocket from, CharSequence text, boolean isLast) {
                    if (text.toString().contains(">Ada</li>")) {
                      signed.complete(null);
                    }
                    from.request(1);
                    return null;
                  }
                })
            .join();
    String typing = "[0,1,\"type\",%s,\"Ada\",0,3,\"\",false]";
    socket.sendText(typing.formatted(page.select("input").attr("data-z")), true).join();
    socket
        .sendText("[0,2,\"fire\",%s,0,{}]".formatted(page.select("form").attr("data-z")), true)
        .join();
    signed.get(30, TimeUnit.SECONDS);
    socket.abort();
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
