package dev.sinew.examples.market;

import static dev.sinew.Signals.state;

import dev.sinew.Scheduler;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.store.DerivedList;
import dev.sinew.store.Store;
import dev.sinew.ui.Column;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/**
 * Made-up quotes, the thread that keeps changing them, and the view of them that a window shows.
 */
final class Market {
  interface Quote {
    String symbol();

    void setSymbol(String symbol);

    int price();

    void setPrice(int price);

    int trades();

    void setTrades(int trades);
  }

  interface Quotes {
    List<Quote> all();

    default void trade(int index, int change) {
      Quote quote = all().get(index);
      quote.setPrice(Math.max(1, quote.price() + change));
      quote.setTrades(quote.trades() + 1);
    }
  }

  static final List<Column<Quote>> COLUMNS =
      List.of(
          Column.of("Symbol", String.class, Quote::symbol),
          Column.of("Price", Integer.class, Quote::price),
          Column.of("Trades", Integer.class, Quote::trades));

  private static final int ROWS = 100_000;
  private static final long NANOS_PER_EDIT = 100_000;
  private static final long SECOND = 1_000_000_000;
  private static final Duration CHECK_EVERY = Duration.ofMillis(20);

  private final Quotes quotes = Store.of(Quotes.class).state();
  private final SplittableRandom random = new SplittableRandom(1);
  private final State<String> pace = state("starting");
  private final AtomicLong longestWait = new AtomicLong();

  final State<String> search = state("");
  final List<Quote> shown;

  Market() {
    quotes.all().addAll(IntStream.range(0, ROWS).mapToObj(this::newQuote).toList());
    Signal<String> wanted =
        Signals.debounce(
            () -> search.get().strip().toUpperCase(Locale.ROOT), Duration.ofMillis(150));
    shown =
        DerivedList.of(quotes.all())
            .filter(quote -> quote.symbol().contains(wanted.get()))
            .sorted(Comparator.comparingInt(Quote::price).reversed());
  }

  private Quote newQuote(int number) {
    return Store.create(
        Quote.class,
        quote -> {
          quote.setSymbol(
              Integer.toString(36 * 36 * 36 * 10 + 7 * number, 36).toUpperCase(Locale.ROOT));
          quote.setPrice(random.nextInt(1, 1_000_000));
        });
  }

  String status() {
    return String.format(Locale.ROOT, "%,d rows, %s", shown.size(), pace.get());
  }

  /** Starts the trading, and keeps timing how long the UI thread takes to get to a job. */
  void open(Scheduler ui) {
    Thread trading = new Thread(this::trade, "trading");
    trading.setDaemon(true);
    trading.start();
    check(ui);
  }

  private void check(Scheduler ui) {
    long asked = System.nanoTime();
    ui.execute(
        () -> {
          longestWait.accumulateAndGet(System.nanoTime() - asked, Math::max);
          var unused = ui.after(CHECK_EVERY, () -> check(ui));
        });
  }

  /** Each edit is an update of its own. What was not done in one second is not made up later. */
  private void trade() {
    while (true) {
      long start = System.nanoTime();
      int edits = 0;
      for (long elapsed; (elapsed = System.nanoTime() - start) < SECOND; ) {
        if (edits * NANOS_PER_EDIT > elapsed + SECOND / 50) {
          LockSupport.parkNanos(SECOND / 50);
        } else if (edits < SECOND / NANOS_PER_EDIT) {
          quotes.trade(random.nextInt(ROWS), random.nextInt(-500, 501));
          edits++;
        } else {
          LockSupport.parkNanos(SECOND - elapsed);
        }
      }
      pace.set(
          String.format(
              Locale.ROOT,
              "%,d edits a second, longest wait for the window %d ms",
              edits,
              longestWait.getAndSet(0) / 1_000_000));
    }
  }
}
