package dev.sinew.benchmarks;

import dev.sinew.store.DerivedList;
import dev.sinew.store.Store;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** A store's list seen through filter, sort and map, beside the stream that does the same. */
final class Pipeline {
  interface Row {
    int score();

    void setScore(int score);
  }

  interface Table {
    List<Row> rows();
  }

  private static final Comparator<Row> ORDER = Comparator.comparingInt(Row::score);

  private final SplittableRandom random = new SplittableRandom(1);
  private final List<Row> rows = Store.of(Table.class).state().rows();
  private long changes;

  Pipeline(int size) {
    rows.addAll(Stream.generate(this::newRow).limit(size).toList());
  }

  /** Builds the view, with a consumer of its changes, which belongs to the current owner. */
  List<String> observe() {
    DerivedList<String> view =
        DerivedList.of(rows).filter(Pipeline::isKept).sorted(ORDER).map(Pipeline::label);
    view.onChange(update -> changes += update.size());
    return view;
  }

  List<String> stream() {
    return rows.stream().filter(Pipeline::isKept).sorted(ORDER).map(Pipeline::label).toList();
  }

  /** Gives a random row a random score. Returns the number of changes that were told so far. */
  long editProperty() {
    rows.get(random.nextInt(rows.size())).setScore(nextScore());
    return changes;
  }

  /** Removes a random row, and then inserts a new one at a random place. */
  long removeAndInsert() {
    rows.remove(random.nextInt(rows.size()));
    rows.add(random.nextInt(rows.size()), newRow());
    return changes;
  }

  private static boolean isKept(Row row) {
    return row.score() % 4 != 0;
  }

  private static String label(Row row) {
    return "score " + row.score();
  }

  private Row newRow() {
    return Store.create(Row.class, row -> row.setScore(nextScore()));
  }

  private int nextScore() {
    return random.nextInt(1_000_000_000);
  }
}
