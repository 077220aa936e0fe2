package dev.sinew.examples.search;

import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.when;

import dev.sinew.Scope;
import java.io.IOException;
import java.util.List;

/** Types a word with two pauses in it, and shows what the screen and the server make of that. */
public final class SearchDemo {
  private SearchDemo() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    try (WordServer server =
            new WordServer(query -> 1_000, event -> System.out.println("server: " + event));
        Scope window = scope()) {
      Search search = window.call(() -> new Search(server.uri()));
      window.run(() -> effect(() -> System.out.println("screen: " + search.screen())));

      for (String typed : List.of("j", "ju", "jul", "ju", "jun")) {
        System.out.println("typed:  " + typed);
        search.text.set(typed);
        Thread.sleep(typed.equals("ju") ? 50 : 700);
      }
      when(() -> !search.results.isLoading()).join();
    }
  }
}
