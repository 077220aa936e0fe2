package dev.sinew.examples.search;

import static dev.sinew.Option.scheduler;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.scope;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.ManualScheduler;
import dev.sinew.Scope;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class SearchTest {
  private final BlockingQueue<String> serverSaw = new LinkedBlockingQueue<>();
  private final BlockingQueue<String> shown = new LinkedBlockingQueue<>();
  private final ManualScheduler time = new ManualScheduler();

  private static String next(BlockingQueue<String> queue) throws InterruptedException {
    return queue.poll(60, TimeUnit.SECONDS);
  }

  private void typeAndPause(Search search, String... texts) {
    for (String text : texts) {
      search.text.set(text);
      time.advance(Duration.ofMillis(50));
    }
    time.advance(Search.PAUSE);
  }

  @Test
  void onlyTheLastQuerysResultShowsAndTheServerSeesTheOthersEnd() throws Exception {
    try (WordServer server =
            new WordServer(query -> query.equals("jun") ? 1 : 60_000, serverSaw::add);
        Scope window = scope()) {
      Search search =
          window.call(() -> scope(scheduler(time)).call(() -> new Search(server.uri())));
      window.run(() -> effect(() -> shown.add(search.screen())));

      typeAndPause(search, "j");
      assertThat(next(serverSaw)).isEqualTo("asked for j");
      typeAndPause(search, "ju", "jul");
      assertThat(List.of(next(serverSaw), next(serverSaw)))
          .containsOnly("abandoned j", "asked for jul");
      typeAndPause(search, "ju", "jun");
      assertThat(List.of(next(serverSaw), next(serverSaw)))
          .containsOnly("abandoned jul", "asked for jun");

      assertThat(List.of(next(shown), next(shown), next(shown)))
          .containsExactly("found []", "searching", "found [june]");
      assertThat(shown).isEmpty();
      assertThat(serverSaw).isEmpty();
    }
  }
}
