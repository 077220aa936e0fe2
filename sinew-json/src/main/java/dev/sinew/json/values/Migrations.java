package dev.sinew.json.values;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The numbered changes that bring stored data up to a program's model. The first is number 1. */
public record Migrations(List<Consumer<Map<String, Object>>> steps) {
  public static final Migrations NONE = new Migrations(List.of());

  public int latest() {
    return steps.size();
  }

  public Migrations and(int number, Consumer<Map<String, Object>> step) {
    if (number != latest() + 1) {
      throw new IllegalArgumentException(
          "Migrations are numbered from 1 with no gap, so the next is "
              + (latest() + 1)
              + ", not "
              + number
              + ".");
    }
    return new Migrations(Stream.concat(steps.stream(), Stream.of(step)).toList());
  }

  /** Runs those that data of this model has not had. */
  public void run(int model, Map<String, Object> data) {
    for (int i = model; i < latest(); i++) {
      try {
        steps.get(i).accept(data);
      } catch (RuntimeException failure) {
        throw new IllegalStateException(
            "Migration " + (i + 1) + " failed, and the stored data is as it was: " + failure,
            failure);
      }
    }
  }
}
