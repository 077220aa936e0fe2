package dev.sinew;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/**
 * While the shared graph is the only one, the engine does not note which graph a thread is in. Only
 * a new copy of its classes is in that state, since other tests make graphs.
 */
class SecondGraphTest {
  @Test
  void aThreadThatMakesTheSecondGraphFromInsideTheFirstIsKeptOutOfIt() throws Exception {
    URL[] classes = {locationOf(Graph.class), locationOf(Program.class)};
    try (URLClassLoader fresh = new URLClassLoader(classes, ClassLoader.getPlatformClassLoader())) {
      Object program = fresh.loadClass(Program.class.getName()).getConstructor().newInstance();

      assertThat(((Supplier<?>) program).get())
          .isEqualTo(List.of("refused", "Graph 'shared'", "refused", "Graph 'second'", "allowed"));
    }
  }

  private static URL locationOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }

  public static final class Program implements Supplier<List<String>> {
    @Override
    public List<String> get() {
      List<String> log = new ArrayList<>();
      State<Integer> inShared = Signals.state(0);
      Graph second =
          Signals.batch(
              () -> {
                Graph made = Graph.create("second");
                log.add(outcome(() -> made.scope().run(() -> {})));
                log.add(Graph.current().toString());
                return made;
              });
      second.batch(
          () -> {
            log.add(outcome(() -> inShared.set(1)));
            log.add(Graph.current().toString());
          });
      log.add(outcome(() -> inShared.set(2)));
      return log;
    }

    private static String outcome(Runnable touch) {
      try {
        touch.run();
        return "allowed";
      } catch (IllegalStateException acrossGraphs) {
        return "refused";
      }
    }
  }
}
