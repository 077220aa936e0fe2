package dev.sinew.store;

import static dev.sinew.Signals.effect;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

/** Functions that edit the collection that called them, beside the JDK's collections. */
class CallbacksTest extends StoreFixture {
  private static List<Object> stored(List<?> items) {
    return list(Store.permissive(Map.of("ns", items)).state().get("ns"));
  }

  private static List<List<Object>> liveLists(int size) {
    List<Object> numbers = IntStream.range(0, size).<Object>mapToObj(i -> i).toList();
    List<Object> backwards = IntStream.range(0, size).<Object>mapToObj(i -> size - 1 - i).toList();
    return List.of(
        stored(numbers),
        stored(numbers).subList(0, size),
        ((LiveList<Object>) stored(backwards)).reversed(),
        KeyedList.of(item -> item, numbers));
  }

  /** Runs the edit the first time that it is asked about the item 2, and otherwise does nothing. */
  private static <R> R at(Object item, List<Runnable> edit, Supplier<R> result) {
    if (item.equals(2) && !edit.isEmpty()) {
      edit.remove(0).run();
    }
    return result.get();
  }

  private static void removeIf(List<Object> list, List<Runnable> edit) {
    list.removeIf(item -> at(item, edit, () -> (int) item % 2 == 0));
  }

  private static void replaceAll(List<Object> list, List<Runnable> edit) {
    list.replaceAll(item -> at(item, edit, () -> (int) item + 5_000));
  }

  private static List<Runnable> once(Consumer<List<Object>> edit, List<Object> list) {
    return new ArrayList<>(List.of(() -> edit.accept(list)));
  }

  @SuppressWarnings("serial")
  private static Set<Object> editingSet(List<Runnable> edit) {
    return new HashSet<>() {
      @Override
      public boolean contains(Object item) {
        return at(item, edit, () -> true);
      }
    };
  }

  @Test
  void addingOrRemovingFromAListsCallbackIsRefusedAndChangesNothing() {
    List<BiConsumer<List<Object>, List<Runnable>>> calls =
        List.of(
            CallbacksTest::removeIf,
            CallbacksTest::replaceAll,
            (list, edit) -> list.removeAll(editingSet(edit)),
            (list, edit) -> list.retainAll(editingSet(edit)),
            (list, edit) -> list.sort((a, b) -> at(a, edit, () -> (int) b - (int) a)));
    List<Consumer<List<Object>>> edits =
        List.of(list -> list.add(0, -1), list -> list.remove(0), list -> list.add(list.remove(0)));

    for (var call : calls) {
      for (var edit : edits) {
        for (List<Object> live : liveLists(5)) {
          assertThatThrownBy(() -> call.accept(live, once(edit, live)))
              .isInstanceOf(ConcurrentModificationException.class)
              .hasMessageContaining("before or after the call");
          assertThat(live).containsExactly(0, 1, 2, 3, 4);
        }
      }
    }
  }

  @Test
  void settingAnItemFromACallbackEndsAsInAnArrayList() {
    List<BiConsumer<List<Object>, List<Runnable>>> calls =
        List.of(CallbacksTest::removeIf, CallbacksTest::replaceAll);
    for (var call : calls) {
      for (int index = 0; index < 5; index++) {
        int target = index;
        Consumer<List<Object>> edit = list -> list.set(target, 1_001 + target * 3);
        for (int size : List.of(5, 200)) {
          for (List<Object> live : liveLists(size)) {
            List<Object> twin = new ArrayList<>(live);
            call.accept(twin, once(edit, twin));
            call.accept(live, once(edit, live));
            assertThat(live).containsExactlyElementsOf(twin);
          }
        }
      }
    }
  }

  @Test
  void addingOrRemovingAKeyFromTheCallbackOfAMapOrSetIsRefusedAndChangesNothing() {
    Map<String, Integer> counts = todos.counts();
    Set<String> tags = items.get(0).tags();
    counts.putAll(Map.of("a", 1, "b", 2));
    tags.add("x");
    Object before = store.data();
    List<Runnable> calls =
        List.of(
            () -> counts.compute("a", (key, old) -> counts.remove("b")),
            () -> counts.computeIfAbsent("c", key -> counts.put("d", 4)),
            () -> counts.computeIfPresent("a", (key, old) -> counts.remove(key)),
            () -> counts.merge("a", 1, (old, given) -> counts.remove("b")),
            () -> counts.replaceAll((key, old) -> counts.remove(key)),
            () -> counts.values().removeIf(count -> counts.remove("b") != null),
            () -> counts.entrySet().removeIf(entry -> counts.put("c", 3) == null),
            () -> tags.removeIf(tag -> tags.add("y")));

    for (Runnable call : calls) {
      assertThatThrownBy(call::run).isInstanceOf(ConcurrentModificationException.class);
      assertThat(store.data()).isEqualTo(before);
    }
  }

  @Test
  void aMapsCallbackMayReplaceValuesAndLaterCallsSeeThem() {
    Map<String, Integer> counts = todos.counts();
    counts.put("a", 1);
    counts.put("b", 2);

    counts.compute("a", (key, old) -> counts.put("b", 3));
    counts.values().removeIf(count -> counts.put("b", 4).equals(count));

    assertThat(counts).isEqualTo(Map.of("a", 2));
  }

  @Test
  void forEachSeesOneVersionSoItsActionMayEditTheCollection() {
    todos.counts().putAll(Map.of("a", 1, "b", 2));

    items.forEach(items::remove);
    todos.counts().forEach((key, count) -> todos.counts().remove(key));

    assertThat(items).isEmpty();
    assertThat(todos.counts()).isEmpty();
  }

  @Test
  void aWriteAtEitherEndOrThroughTheReversedViewTracksNothing() {
    LiveList<Object> ns = (LiveList<Object>) stored(List.of(1, 2, 3));
    LiveList<Object> reversed = (LiveList<Object>) ns.reversed();
    effect(
        () -> {
          reversed.add(0, 4);
          reversed.addAll(List.of(0, -1));
          reversed.set(1, 30);
          reversed.remove((Object) 2);
          reversed.subList(0, 2).add(20);
          log.add(List.of(reversed.removeFirst(), reversed.removeLast(), ns.removeFirst()));
        });

    ns.add(40);

    assertThat(log).containsExactly(List.of(4, -1, 0));
    assertThat(ns).containsExactly(1, 20, 30, 40);
    assertThat(reversed.reversed()).isSameAs(ns);
  }

  @Test
  void aReadThroughTheReversedViewFollowsBothEnds() {
    List<Object> ns = stored(List.of(1, 2));
    List<Object> reversed = ((LiveList<Object>) ns).reversed();
    logging(() -> reversed.get(0));

    ns.set(0, 0);
    ns.set(1, 5);
    ns.add(6);

    assertThat(log).containsExactly(2, 5, 6);
    assertThatThrownBy(() -> DerivedList.of(reversed)).hasMessageContaining("reversed()");
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21, disabledReason = "This test needs JDK 21 or later.")
  void theJdksOwnMethodsForTheEndsTrackNothing() throws ReflectiveOperationException {
    List<Object> ns = stored(List.of(1));
    Object reversed =
        Class.forName("java.util.SequencedCollection").getMethod("reversed").invoke(ns);
    effect(
        () -> {
          for (Object list : List.of(ns, reversed)) {
            try {
              List.class.getMethod("addFirst", Object.class).invoke(list, 0);
              List.class.getMethod("addLast", Object.class).invoke(list, 2);
              log.add(List.class.getMethod("removeFirst").invoke(list));
              log.add(List.class.getMethod("removeLast").invoke(list));
            } catch (ReflectiveOperationException failure) {
              throw new LinkageError("List has these since Java 21.", failure);
            }
          }
        });

    ns.add(3);

    assertThat(log).containsExactly(0, 2, 0, 2);
  }
}
