package dev.sinew.store;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.effect;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.Effect;
import java.lang.ref.WeakReference;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A store of many todos, and what the tests of lists have in common. */
abstract class ListFixture extends StoreFixture {
  record User(int id, String name) {}

  static final Comparator<Todo> BY_TITLE = Comparator.comparing(Todo::title);

  final DerivedList<Todo> all = DerivedList.of(items);

  /** Replaces the todos by this many, whose titles are in order. */
  void fill(int size) {
    batch(
        () -> {
          items.clear();
          items.addAll(
              IntStream.range(0, size).mapToObj(i -> todo(i, "t" + (100_000 + i))).toList());
        });
  }

  /** Logs each later change by itself. */
  <T> Effect loggingChanges(List<T> list) {
    Effect effect = DerivedList.of(list).onChange(log::addAll);
    log.clear();
    return effect;
  }

  static Effect observe(List<?> list) {
    return effect(() -> assertThat(list.size()).isNotNegative());
  }

  <T> T logged(T value) {
    log.add(value);
    return value;
  }

  static List<User> users(int... ids) {
    return IntStream.of(ids).mapToObj(id -> new User(id, "u" + id)).toList();
  }

  static void assertCollected(WeakReference<?> reference) {
    for (int i = 0; i < 20 && reference.get() != null; i++) {
      System.gc();
    }
    assertThat(reference.get()).isNull();
  }
}
