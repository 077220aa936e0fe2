package dev.sinew.web;

import static dev.sinew.web.browser.Browser.eventually;
import static dev.sinew.web.browser.Browser.expect;
import static dev.sinew.web.browser.Browser.find;
import static dev.sinew.web.browser.Browser.script;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.web.browser.Browser;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.catalina.Context;
import org.apache.catalina.authenticator.NonLoginAuthenticator;
import org.apache.catalina.session.StandardManager;
import org.apache.catalina.startup.Tomcat;
import org.eclipse.jetty.alpn.server.ALPNServerConnectionFactory;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.ee10.websocket.jakarta.server.config.JakartaWebSocketServletContainerInitializer;
import org.eclipse.jetty.http2.server.HTTP2ServerConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Containers as they are really set up: with a sign-in that expires, and with HTTP/2. */
class DeploymentTest extends WebFixture {
  private static final String BODY =
      "<button z-on:click=count++ z-text=count></button><textarea z-model=text></textarea>";
  private static final int SESSION_SECONDS = 3;

  @TempDir Path folder;

  @Test
  void useKeepsTomcatsSessionAliveAndItsEndLeadsToTheSignIn() throws Exception {
    AtomicReference<HttpSession> session = new AtomicReference<>();
    Filter signIn =
        (in, out, chain) -> {
          HttpServletRequest request = (HttpServletRequest) in;
          if (request.getQueryString() != null && request.getQueryString().equals("as=ada")) {
            session.set(request.getSession());
            request.login("ada", "test");
            session.get().setMaxInactiveInterval(SESSION_SECONDS);
            ((HttpServletResponse) out).sendRedirect("/app");
          } else if (request.getRequestURI().equals("/login")) {
            out.getWriter().print("Sign in");
          } else if (request.getUserPrincipal() == null) {
            ((HttpServletResponse) out).sendRedirect("/login");
          } else {
            chain.doFilter(in, out);
          }
        };
    Tomcat tomcat = tomcatWith(signIn);
    tomcat.start();
    try {
      String site = "http://127.0.0.1:" + tomcat.getConnector().getLocalPort();
      Browser.driver().get(site + "/login?as=ada");
      script("window.samePage = true");
      long created = session.get().getCreationTime();
      for (int clicks = 1;
          session.get().getLastAccessedTime() < created + 2_000L * SESSION_SECONDS;
          clicks++) {
        find("button").click();
        expect("button", String.valueOf(clicks));
        assertThat(clicks).isLessThan(2_000);
      }
      assertThat(script("return window.samePage")).isEqualTo(true);

      eventually(() -> assertThat(Browser.driver().getCurrentUrl()).isEqualTo(site + "/login"));
    } finally {
      Browser.reset();
      tomcat.stop();
      tomcat.destroy();
    }
  }

  private Tomcat tomcatWith(Filter filter) {
    Tomcat tomcat = Tomcats.onLoopback(folder);
    tomcat.addUser("ada", "test");
    tomcat.getEngine().setBackgroundProcessorDelay(1);
    Context context = Tomcats.addContext(tomcat, "");
    StandardManager sessions = new StandardManager();
    sessions.setProcessExpiresFrequency(1);
    context.setManager(sessions);

    context.getPipeline().addValve(new NonLoginAuthenticator());
    Tomcats.addFilter(context, filter);
    Tomcat.addServlet(context, "page", page(BODY).servlet());
    context.addServletMappingDecoded("/app", "page");
    context.addServletMappingDecoded("/login", "page");
    return tomcat;
  }

  @Test
  void aSocketConnectsOverHttp2OnJetty() throws Exception {
    Server jetty = new Server();
    HttpConfiguration http = new HttpConfiguration();
    http.addCustomizer(new SecureRequestCustomizer(false));
    ServerConnector connector =
        new ServerConnector(
            jetty,
            selfSigned(),
            new ALPNServerConnectionFactory("h2"),
            new HTTP2ServerConnectionFactory(http));
    connector.setHost("127.0.0.1");
    jetty.addConnector(connector);
    ServletContextHandler context = new ServletContextHandler();
    JakartaWebSocketServletContainerInitializer.configure(context, null);
    context.addServlet(page(BODY).servlet(), "/app");
    Filter noting =
        (request, response, chain) -> {
          log.add(((HttpServletRequest) request).getMethod() + " " + request.getProtocol());
          chain.doFilter(request, response);
        };
    context.addFilter(noting, "/app", EnumSet.of(DispatcherType.REQUEST));
    jetty.setHandler(context);
    jetty.start();
    try {
      Browser.driver().get("https://localhost:" + connector.getLocalPort() + "/app");
      find("button").click();

      expect("button", "1");
      assertThat(log).contains("CONNECT HTTP/2.0");
    } finally {
      Browser.reset();
      jetty.stop();
    }
  }

  private SslContextFactory.Server selfSigned() throws Exception {
    String keys = folder.resolve("keys.p12").toString();
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    assertThat(
            new ProcessBuilder(
                    keytool,
                    "-genkeypair",
                    "-keyalg",
                    "EC",
                    "-dname",
                    "CN=localhost",
                    "-keystore",
                    keys,
                    "-storepass",
                    "for-a-test")
                .start()
                .waitFor())
        .isZero();
    SslContextFactory.Server tls = new SslContextFactory.Server();
    tls.setKeyStorePath(keys);
    tls.setKeyStorePassword("for-a-test");
    return tls;
  }
}
