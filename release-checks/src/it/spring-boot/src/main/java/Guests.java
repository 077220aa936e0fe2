import static dev.sinew.Signals.*;

import dev.sinew.State;
import dev.sinew.store.Store;
import dev.sinew.web.*;
import java.util.List;

public class Guests {
  interface Book {
    List<String> names();
  }

  final Book book;                      // shared by all tabs
  final State<String> name = state(""); // this tab's own

  Guests(Book book) {
    this.book = book;
  }

  void sign() {
    book.names().add(name.get().strip());
    name.set("");
  }

  public static Page page() {
    Book book = Store.of(Book.class).state();
    return Page.of(Template.load(Guests.class, "guests.html"), tab -> new Guests(book));
  }

  public static void main(String[] args) {
    System.out.println(WebServer.start(8080, page()).uri());
  }
}
