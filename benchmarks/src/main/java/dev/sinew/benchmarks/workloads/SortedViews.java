package dev.sinew.benchmarks.workloads;

import dev.sinew.store.DerivedList;
import dev.sinew.store.Store;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import javafx.beans.Observable;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.collections.FXCollections;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;

/**
 * An observed list that is filtered and sorted. A step gives a random row a random score, and reads
 * the row in the middle of the view.
 */
final class SortedViews {
  private final SplittableRandom random = new SplittableRandom(1);
  private final int size;
  private boolean wasTold;

  SortedViews(int size) {
    this.size = size;
  }

  Workload ofSinew() {
    List<Properties.Row> rows = Store.of(Properties.Table.class).state().rows();
    rows.addAll(
        Stream.generate(() -> Store.create(Properties.Row.class, row -> row.setScore(nextScore())))
            .limit(size)
            .toList());
    DerivedList<Properties.Row> view =
        DerivedList.of(rows)
            .filter(row -> isKept(row.score()))
            .sorted(Comparator.comparingInt(Properties.Row::score));
    view.onChange(changes -> wasTold = true);
    return () -> {
      rows.get(random.nextInt(size)).setScore(nextScore());
      return wasTold ? view.get(view.size() / 2).score() : 0;
    };
  }

  Workload ofJavaFx() {
    ObservableList<IntegerProperty> rows =
        FXCollections.observableArrayList(row -> new Observable[] {row});
    rows.addAll(Stream.generate(() -> new SimpleIntegerProperty(nextScore())).limit(size).toList());
    ObservableList<IntegerProperty> view =
        rows.filtered(row -> isKept(row.get()))
            .sorted(Comparator.comparingInt(IntegerProperty::get));
    view.addListener((ListChangeListener<IntegerProperty>) change -> wasTold = true);
    return () -> {
      rows.get(random.nextInt(size)).set(nextScore());
      return wasTold ? view.get(view.size() / 2).get() : 0;
    };
  }

  private static boolean isKept(int score) {
    return score % 4 != 0;
  }

  private int nextScore() {
    return random.nextInt(1_000_000_000);
  }
}
