package dev.sinew.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.Signals;
import io.leangen.geantyref.TypeFactory;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles and runs a real module with a package-private store interface. */
class ModulePathTest {
  private static final String MAIN =
      """
      package app;
      import dev.sinew.store.*;
      public class Main {
        interface Counter {
          int n();
          void setN(int n);
          default void up() { setN(n() + 1); }
        }
        public static void main(String[] args) {
          System.out.print(Store.of(Counter.class, Counter::up, StoreOptions.defaults()OPTIONS).data());
        }
      }
      """;

  @TempDir Path work;

  private static String location(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
  }

  @ParameterizedTest
  @CsvSource({
    "'opens app to dev.sinew.store;', '', {n=1}",
    "'', .lookup(java.lang.invoke.MethodHandles.lookup()), {n=1}",
    "'', '', opens app to dev.sinew.store;"
  })
  void itNeedsAnOpensOrALookupAndSaysSo(String opens, String options, String expected)
      throws Exception {
    Path module =
        Files.writeString(
            work.resolve("module-info.java"),
            "module app { requires dev.sinew.store; " + opens + " }");
    Path main = Files.writeString(work.resolve("Main.java"), MAIN.replace("OPTIONS", options));
    String out = work.resolve("out").toString();
    String path =
        String.join(
            File.pathSeparator,
            location(Signals.class),
            location(Store.class),
            location(TypeFactory.class));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-p",
                    path,
                    "-d",
                    out,
                    module.toString(),
                    main.toString()))
        .isZero();

    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(java, "-p", path + File.pathSeparator + out, "-m", "app/app.Main")
            .redirectErrorStream(true)
            .start();

    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).contains(expected);
  }
}
