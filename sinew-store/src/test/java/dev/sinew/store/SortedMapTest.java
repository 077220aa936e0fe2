package dev.sinew.store;

import static dev.sinew.Signals.watch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class SortedMapTest extends StoreFixture {
  interface Book {
    NavigableMap<BigDecimal, Todo> bids();

    SortedMap<String, SortedMap<Integer, String>> years();

    void setYears(SortedMap<String, SortedMap<Integer, String>> years);
  }

  interface Unsortable {
    SortedMap<Todo, String> byTodo();
  }

  private final Store<Book> books = Store.of(Book.class);
  private final Book book = books.state();

  @Test
  void itStaysSortedThroughUndoAndItsReadsAreTracked() {
    History history = books.history(9);
    logging(() -> book.bids().isEmpty() ? "none" : book.bids().firstEntry().getValue().title());

    book.bids().put(BigDecimal.TEN, todo(1, "ten"));
    book.bids().put(BigDecimal.ONE, todo(2, "one"));
    book.bids().get(BigDecimal.TEN).setTitle("unseen");
    book.bids().headMap(BigDecimal.TEN).clear();
    history.undo();

    assertThat(log).containsExactly("none", "ten", "one", "unseen", "one");
    assertThat(book.bids().keySet()).containsExactly(BigDecimal.ONE, BigDecimal.TEN);
  }

  @Test
  void aReaderHearsOfAKeyInAnotherForm() {
    logging(
        () ->
            Optional.ofNullable(book.bids().get(new BigDecimal("1.00")))
                .map(Todo::title)
                .orElse("none"));
    book.bids().put(new BigDecimal("1.0"), todo(1, "a"));
    book.bids().put(BigDecimal.ONE, todo(2, "b"));
    book.bids().remove(new BigDecimal("1.000"));
    assertThat(log).containsExactly("none", "a", "b", "none");
  }

  @Test
  void oneInsideAnotherIsDeepAndAWatchGetsASortedCopy() {
    Stores.reconcile(book, Map.of("years", Map.of("b", Map.of(2, "x"), "a", Map.of())));
    watch(book::years, (now, old) -> log.add(old.get(old.lastKey()).firstKey() + " " + now));
    book.years().get("b").put(1, "y");
    assertThat(log).containsExactly("2 {a={}, b={1=y, 2=x}}");
  }

  @Test
  void whatCannotBeKeptInOrderIsRefused() {
    assertThatThrownBy(() -> Store.of(Unsortable.class))
        .hasMessageContaining("Todo is not Comparable");
    assertThatThrownBy(() -> book.setYears(new TreeMap<>(Comparator.reverseOrder())))
        .hasMessageContaining("has a comparator");
    assertThatThrownBy(() -> book.bids().put(null, null)).hasMessageContaining("is sorted");
    assertThat(books.version().get()).isZero();
  }
}
