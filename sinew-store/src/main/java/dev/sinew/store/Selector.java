package dev.sinew.store;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.scheduling.Engines;
import dev.sinew.store.list.GateNode;
import dev.sinew.store.tree.Stored;
import dev.sinew.store.tree.TrackedData;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells many readers whether each is the selected one, and reruns only those whose answer changes.
 *
 * <pre>{@code
 * State<Integer> selectedId = state(1);
 * Selector<Integer> selection = Selector.of(selectedId);
 * effect(() -> row.setHighlighted(selection.isSelected(row.id())));
 * }</pre>
 *
 * <p>Like a computed, it is always current, safe from any thread, and never closed.
 *
 * @param <K> the type of the keys, which are compared by {@code equals}
 */
@SuppressWarnings("exports")
public final class Selector<K extends @Nullable Object> {
  static {
    CoreHooks.register();
  }

  private static final String NAME = "selector";

  private final Answers answers = new Answers();
  final GateNode gate;
  private @Nullable Object selected = Stored.ABSENT;

  private Selector(Supplier<? extends K> source) {
    gate = new GateNode(Engines.current(), NAME, () -> select(source.get()));
  }

  /** Follows a signal or a tracked function, in the current graph. */
  public static <K extends @Nullable Object> Selector<K> of(Supplier<? extends K> selected) {
    return new Selector<K>(required(selected, "Selector.of", "source"));
  }

  /** Says whether the source gives this key. Only that answer is tracked. */
  public boolean isSelected(K key) {
    return gate.engine()
        .enter(
            gate,
            unused -> {
              gate.get();
              answers.track(key);
              return Objects.equals(selected, key);
            });
  }

  private void select(@Nullable Object key) {
    Object before = selected;
    if (!Objects.equals(before, key)) {
      change(key);
      gate.engine().onRollback(() -> change(before));
    }
  }

  private void change(@Nullable Object key) {
    answers.markStale(selected);
    answers.markStale(key);
    selected = key;
  }

  private final class Answers extends TrackedData {
    @Override
    public Engine engine() {
      return gate.engine();
    }

    @Override
    public Object probe(@Nullable Object key) {
      return Objects.equals(selected, key);
    }

    @Override
    public boolean same(@Nullable Object key, @Nullable Object before, @Nullable Object now) {
      return Objects.equals(before, now);
    }

    @Override
    public String labelOf(@Nullable Object key) {
      return NAME + "." + key;
    }
  }
}
