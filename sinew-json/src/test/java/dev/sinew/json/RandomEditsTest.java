package dev.sinew.json;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.transaction;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.Computed;
import dev.sinew.Graph;
import dev.sinew.store.History;
import dev.sinew.store.Store;
import dev.sinew.store.Stores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;

/** Makes the same random edits to a store and to plain collections. */
@SuppressWarnings("unchecked")
@Tag("long")
class RandomEditsTest {
  @Property(tries = 400, seed = "4")
  void aStoreAgreesWithPlainCollectionsUndoesToTheStartAndReplaysThroughPatches(@ForAll long seed) {
    Graph.create("edits").scope().run(() -> run(new Random(seed)));
  }

  private static void run(Random seeds) {
    Map<String, Object> plain =
        new LinkedHashMap<>(
            Map.of("a", new ArrayList<>(), "b", new LinkedHashMap<>(), "s", new LinkedHashSet<>()));
    Store<Map<String, Object>> store = Store.permissive(plain);
    Store<Map<String, Object>> replica = Store.permissive(plain);
    Store<Map<String, Object>> reconciled = Store.permissive(plain);
    Map<String, Object> state = store.state();
    History history = store.history(1_000);
    store.onChange(changes -> StoreJson.patch(replica, StoreJson.toPatch(changes)));
    String start = state.toString();
    List<String> seen = new ArrayList<>();
    effect(() -> seen.add(byIndexAndKey(state)));
    Computed<String> unobserved = computed(() -> byIndexAndKey(state));

    for (int step = 0; step < 40; step++) {
      long seed = seeds.nextLong();
      int runs = seen.size();
      if (seeds.nextInt(5) == 0) {
        assertThatThrownBy(
                () ->
                    transaction(
                        () -> {
                          edit(state, new Random(seed));
                          throw new ArithmeticException(unobserved.get());
                        }))
            .isInstanceOf(ArithmeticException.class);
        assertThat(seen).hasSize(runs);
      } else {
        batch(() -> edit(state, new Random(seed)));
        edit(plain, new Random(seed));
      }
      Stores.reconcile(reconciled, store.data());
      assertThat(List.of(state.toString(), unobserved.get(), seen.get(seen.size() - 1)))
          .containsOnly(plain.toString());
      assertThat(reconciled.data()).isEqualTo(plain);
      assertThat(asJson(replica)).isEqualTo(asJson(store));
    }

    Stream.generate(history::undo)
        .takeWhile(undone -> undone)
        .forEach(undone -> assertThat(asJson(replica)).isEqualTo(asJson(store)));
    assertThat(state).hasToString(start);
    Stream.generate(history::redo)
        .takeWhile(redone -> redone)
        .forEach(redone -> assertThat(asJson(replica)).isEqualTo(asJson(store)));
    assertThat(seen).endsWith(plain.toString());
  }

  private static Object asJson(Store<?> store) {
    return StoreJson.hydrate(Store.permissive(Map.of()), StoreJson.write(store)).data();
  }

  /** The same text as toString, from single reads. */
  private static String byIndexAndKey(Object value) {
    if (value instanceof List<?> list) {
      return IntStream.range(0, list.size())
          .mapToObj(i -> byIndexAndKey(list.get(i)))
          .toList()
          .toString();
    } else if (value instanceof Map<?, ?> map) {
      return map.keySet().stream()
          .map(key -> key + "=" + byIndexAndKey(map.get(key)))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return String.valueOf(value);
  }

  private static void edit(Map<String, Object> root, Random random) {
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      List<Object> containers = new ArrayList<>(List.of(root));
      for (int i = 0; i < containers.size(); i++) {
        Collection<?> children =
            containers.get(i) instanceof Map<?, ?> map
                ? map.values()
                : (Collection<?>) containers.get(i);
        children.stream()
            .filter(child -> child instanceof Map || child instanceof Collection)
            .forEach(containers::add);
      }
      Object target = containers.get(random.nextInt(containers.size()));
      if (target instanceof List<?> list) {
        editList((List<Object>) list, random);
      } else if (target instanceof Set<?> set) {
        int element = random.nextInt(5);
        assertThat(set.remove(element) || ((Set<Object>) set).add(element)).isTrue();
      } else {
        editMap((Map<String, Object>) target, random);
      }
    }
  }

  private static void editList(List<Object> list, Random random) {
    int index = random.nextInt(list.size() + 1);
    boolean exists = index < list.size();
    switch (exists ? random.nextInt(8) : random.nextInt(2)) {
      case 0 -> list.add(index, value(random));
      case 1 -> list.addAll(index, Arrays.asList(value(random), value(random), value(random)));
      case 2 -> list.set(index, value(random));
      case 3 -> list.remove(index);
      case 4 -> list.subList(index, list.size()).clear();
      case 5 -> list.sort(Comparator.comparing(String::valueOf));
      case 6 -> list.removeIf(item -> item instanceof Integer n && n % 2 == 0);
      default -> Collections.swap(list, 0, index);
    }
  }

  private static void editMap(Map<String, Object> map, Random random) {
    String key = List.of("a", "b", "c/~", "").get(random.nextInt(4));
    switch (random.nextInt(5)) {
      case 0 -> map.remove(key);
      case 1 -> map.values().removeIf(Objects::isNull);
      case 2 -> map.putIfAbsent(key, value(random));
      default -> map.put(key, value(random));
    }
  }

  private static Object value(Random random) {
    return switch (random.nextInt(6)) {
      case 0 -> new ArrayList<>(List.of(1, 2));
      case 1 -> new LinkedHashMap<>(Map.of("a", 1));
      case 2 -> null;
      case 3 -> "text";
      default -> random.nextInt(4);
    };
  }
}
