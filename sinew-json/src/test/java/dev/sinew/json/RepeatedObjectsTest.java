package dev.sinew.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.store.Store;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** Objects of one form share their keys while they are parsed, and that must never show. */
class RepeatedObjectsTest {
  private final Random random = new Random(2);

  /** Mostly with the same keys in the same order, and now and then with others. */
  private Object randomValue(int depth) {
    if (depth == 0) {
      return random.nextInt(9);
    } else if (depth % 2 == 0) {
      return Stream.generate(() -> randomValue(depth - 1)).limit(random.nextInt(7)).toList();
    }
    List<String> keys = new ArrayList<>(List.of("a", "b", "c"));
    switch (random.nextInt(10)) {
      case 0 -> Collections.shuffle(keys, random);
      case 1 -> keys.remove(random.nextInt(3));
      case 2 -> keys.add(random.nextInt(4), "d");
      case 3 -> keys.clear();
      default -> {}
    }
    Map<String, Object> map = new LinkedHashMap<>();
    keys.forEach(key -> map.put(key, randomValue(random.nextInt(8) == 0 ? 0 : depth - 1)));
    return map;
  }

  @Test
  void theyAreReadAsJacksonReadsThemInTheSameOrder() {
    JsonMapper jackson = new JsonMapper();
    for (int round = 0; round < 100; round++) {
      String json = jackson.writeValueAsString(Map.of("rows", randomValue(4)));

      Object parsed = new TextParser("test", json).parse();

      assertThat(parsed).hasToString(jackson.readValue(json, Map.class).toString());
      assertThat(StoreJson.write(StoreJson.hydrate(Store.permissive(Map.of()), json)))
          .isEqualTo(json);
    }
  }

  @Test
  void aDuplicateKeyIsFoundInALaterOne() {
    String json = "{\"rows\": [{\"a\":1}, {\"a\":2}, {\"a\":3, \"a\":4}]}";

    assertThatThrownBy(() -> StoreJson.hydrate(Store.permissive(Map.of()), json))
        .hasMessageContaining("/rows/2/a: this is a duplicate key");
  }

  @Test
  @SuppressWarnings("unchecked")
  void aMigrationCanChangeEachByItself() {
    List<Map<String, Object>> rows =
        (List<Map<String, Object>>)
            new TextParser("test", "[{a:0,b:0}, {a:1,b:1}, {a:2,b:2}, {a:3,b:3}]").parse();

    rows.get(1).put("c", rows.get(1).remove("a"));
    rows.get(2).replaceAll((key, value) -> 9);

    assertThat(rows).hasToString("[{a=0, b=0}, {b=1, c=1}, {a=9, b=9}, {a=3, b=3}]");
    assertThat(rows.get(1)).hasSize(2).containsEntry("c", 1).doesNotContainKey("a");
  }
}
