package dev.sinew.benchmarks.workloads;

import static dev.sinew.Signals.effect;

import dev.sinew.store.Store;
import java.util.List;

/** A typed store with a list of 100 objects, whose properties are read and written. */
final class Properties {
  interface Row {
    int score();

    void setScore(int score);

    int rank();

    void setRank(int rank);
  }

  interface Table {
    List<Row> rows();

    int round();

    void setRound(int round);
  }

  private final Table table = Store.of(Table.class).state();
  private final Row[] rows = new Row[100];
  private long total;
  private int writes;

  Properties() {
    for (int i = 0; i < rows.length; i++) {
      rows[i] = Store.create(Row.class);
      rows[i].setScore(1_000 + i);
      rows[i].setRank(i);
      table.rows().add(rows[i]);
    }
  }

  /** A step reads two properties of each object, outside any observer. */
  Workload reading() {
    return this::readAll;
  }

  /** A step reruns an effect that reads two properties of each object. */
  Workload readingTracked() {
    effect(() -> total = table.round() + readAll());
    return () -> {
      table.setRound(nextValue());
      return total;
    };
  }

  /** A step writes a property of each object, singly. If they are observed, each has an effect. */
  Workload writing(boolean observed) {
    if (observed) {
      for (Row row : rows) {
        effect(() -> total = (total + row.score()) & Workloads.MASK);
      }
    }
    return () -> {
      for (Row row : rows) {
        row.setScore(nextValue());
      }
      return total + rows[0].score();
    };
  }

  private long readAll() {
    long sum = 0;
    for (Row row : rows) {
      sum += row.score() + row.rank();
    }
    return sum;
  }

  private int nextValue() {
    writes = (writes + 1) & Workloads.MASK;
    return writes;
  }
}
