package dev.sinew.store;

import static dev.sinew.internal.Arguments.required;
import static java.util.Objects.requireNonNull;

import dev.sinew.Graph;
import dev.sinew.Option;
import dev.sinew.internal.graph.Traits;
import dev.sinew.store.declaration.Declaration;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.tree.PropertyName;
import dev.sinew.store.tree.TreeSettings;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a new store. It is immutable: each method returns a changed copy.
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
  private final List<TreeSettings.PropertyEquality> propertyEqualities = new ArrayList<>();
  final Map<String, NamedAction<Map<String, @Nullable Object>>> actions = new LinkedHashMap<>();

  private StoreOptions() {}

  /** Returns the default options. */
  public static StoreOptions defaults() {
    return DEFAULTS;
  }

  TreeSettings forTree() {
    return new TreeSettings(name, equality, lookup, key, LiveList.OfStore::new, propertyEqualities);
  }

  private StoreOptions with(Consumer<StoreOptions> change) {
    StoreOptions copy = new StoreOptions();
    copy.name = name;
    copy.equality = equality;
    copy.graph = graph;
    copy.lookup = lookup;
    copy.key = key;
    copy.propertyEqualities.addAll(propertyEqualities);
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

  /**
   * Gives one property an equality of its own: {@code equality(Order.class, Order::customer,
   * Option.identityEquality())}. It is for values such as entities, which are equal by id though
   * their data differs.
   *
   * @throws IllegalArgumentException if the property is deep or shallow, or the option is no
   *     equality
   */
  public <O, T extends @Nullable Object> StoreOptions equality(
      Class<O> type, Function<? super O, ? extends T> getter, Option<? super T> equality) {
    PropertyName property =
        PropertyName.of(required(type, "equality", "type"), required(getter, "equality", "getter"));
    Shape.Kind kind =
        Shape.of(type)
            .parts()
            .get(requireNonNull(Declaration.of(type).byName.get(property.name())).index())
            .kind;
    if (kind != Shape.Kind.VALUE && kind != Shape.Kind.ANY) {
      throw new IllegalArgumentException(
          type.getSimpleName()
              + "."
              + property.name()
              + "() holds no plain value, so it goes by identity. Leave the equality out.");
    }
    Traits traits = Traits.ofEquality("equality", equality);
    return with(
        copy ->
            copy.propertyEqualities.add(
                new TreeSettings.PropertyEquality(property, traits::equal)));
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

  /** Gives an untyped store a named action. */
  public StoreOptions action(String name, NamedAction<Map<String, @Nullable Object>> action) {
    if (actions.containsKey(required(name, "action", "name"))) {
      throw new IllegalArgumentException(
          "There is already an action '" + name + "'. Choose another name.");
    }
    return with(copy -> copy.actions.put(name, required(action, "action", "action")));
  }
}
