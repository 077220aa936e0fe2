package dev.sinew.examples.todo;

import static dev.sinew.Option.named;
import static dev.sinew.Signals.effect;

import dev.sinew.Effect;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.examples.todo.Todos.Filter;
import dev.sinew.examples.todo.Todos.Todo;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;

/** A todo list in the terminal. Commands only write state; one effect keeps the screen current. */
public final class TodoTerminal {
  private static final String COMMANDS =
      "Commands: add TITLE, toggle NUMBER, remove NUMBER, filter all|active|completed, quit";

  private final Todos todos = Todos.newStore().state();
  private final State<Filter> filter = Signals.state(Filter.ALL);
  private final List<Todo> visible = todos.matching(filter);
  private final PrintStream out;

  TodoTerminal(PrintStream out) {
    this.out = out;
  }

  public static void main(String[] args) throws IOException {
    Charset terminal = Charset.forName(System.getProperty("native.encoding"));
    new TodoTerminal(new PrintStream(System.out, true, terminal))
        .run(new BufferedReader(new InputStreamReader(System.in, terminal)));
  }

  void run(BufferedReader in) throws IOException {
    out.println(COMMANDS);
    Effect screen = effect(this::show, named("screen"));
    try (screen) {
      for (String line; (line = in.readLine()) != null; ) {
        // A file that is piped in may start with a byte-order mark.
        String[] words = line.replace("\uFEFF", "").strip().split("\\s+", 2);
        if (words[0].equalsIgnoreCase("quit")) {
          return;
        }
        try {
          obey(words[0], words.length > 1 ? words[1] : "");
        } catch (IllegalArgumentException mistake) {
          out.println(mistake.getMessage());
        }
      }
    }
  }

  private void show() {
    out.println();
    for (Todo todo : visible) {
      out.println(todo.number() + ". " + (todo.done() ? "[x] " : "[ ] ") + todo.title());
    }
    String shown = filter.get().name().toLowerCase(Locale.ROOT);
    out.println(todos.summary() + ", showing " + shown);
  }

  private void obey(String command, String argument) {
    switch (command.toLowerCase(Locale.ROOT)) {
      case "" -> {}
      case "add" -> todos.add(title(argument));
      case "toggle" -> todos.toggle(number(command, argument));
      case "remove" -> todos.remove(number(command, argument));
      case "filter" -> filter.set(filter(argument));
      case "help" -> out.println(COMMANDS);
      default ->
          throw new IllegalArgumentException("There is no command '" + command + "'. " + COMMANDS);
    }
  }

  private static String title(String argument) {
    if (argument.isEmpty()) {
      throw new IllegalArgumentException("A todo needs a title, as in: add Buy milk");
    }
    return argument;
  }

  private static int number(String command, String argument) {
    try {
      return Integer.parseInt(argument);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("Give the number of a todo, as in: " + command + " 1", e);
    }
  }

  private static Filter filter(String argument) {
    for (Filter filter : Filter.values()) {
      if (filter.name().equalsIgnoreCase(argument)) {
        return filter;
      }
    }
    throw new IllegalArgumentException(
        "The filter is all, active or completed, as in: filter active");
  }
}
