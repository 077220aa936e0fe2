package dev.sinew.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.Graph;
import dev.sinew.store.Store;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The law: the next start of a kept store has equal data, also where no type is declared. */
class UntypedRoundTripTest {
  record Point(int a, int b) {}

  public interface Box {
    Object a();

    void a(Object a);
  }

  interface Mixed {
    Map<String, Object> data();

    void data(Map<String, Object> data);

    Object any();

    void any(Object any);

    List<Object> items();
  }

  @TempDir Path folder;

  @Test
  void anUntypedStoreComesBackEqualWhateverItStartedWith() {
    for (int seed = 0; seed < Integer.getInteger("sinew.seeds", 6) * 60; seed++) {
      long initial = seed;
      Random random = new Random(~seed * 7919L);
      Map<String, Object> later = map(random, 3);
      check(
          seed,
          () -> Store.permissive(withExamples(map(new Random(initial * 104_729), 3))),
          store -> {
            store.state().keySet().removeIf(key -> random.nextInt(3) == 0);
            store.state().putAll(later);
          });
    }
  }

  @Test
  void soDoTheUntypedPlacesOfATypedStore() {
    for (int seed = 0; seed < Integer.getInteger("sinew.seeds", 6) * 40; seed++) {
      long initial = seed;
      check(
          seed,
          () -> Store.of(Mixed.class, mixed -> fill(mixed, new Random(initial * 104_729))),
          store -> fill(store.state(), new Random(~initial * 7919)));
    }
  }

  private <S> void check(int seed, Supplier<Store<S>> start, Consumer<Store<S>> edit) {
    Path file = folder.resolve(seed + ".json");
    Graph.create("law")
        .scope()
        .run(
            () -> {
              Store<S> store = start.get();
              String before = Fingerprint.of(store);
              StoreFile kept = StoreJson.keep(store, file);
              edit.accept(store);
              kept.close();
              Store<S> next = start.get();
              StoreJson.keep(next, file).close();
              assertThat(Fingerprint.of(next))
                  .as("seed %d, from %s", seed, before)
                  .isEqualTo(Fingerprint.of(store));
            });
  }

  private static void fill(Mixed mixed, Random random) {
    mixed.data(withExamples(map(random, 2)));
    mixed.any(value(random, 2));
    mixed.items().add(random.nextInt(mixed.items().size() + 1), value(random, 2));
  }

  private static Map<String, Object> withExamples(Map<String, Object> data) {
    data.put("point", new Point(0, 0));
    data.put("box", Store.create(Box.class));
    return data;
  }

  private static Map<String, Object> map(Random random, int depth) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = random.nextInt(5); i > 0; i--) {
      map.put(List.of("a", "b", "id", "c/~").get(random.nextInt(4)), value(random, depth - 1));
    }
    return map;
  }

  private static Object value(Random random, int depth) {
    return switch (depth <= 0 ? 9 : random.nextInt(10)) {
      case 0, 1 -> map(random, depth);
      case 2, 3 ->
          new ArrayList<>(
              Stream.generate(() -> value(random, depth - 1)).limit(random.nextInt(4)).toList());
      case 4 ->
          new LinkedHashSet<>(
              Stream.generate(() -> scalar(random)).limit(random.nextInt(3)).toList());
      case 5 -> Store.create(Box.class, box -> box.a(value(random, depth - 1)));
      case 6 ->
          random.nextBoolean()
              ? Store.shallow(new ArrayList<>(Stream.of(scalar(random), 1).toList()))
              : new LinkedHashMap<>(Map.of(random.nextBoolean() ? 7L : Month.MAY, 1));
      default -> scalar(random);
    };
  }

  private static Object scalar(Random random) {
    Object[] choices = {
      null,
      "text",
      "2026-01-01",
      "NaN",
      "MAY",
      true,
      5,
      5L,
      1L << 40,
      (short) 5,
      5.0,
      0.5,
      0.5f,
      Double.NaN,
      new BigDecimal("0.5"),
      new BigDecimal("0.50"),
      BigInteger.valueOf(5),
      'x',
      LocalDate.of(2026, 1, 1),
      Month.MAY,
      Path.of("text"),
      new Point(1, 2)
    };
    return choices[random.nextInt(choices.length)];
  }

  @Test
  void onlyWhatTheInitialDataDoesNotShowIsNoted() throws IOException {
    Path file = folder.resolve("notes.json");
    Store<Map<String, Object>> store =
        Store.permissive(Map.of("day", LocalDate.EPOCH, "tags", Set.of(), "old", 1));
    try (StoreFile kept = StoreJson.keep(store, file)) {
      store.state().put("day", LocalDate.of(2026, 1, 1));
      store.state().put("plain", List.of(1, 2.5, "x", Map.of("big", 1L << 40)));
      kept.flush();
      assertThat(file).content().doesNotContain("@sinew");

      store.state().put("count", 5L);
      store.state().remove("old");
    }

    assertThat(Files.readString(file).replaceAll("\\s", ""))
        .endsWith("\"@sinew:types\":{\"values\":{\"/count\":\"Long\"},\"removed\":[\"/old\"]}}");
  }

  @Test
  void aClassThatTheStoreHasNoExampleOfIsNeitherSavedNorMadeFromAFile() {
    Store<Map<String, Object>> store = Store.permissive(Map.of());
    String named = "{'p': {'a': 1, 'b': 2}, '@sinew:types': {'values': {'/p': '%s'}}}";

    StoreJson.hydrate(store, named.formatted(Point.class.getName()));
    assertThat(store.data()).isEqualTo(Map.of("p", Map.of("a", 1, "b", 2)));

    StoreFile kept = StoreJson.keep(store, folder.resolve("p.json"));
    store.state().put("p", new Point(1, 2));
    assertThatThrownBy(kept::close).hasMessageContainingAll("at /p", "Point", "initial data");
  }

  @Test
  void aNoteThatAnEditByHandHasOutdatedIsPassedOver() {
    String edited = "{n: 1.5, '@sinew:types': {values: {'/n': 'Long', '/gone': 'Set'}, keys: 3}}";

    assertThat(StoreJson.hydrate(Store.permissive(Map.of()), edited).data())
        .isEqualTo(Map.of("n", 1.5));
  }
}
