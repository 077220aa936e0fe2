package dev.sinew.web.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ElementTableTest {
  @Test
  void itAgreesWithAMap() {
    View view = new View(null, Locale.ROOT, ZoneOffset.UTC);
    Tag tag = new Tag("p", Map.of(), false, "", false);
    List<ElementNode> all =
        Stream.generate(() -> new ElementNode(view, tag, null)).limit(300).toList();
    ElementTable table = new ElementTable();
    Map<Long, ElementNode> twin = new HashMap<>();
    Random random = new Random(1);
    for (int step = 0; step < 5_000; step++) {
      ElementNode element = all.get(random.nextInt(all.size()));
      if (random.nextInt(5) < 3) {
        table.add(element);
        twin.put(element.number, element);
      } else {
        table.remove(element.number);
        twin.remove(element.number);
      }
      assertThat(all).allMatch(each -> table.get(each.number) == twin.get(each.number));
    }
    assertThat(table.stream()).containsExactlyInAnyOrderElementsOf(twin.values());
  }
}
