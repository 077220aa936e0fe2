package dev.sinew.ui.contract;

import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.futureTask;
import static dev.sinew.Signals.inject;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.sensor;
import static dev.sinew.Signals.state;
import static dev.sinew.ui.Components.onMounted;
import static dev.sinew.ui.Components.onUnmounted;
import static dev.sinew.ui.Components.provide;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.Effect;
import dev.sinew.Key;
import dev.sinew.Option;
import dev.sinew.Scope;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.Task;
import dev.sinew.ui.Converter;
import dev.sinew.ui.Field;
import dev.sinew.ui.Item;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What both toolkits promise. Each module runs these with its own widgets. */
public abstract class DesktopContract<W> extends DesktopFixture<W> {
  protected abstract W label(String text);

  protected abstract W boundLabel(Supplier<String> text);

  protected abstract W textField();

  protected abstract W button(Runnable handler);

  protected abstract W panel(List<W> children);

  protected abstract List<W> childrenOf(W panel);

  protected abstract void add(W panel, W child);

  protected abstract void remove(W panel, W child);

  /** The texts of all labels and fields in it, joined. */
  protected abstract String text(W widget);

  protected abstract int caret(W field);

  protected abstract void setCaret(W field, int position);

  protected abstract <T> Field bindText(W field, State<T> state, Converter<T> converter);

  protected abstract void append(W field, String text);

  /** Returns what Ctrl+Z does. */
  protected abstract Runnable undoOf(W field);

  protected abstract Signal<Boolean> focused(W widget);

  protected abstract W component(Supplier<Supplier<W>> setup);

  protected abstract W child(Object key, Supplier<Supplier<W>> setup);

  protected abstract void onBuilt(Runnable hook);

  protected abstract W showIf(BooleanSupplier condition, Supplier<W> setup);

  protected abstract W boundary(Supplier<W> content, BiFunction<Throwable, Runnable, W> fallback);

  protected abstract void children(
      W panel, Supplier<List<String>> items, Function<Item<String>, W> setup);

  protected abstract void every(Duration period, Runnable code);

  protected abstract void later(Runnable code);

  /** Returns when the dialog has closed. What closes it goes to the consumer first. */
  protected abstract void showModal(Consumer<Runnable> closer);

  private final State<String> name = state("a");

  private <T> T logged(T value) {
    log.add(value);
    return value;
  }

  @Test
  void writesFromAnyThreadReachTheWidgetOnceAndOnItsThread() {
    W label = shown(() -> boundLabel(() -> logged(name.get() + scheduler().isCurrent())));
    log.clear();

    run(() -> CompletableFuture.runAsync(() -> List.of("b", "c", "d").forEach(name::set)).join());

    assertThat(log).containsExactly("dtrue");
    expect(() -> text(label), "dtrue");
  }

  @Test
  void aBindingThatNobodyKeepsSurvivesTheCollector() {
    W label = shown(() -> boundLabel(name));

    System.gc();
    name.set("b");

    expect(() -> text(label), "b");
  }

  @Test
  void theWidgetsOfAClosedWindowAreCollectedThoughTheStateAndAnOwnerLiveOn() {
    Scope lasting = scope();
    List<WeakReference<W>> widgets = new ArrayList<>();
    UnaryOperator<W> noting =
        widget -> {
          widgets.add(new WeakReference<>(widget));
          return widget;
        };
    shown(
        () -> {
          W field = noting.apply(textField());
          lasting.run(() -> bindText(field, name, Converter.text()));
          W list = noting.apply(panel(List.of()));
          children(list, () -> List.of(name.get()), item -> boundLabel(item));
          W own =
              component(
                  () -> {
                    W inner = noting.apply(label(""));
                    effect(() -> log.add(name.get() + text(inner)));
                    return () -> inner;
                  });
          return panel(
              List.of(
                  noting.apply(boundLabel(name)),
                  lasting.call(() -> noting.apply(boundLabel(name))),
                  field,
                  list,
                  own));
        });

    run(() -> windows.remove(0).close());
    focus(shown(this::textField)); // A toolkit remembers the last window that had the focus.

    await(
        () -> {
          System.gc();
          return widgets.stream().allMatch(widget -> widget.get() == null);
        });
    name.set("b");
    lasting.close();
  }

  @Test
  void aBindingRunsOnlyWhileItsWidgetIsInAWindow() {
    Signal<String> sensed =
        sensor(
            "",
            emit -> {
              log.add("start");
              return () -> log.add("stop");
            });
    W label = ui(() -> boundLabel(() -> name.get() + sensed.get()));
    assertThat(ui(() -> text(label))).isEqualTo("a");
    assertThat(log).isEmpty();
    W panel = shown(() -> panel(List.of(label)));

    run(() -> remove(panel, label));
    run(() -> name.set("b"));
    assertThat(ui(() -> text(label))).isEqualTo("a");
    assertThat(
            ui(
                () -> {
                  add(panel, label);
                  return text(label);
                }))
        .isEqualTo("b");
    run(windows.get(0)::close);
    run(windows.get(0)::reopen);

    assertThat(log).containsExactly("start", "stop", "start", "stop", "start");
  }

  @Test
  void aWindowIsSizedForTheCurrentValue() {
    shown(
        () -> {
          W label = component(() -> () -> boundLabel(name));
          name.set("m".repeat(50));
          return label;
        });

    assertThat(ui(windows.get(0)::contentWidth)).isGreaterThan(350);
  }

  @Test
  void aBindingThatThrowsIsReportedAndRecovers() {
    W label = shown(() -> boundLabel(() -> name.get().substring(2)));
    assertThat(uncaught).isNotEmpty().allMatch(StringIndexOutOfBoundsException.class::isInstance);
    uncaught.clear();

    name.set("abc");

    expect(() -> text(label), "c");
  }

  private <T> W shownField(State<T> state, Converter<T> converter, AtomicReference<Field> binding) {
    W field =
        shown(
            () -> {
              W made = textField();
              binding.set(bindText(made, state, converter));
              return made;
            });
    focus(field);
    return field;
  }

  @Test
  void typingWritesOnceForEachKeyAndTheCaretStaysWithItsText() {
    name.set("ad");
    W field =
        shownField(
            Signals.writable(name, (String typed) -> name.set(logged(typed))),
            Converter.text(),
            new AtomicReference<>());
    run(() -> setCaret(field, 1));

    type("bc");
    expect(name, "abcd");
    run(() -> name.set(">>abcd"));

    assertThat(ui(() -> text(field) + caret(field))).isEqualTo(">>abcd5");
    assertThat(log).containsExactly("abd", "abcd");
  }

  @Test
  void aSetterThatRewritesTheTextLeavesItAsTyped() {
    name.set("AZ");
    W field =
        shownField(
            Signals.writable(name, (String typed) -> name.set(typed.toUpperCase(Locale.ROOT))),
            Converter.text(),
            new AtomicReference<>());
    run(() -> setCaret(field, 1));

    type("bcd");

    expect(name, "ABCDZ");
    expect(() -> text(field) + caret(field), "AbcdZ4");
  }

  @Test
  void aTextThatTheModelRoundsStaysUntilTheFocusLeaves() {
    State<Integer> tens = state(0);
    W field = ui(this::textField);
    W other = ui(this::textField);
    shown(
        () -> {
          bindText(
              field,
              Signals.writable(() -> tens.get() * 10, (Integer typed) -> tens.set(typed / 10)),
              Converter.integer());
          return panel(List.of(field, other));
        });
    focus(field);
    run(() -> setCaret(field, 1));

    type("123");
    expect(tens, 12);
    assertThat(ui(() -> text(field))).isEqualTo("0123");
    focus(other);

    expect(() -> text(field), "120");
  }

  @Test
  void anyExceptionOfAConverterIsAnInvalidEntryAndOneOfAnEffectIsReported() {
    AtomicReference<Field> binding = new AtomicReference<>();
    W field = shownField(name, Converter.of(text -> text, text -> text.substring(0, 2)), binding);
    Signals.effect(
        () -> {
          if (name.get().equals("ab")) {
            throw new IllegalArgumentException("a bug");
          }
        });
    assertThat(binding.get().error()).contains("This is not valid.");
    run(() -> setCaret(field, 1));

    type("b");

    await(() -> !uncaught.isEmpty());
    assertThat(uncaught.remove(0)).hasMessage("a bug");
    assertThat(binding.get().isValid()).isTrue();
  }

  private State<Integer> rankOf(State<Row> open) {
    return Signals.writable(() -> open.get().rank(), (Integer rank) -> open.get().setRank(rank));
  }

  @Test
  void anInvalidTextAndTheUndoDoNotFollowToAnotherRecord() {
    State<Row> open = state(addRow(1));
    AtomicReference<Field> binding = new AtomicReference<>();
    W field = shownField(rankOf(open), Converter.integer(), binding);
    Runnable undo = ui(() -> undoOf(field));
    run(() -> setCaret(field, 1));
    type("x");
    expect(binding.get()::isValid, false);

    run(() -> open.set(addRow(1)));
    expect(() -> text(field) + binding.get().isValid(), "1true");
    run(() -> open.set(addRow(2)));
    run(undo);

    assertThat(ui(() -> text(field))).isEqualTo("2");
    assertThat(rows).extracting(Row::rank).containsExactly(1, 1, 2);
  }

  @Test
  void anEditThatCrossesAChangeOfRecordIsNotWrittenToTheNewOne() {
    State<Row> open = state(addRow(1));
    W field = shownField(rankOf(open), Converter.integer(), new AtomicReference<>());

    run(
        () -> {
          CompletableFuture.runAsync(() -> open.set(addRow(2))).join();
          append(field, "5");
        });

    expect(() -> text(field), "2");
    assertThat(rows).extracting(Row::rank).containsExactly(1, 2);
  }

  @Test
  void anInvalidTextStaysAndLeavesTheStateAlone() {
    State<Integer> age = state(7, Option.guard(years -> years < 150, "it must be below 150"));
    AtomicReference<Field> binding = new AtomicReference<>();
    W field = shownField(age, Converter.integer(), binding);
    run(() -> setCaret(field, 0));
    type("0");
    expect(() -> text(field), "07");
    run(() -> setCaret(field, 2));

    type("50");
    expect(
        () -> binding.get().error().filter(message -> message.contains("below 150")).isPresent(),
        true);
    type("x");
    expect(binding.get()::error, Optional.of("Enter a whole number."));
    assertThat(ui(() -> text(field) + " " + age.get())).isEqualTo("0750x 75");

    age.set(3);
    expect(() -> text(field) + binding.get().isValid(), "3true");
  }

  @Test
  void aRequiredFieldStartsOutInvalid() {
    name.set("");
    AtomicReference<Field> binding = new AtomicReference<>();
    shownField(name, Converter.text().require(text -> !text.isEmpty(), "Enter a name."), binding);
    assertThat(binding.get().error()).contains("Enter a name.");

    type("a");

    expect(binding.get()::isValid, true);
  }

  @Test
  void theFocusIsASignal() {
    W both = shown(() -> panel(List.of(textField(), textField())));
    List<W> fields = ui(() -> childrenOf(both));
    focus(fields.get(0));
    Signal<Boolean> second = ui(() -> focused(fields.get(1)));
    Effect logging = effect(() -> log.add(second.get()));
    settle();

    focus(fields.get(1));

    expect(() -> log, List.of(false, true));
    logging.close();
  }

  private Supplier<W> counted(String id, Supplier<W> builder) {
    log.add("setup " + id);
    return () -> {
      log.add(id);
      return builder.get();
    };
  }

  @Test
  void onlyTheComponentThatReadASignalIsRebuilt() {
    State<String> title = state("t");
    W root =
        shown(
            () ->
                component(
                    () ->
                        counted(
                            "top",
                            () ->
                                component(
                                    () -> {
                                      W kept = component(() -> counted("kept", () -> label("k")));
                                      return counted(
                                          "middle",
                                          () ->
                                              panel(
                                                  List.of(
                                                      label(title.get()),
                                                      kept,
                                                      child(
                                                          1,
                                                          () ->
                                                              counted(
                                                                  "leaf",
                                                                  () -> label(name.get()))))));
                                    }))));
    assertThat(log)
        .containsExactly(
            "setup top",
            "top",
            "setup kept",
            "kept",
            "setup middle",
            "middle",
            "setup leaf",
            "leaf");
    log.clear();

    run(() -> name.set("b"));
    run(() -> List.of("u", "v").forEach(title::set));
    run(() -> name.set("c"));

    assertThat(log).containsExactly("leaf", "middle", "leaf");
    expect(() -> text(root), "vkc");
  }

  @Test
  void aBuilderThatGivesTheSameWidgetReplacesNothingAndTheHooksComeInOrder() {
    W root =
        shown(
            () ->
                component(
                    () -> {
                      W field = textField();
                      onMounted(() -> log.add("mounted"));
                      onBuilt(() -> log.add("built"));
                      onUnmounted(() -> log.add("unmounted"));
                      return () -> {
                        log.add(name.get());
                        return field;
                      };
                    }));
    W field = ui(() -> childrenOf(root).get(0));
    focus(field);

    run(() -> name.set("b"));
    assertThat(ui(() -> hasFocus(field))).isTrue();
    run(windows.get(0)::close);

    assertThat(log).containsExactly("a", "built", "mounted", "b", "built", "unmounted");
  }

  @Test
  void aComponentThatIsPutBackIsRebuiltOnlyIfSomethingChanged() {
    W part = ui(() -> component(() -> counted("part", () -> label(name.get()))));
    W panel = shown(() -> panel(List.of(part)));

    run(() -> remove(panel, part));
    run(() -> add(panel, part));
    assertThat(log).containsExactly("setup part", "part");
    run(() -> remove(panel, part));
    run(() -> name.set("b"));
    run(() -> add(panel, part));

    assertThat(log).containsExactly("setup part", "part", "part");
  }

  @Test
  void aComponentWithNoOwnerStartsAnewInAWindowThatReopens() {
    W root = shown(() -> component(() -> counted("root", () -> label(name.get()))));

    run(windows.get(0)::close);
    run(windows.get(0)::reopen);
    run(() -> name.set("b"));

    assertThat(log).containsExactly("setup root", "root", "setup root", "root", "root");
    expect(() -> text(root), "b");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void keyedChildrenKeepTheirWidgetsAndTheFocusThroughAReorder(boolean inABuilder) {
    State<List<String>> keys = state(List.of("a", "b", "c"));
    Map<String, W> fields = new ConcurrentHashMap<>();
    Function<String, W> setup =
        key -> {
          log.add("+" + key);
          onUnmounted(() -> log.add("-" + key));
          fields.put(key, textField());
          return panel(List.of(label(key), fields.get(key)));
        };
    W root =
        shown(
            () -> {
              if (inABuilder) {
                return component(
                    () ->
                        () ->
                            panel(
                                keys.get().stream()
                                    .map(
                                        key ->
                                            child(
                                                key,
                                                () -> {
                                                  W row = setup.apply(key);
                                                  return () -> row;
                                                }))
                                    .toList()));
              }
              W panel = panel(List.of(label("")));
              children(panel, keys, item -> setup.apply(item.get()));
              return panel;
            });
    focus(fields.get("a"));

    run(() -> keys.set(List.of("b", "c", "a")));
    expect(() -> hasFocus(fields.get("a")), true);
    type("1");
    expect(() -> text(root), "bca1");
    run(() -> keys.set(List.of("a", "d", "b")));
    run(() -> keys.set(List.of("a", "e", "b")));
    expect(() -> hasFocus(fields.get("a")), true);
    type("2");

    expect(() -> text(root), "a12eb");
    assertThat(log).containsExactly("+a", "+b", "+c", "+d", "-c", "+e", "-d");
  }

  @Test
  void whatASetupMadeEndsWithItsComponent() {
    Key<String> theme = Key.of("theme");
    AtomicInteger ticks = new AtomicInteger();
    CompletableFuture<String> load = new CompletableFuture<>();
    W root =
        shown(
            () ->
                component(
                    () -> {
                      provide(theme, "dark");
                      W part =
                          showIf(
                              () -> name.get().equals("a"),
                              () -> {
                                every(Duration.ofMillis(1), ticks::incrementAndGet);
                                Task<String> task = futureTask(() -> load);
                                String injected = inject(theme);
                                return boundLabel(() -> injected + task.isLoading());
                              });
                      return () -> part;
                    }));
    expect(() -> text(root), "darktrue");
    await(() -> ticks.get() > 2);

    run(() -> name.set("b"));
    int last = ticks.get();
    CountDownLatch longer = new CountDownLatch(1);
    var unused = scheduler().after(Duration.ofMillis(50), longer::countDown);
    await(() -> longer.getCount() == 0);

    assertThat(ticks).hasValue(last);
    assertThat(load).isCancelled();
    expect(() -> text(root), "");
  }

  @Test
  void aBoundaryCatchesABuilder() {
    name.set("abc");
    W root =
        shown(
            () ->
                boundary(
                    () -> component(() -> () -> label(name.get().substring(2))),
                    (failure, retry) -> label("failed")));
    expect(() -> text(root), "c");

    name.set("");

    expect(() -> text(root), "failed");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aModalDialogDoesNotHoldTheGraph(boolean fromAHandler) {
    AtomicReference<Runnable> closer = new AtomicReference<>();
    Runnable asking =
        () -> {
          showModal(closer::set);
          log.add("answered");
        };
    W panel = shown(() -> panel(List.of(button(asking), boundLabel(name), textField())));
    focus(ui(() -> childrenOf(panel).get(2)));
    if (fromAHandler) {
      press(ui(() -> childrenOf(panel).get(0)));
    } else {
      effect(() -> later(asking));
    }
    await(() -> closer.get() != null);

    name.set("b");
    expect(() -> text(panel), "b");
    assertThat(log).isEmpty();
    run(closer.get());

    expect(() -> log, List.of("answered"));
  }

  @Test
  void eventsThatAModalDialogServesDoNotGetTheOwnerOfItsHandler() {
    AtomicReference<Runnable> closer = new AtomicReference<>();
    Scope asking =
        scope(
            () ->
                later(
                    () -> {
                      showModal(closer::set);
                      Signals.onCleanup(() -> log.add("the handler had its owner again"));
                    }));
    await(() -> closer.get() != null);
    W other = shown(() -> boundLabel(name));
    run(closer.get());

    run(asking::close);
    name.set("b");

    expect(() -> text(other), "b");
    assertThat(log).containsExactly("the handler had its owner again");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aComponentThatAHandlerMadeEndsWithItsLastWindow(boolean isRemovedFirst) {
    AtomicReference<W> panel = new AtomicReference<>();
    later(
        () -> {
          W content =
              component(
                  () -> {
                    Signals.onCleanup(() -> log.add("ended"));
                    return () -> label("");
                  });
          panel.set(panel(List.of(content)));
          windows.add(open(panel.get()));
        });
    settle();
    if (isRemovedFirst) {
      run(() -> remove(panel.get(), childrenOf(panel.get()).get(0)));
    }
    assertThat(log).isEmpty();

    run(windows.get(0)::close);

    assertThat(log).containsExactly("ended");
  }

  @Test
  void theCaretStaysWithItsTextWhenBothEndsChange() {
    name.set("hello brave world");
    W field = shownField(name, Converter.text(), new AtomicReference<>());
    run(() -> setCaret(field, 8));

    run(() -> name.set("[hello brave world]"));

    assertThat(ui(() -> caret(field))).isEqualTo(9);
  }

  @Test
  void aComponentOnAnotherThreadSaysWhereItBelongs() {
    assertThatThrownBy(() -> component(() -> () -> label(""))).hasMessageContaining("Later()");
  }
}
