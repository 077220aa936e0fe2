package dev.sinew.web.view;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Elements by their numbers, in a hash table with open addressing. A map would add an entry and a
 * boxed key to each.
 */
final class ElementTable {
  private @Nullable ElementNode[] slots = new ElementNode[8];
  private int size;

  /** Numbers come in a row, so they are scattered, or a removal would have to walk them all. */
  private int homeOf(long number) {
    return (int) ((number * 0x9E3779B97F4A7C15L) >>> 33) & (slots.length - 1);
  }

  /** Returns the slot that has the number, or else the free one where it belongs. */
  private int find(long number) {
    int slot = homeOf(number);
    for (ElementNode each; (each = slots[slot]) != null && each.number != number; ) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  @Nullable ElementNode get(long number) {
    return slots[find(number)];
  }

  void add(ElementNode element) {
    int slot = find(element.number);
    size += slots[slot] == null ? 1 : 0;
    slots[slot] = element;
    if (size > slots.length / 4 * 3) {
      List<ElementNode> all = stream().toList();
      slots = new ElementNode[slots.length * 2];
      all.forEach(each -> slots[find(each.number)] = each);
    }
  }

  void remove(long number) {
    int slot = find(number);
    if (slots[slot] == null) {
      return;
    }
    size--;
    slots[slot] = null;
    // A search stops at the gap, so those behind it are put in again.
    while (true) {
      slot = (slot + 1) & (slots.length - 1);
      ElementNode later = slots[slot];
      if (later == null) {
        return;
      }
      slots[slot] = null;
      slots[find(later.number)] = later;
    }
  }

  Stream<ElementNode> stream() {
    return Stream.of(slots).filter(Objects::nonNull);
  }
}
