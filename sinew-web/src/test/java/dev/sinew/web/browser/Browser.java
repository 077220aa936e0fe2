package dev.sinew.web.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;
import org.openqa.selenium.remote.RemoteWebDriver;

/**
 * One headless browser for all the tests of a JVM: Chromium, or with -Dsinew.firefox=true Firefox.
 * The examples' tests use it too.
 */
public final class Browser {
  private static final boolean IS_FIREFOX = Boolean.getBoolean("sinew.firefox");
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private static RemoteWebDriver driver;

  private Browser() {}

  /** Skips the test if there is no browser, or fails it if CI is set. */
  public static synchronized RemoteWebDriver driver() {
    if (driver == null) {
      driver = IS_FIREFOX ? startFirefox() : startChromium();
      Runtime.getRuntime().addShutdownHook(new Thread(driver::quit));
    }
    return driver;
  }

  /** Skips a test that needs Chromium's own protocol, in any other browser. */
  public static ChromeDriver chromium() {
    assumeFalse(IS_FIREFOX, "This test needs the DevTools protocol.");
    return (ChromeDriver) driver();
  }

  /** With the paths of both the browser and its driver given, Selenium fetches nothing. */
  private static File required(String... names) {
    return onPath(names)
        .orElseThrow(
            () -> {
              String missing =
                  "These tests need "
                      + names[0]
                      + " on the PATH. On Debian: apt-get install chromium chromium-driver";
              System.err.println(missing);
              assumeTrue(System.getenv("CI") != null, missing);
              return new AssertionError(missing);
            });
  }

  private static RemoteWebDriver startFirefox() {
    FirefoxOptions options =
        new FirefoxOptions().setBinary(required("firefox-esr", "firefox").toPath());
    options.addArguments("--headless", "--width=900", "--height=800").setAcceptInsecureCerts(true);
    // Every name resolves to loopback, so whatever the browser still tries stays on this machine.
    options
        .addPreference("network.dns.forceResolve", "127.0.0.1")
        .addPreference("network.trr.mode", 5)
        .addPreference("services.settings.server", "data:,");
    Stream.of(
            "app.normandy.enabled",
            "browser.region.update.enabled",
            "browser.safebrowsing.malware.enabled",
            "browser.safebrowsing.phishing.enabled",
            "datareporting.healthreport.uploadEnabled",
            "dom.push.connection.enabled",
            "extensions.update.enabled",
            "media.gmp-manager.updateEnabled",
            "network.captive-portal-service.enabled",
            "network.connectivity-service.enabled")
        .forEach(name -> options.addPreference(name, false));
    return new FirefoxDriver(
        new GeckoDriverService.Builder().usingDriverExecutable(required("geckodriver")).build(),
        options);
  }

  private static RemoteWebDriver startChromium() {
    ChromeOptions options =
        new ChromeOptions().setBinary(required("chromium", "chromium-browser", "google-chrome"));
    options.setAcceptInsecureCerts(true);
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-dev-shm-usage",
        "--window-size=900,800",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    return new ChromeDriver(
        new ChromeDriverService.Builder()
            .usingDriverExecutable(required("chromedriver", "chromedriver.exe"))
            .build(),
        options);
  }

  /** Leaves one blank tab. */
  public static void reset() {
    if (driver != null) {
      for (String window : driver.getWindowHandles().stream().skip(1).toList()) {
        driver.switchTo().window(window).close();
      }
      driver.switchTo().window(driver.getWindowHandles().iterator().next()).get("about:blank");
    }
  }

  /** Tries the assertions until they hold. */
  public static void eventually(Runnable assertions) {
    for (long start = System.nanoTime();
        ;
        java.util.concurrent.locks.LockSupport.parkNanos(10_000_000)) {
      try {
        assertions.run();
        return;
      } catch (AssertionError | WebDriverException notYet) {
        if (System.nanoTime() - start > PATIENCE.toNanos()) {
          throw notYet;
        }
      }
    }
  }

  public static WebElement find(String selector) {
    return driver().findElement(By.cssSelector(selector));
  }

  /** A line break is Enter, and a chord lets go of its keys, whichever the driver. */
  public static void enter(String selector, CharSequence... keys) {
    for (CharSequence part : keys) {
      find(selector).sendKeys(part.toString().replace("\n", Keys.ENTER));
    }
  }

  public static Object script(String code, Object... arguments) {
    return driver().executeScript(code, arguments);
  }

  /** Waits until the elements that match have exactly these texts. */
  public static void expect(String selector, String... texts) {
    expectProperty(selector, "textContent", (Object[]) texts);
  }

  public static void expectProperty(String selector, String property, Object... values) {
    String code =
        "return [...document.querySelectorAll(arguments[0])].map(each => each." + property + ")";
    eventually(
        () -> assertThat(script(code, selector)).as(selector).isEqualTo(Arrays.asList(values)));
  }

  private static Optional<File> onPath(String... names) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
        .filter(File::canExecute)
        .findFirst();
  }

  /** Saves a picture of the window in target/screenshots, for a person to look at. */
  public static void screenshot(String name) {
    try {
      Files.write(
          Files.createDirectories(Path.of("target", "screenshots")).resolve(name + ".png"),
          driver().getScreenshotAs(OutputType.BYTES));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits until the address ends so. */
  public static void expectUrl(String end) {
    eventually(() -> assertThat(driver().getCurrentUrl()).endsWith(end));
  }
}
