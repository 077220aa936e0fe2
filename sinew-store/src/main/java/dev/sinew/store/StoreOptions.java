package dev.sinew.store;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.Graph;
import java.lang.invoke.MethodHandles;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a new store. It is immutable: each method gives a changed copy.
 *
 * <pre>{@code
 * Store.strict(fields, StoreOptions.defaults().named("form").in(graph));
 * }</pre>
 */
@SuppressWarnings("exports")
public final class StoreOptions {
  private static final StoreOptions DEFAULTS = new StoreOptions();

  // Written only while a copy is being made.
  @Nullable String name;
  @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality;
  @Nullable Graph graph;
  MethodHandles.@Nullable Lookup lookup;
  @Nullable String key;
  final Map<String, NamedAction<Map<String, @Nullable Object>>> actions = new LinkedHashMap<>();

  private StoreOptions() {}

  /** Gives the default options. */
  public static StoreOptions defaults() {
    return DEFAULTS;
  }

  private StoreOptions with(Consumer<StoreOptions> change) {
    StoreOptions copy = new StoreOptions();
    copy.name = name;
    copy.equality = equality;
    copy.graph = graph;
    copy.lookup = lookup;
    copy.key = key;
    copy.actions.putAll(actions);
    change.accept(copy);
    return copy;
  }

  /** Names the store. Its nodes and its errors are named by their path under this. */
  public StoreOptions named(String name) {
    return with(copy -> copy.name = required(name, "named", "name"));
  }

  /**
   * Says when a new value is the same as the old one, in place of {@code Objects.equals}. It gets
   * null too.
   */
  public StoreOptions equality(BiPredicate<@Nullable Object, @Nullable Object> test) {
    return with(copy -> copy.equality = required(test, "equality", "test"));
  }

  /** Puts the store in this graph, in place of the current one. */
  public StoreOptions in(Graph graph) {
    return with(copy -> copy.graph = required(graph, "in", "graph"));
  }

  /**
   * Lets the store call the default methods of interfaces that your module does not open: pass
   * {@code MethodHandles.lookup()}.
   */
  public StoreOptions lookup(MethodHandles.Lookup lookup) {
    return with(copy -> copy.lookup = required(lookup, "lookup", "lookup"));
  }

  /**
   * Makes reconciling match list items by this key, in lists whose items all have it and declare no
   * {@link Id}.
   */
  public StoreOptions keyedBy(String key) {
    return with(copy -> copy.key = required(key, "keyedBy", "key"));
  }

  /** Gives an untyped store an action. */
  public StoreOptions action(String name, NamedAction<Map<String, @Nullable Object>> action) {
    if (actions.containsKey(required(name, "action", "name"))) {
      throw new IllegalArgumentException(
          "There is already an action '" + name + "'. Choose another name.");
    }
    return with(copy -> copy.actions.put(name, required(action, "action", "action")));
  }
}
