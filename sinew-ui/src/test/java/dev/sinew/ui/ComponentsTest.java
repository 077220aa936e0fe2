package dev.sinew.ui;

import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.inject;
import static dev.sinew.Signals.onCleanup;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static dev.sinew.ui.Components.onMounted;
import static dev.sinew.ui.Components.onUnmounted;
import static dev.sinew.ui.Components.provide;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.Key;
import dev.sinew.State;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ComponentsTest {
  private final List<Object> log = new ArrayList<>();

  private String hooked(String name) {
    onMounted(() -> log.add("+" + name));
    onUnmounted(() -> log.add("-" + name));
    return name;
  }

  @Test
  void setupRunsOnceAndWhatItMadeEndsWithTheComponent() {
    State<String> prop = state("a");
    Component<String> component =
        Component.of(
            () -> {
              log.add("setup " + prop.get());
              effect(() -> log.add(prop.get()));
              return "view";
            });

    prop.set("b");
    component.close();
    prop.set("c");

    assertThat(log).containsExactly("setup a", "a", "b");
  }

  @Test
  void aChildIsMountedOnlyWhileItsParentIs() {
    Component<String> parent =
        Component.of(
            () -> {
              Component.of(() -> hooked("child")).mount();
              return "parent";
            });
    assertThat(log).isEmpty();

    parent.mount();
    parent.unmount();
    parent.mount();
    parent.close();

    assertThat(log).containsExactly("+child", "-child", "+child", "-child");
  }

  @Test
  void oneThatWasNeverMountedIsNeverUnmounted() {
    Component.of(() -> hooked("a")).close();

    assertThat(log).isEmpty();
  }

  @Test
  void aChildInjectsWhatItsParentProvides() {
    Key<String> theme = Key.of("theme", "light");

    Component<String> parent =
        Component.of(
            () -> {
              provide(theme, "dark");
              return Component.of(() -> inject(theme)).view();
            });

    assertThat(parent.view()).isEqualTo("dark");
    assertThat(Component.of(() -> inject(theme)).view()).isEqualTo("light");
  }

  @Test
  void aSetupThatThrowsLeavesNothingOpen() {
    assertThatThrownBy(
            () ->
                Component.of(
                    () -> {
                      onCleanup(() -> log.add("closed"));
                      throw new IllegalStateException("no");
                    }))
        .hasMessage("no");
    assertThat(log).containsExactly("closed");
  }

  @Test
  void aHookOutsideAComponentSaysWhereItBelongs() {
    assertThatThrownBy(() -> onMounted(() -> {})).hasMessageContaining("in a component's setup");
  }

  @Test
  void aChosenChildIsPlacedBeforeItIsMountedAndStaysWhileTheChoiceDoes() {
    State<Integer> n = state(1);
    Children.chosen(
        () -> n.get() > 9 ? null : n.get() % 2 == 0 ? "even" : "odd", this::hooked, log::add);

    List.of(3, 4, 10).forEach(n::set);

    assertThat(log).containsExactly("odd", "+odd", "-odd", "even", "+even", "-even", null);
  }

  @Test
  void aBoundaryShowsItsFallbackUntilItIsRetried() {
    State<Integer> divisor = state(1);
    List<Runnable> retries = new ArrayList<>();
    Children.boundary(
        () -> {
          Component.of(() -> effect(() -> log.add(6 / divisor.get())));
          return "content";
        },
        (failure, retry) -> {
          retries.add(retry);
          return failure.getClass().getSimpleName();
        },
        log::add);

    divisor.set(0);
    divisor.set(2);
    retries.get(0).run();

    assertThat(log).containsExactly(6, "content", "ArithmeticException", 3, "content");
  }

  @Test
  void aBoundaryCatchesASetupAndPassesOnWhatItsFallbackThrows() {
    scope()
        .onError(failure -> log.add(failure.getMessage()))
        .run(
            () ->
                Children.boundary(
                    () -> {
                      throw new IllegalStateException("content");
                    },
                    (failure, retry) -> {
                      throw new IllegalStateException("fallback for " + failure.getMessage());
                    },
                    view -> {}));

    assertThat(log).containsExactly("fallback for content");
  }
}
