package dev.sinew.store;

import static dev.sinew.internal.Arguments.givingNull;
import static dev.sinew.internal.Arguments.required;
import static java.util.Objects.requireNonNull;

import dev.sinew.Graph;
import dev.sinew.Scheduler;
import dev.sinew.Scope;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.internal.graph.Ambient;
import dev.sinew.internal.graph.EffectQueue;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Owner;
import dev.sinew.internal.scheduling.Engines;
import dev.sinew.store.declaration.DefaultMethods;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.ChangeDelivery;
import dev.sinew.store.tree.InitialRecords;
import dev.sinew.store.tree.MapBranch;
import dev.sinew.store.tree.ObjectBranch;
import dev.sinew.store.tree.PathSignal;
import dev.sinew.store.tree.Stored;
import dev.sinew.store.tree.Tree;
import dev.sinew.store.tree.ValueWrapper;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A tree of plain-looking objects, maps and lists in which each read is tracked and each write
 * reruns only its readers.
 *
 * <pre>{@code
 * interface Counter {
 *   int count();
 *   void setCount(int count);
 *   default int twice() { return 2 * count(); }          // a computed
 *   default void increment() { setCount(count() + 1); }  // an action
 * }
 * Counter counter = Store.of(Counter.class).state();
 * effect(() -> System.out.println(counter.twice()));
 * counter.increment();
 * }</pre>
 *
 * <p>An action is a transaction: it runs on the caller's thread, holds the graph, tracks nothing,
 * and is undone if it throws. A store is never closed. With no effects on it, it is collected like
 * any other object.
 *
 * @param <S> the type of the state
 */
@SuppressWarnings("exports")
public final class Store<S> {
  static {
    CoreHooks.register();
  }

  final Branch root;
  private final Map<String, NamedAction<S>> actions =
      Collections.synchronizedMap(new LinkedHashMap<>());
  private final Graph graph;
  private final Signal<Long> version;

  private Store(Branch root) {
    this.root = root;
    root.tree.root = root;
    graph = Ambient.call(root.tree.engine, null, Graph::current);
    version =
        Ambient.call(
            root.tree.engine,
            null,
            () ->
                new PathSignal<Long>(
                    root,
                    Branch.Aspect.VERSION,
                    () -> root.read(Branch.Aspect.VERSION, () -> root.tree.version),
                    false));
  }

  /**
   * Makes a typed store whose properties are all unset.
   *
   * @throws IllegalArgumentException if the interface, or one that it leads to, is badly declared
   */
  public static <S> Store<S> of(Class<S> type) {
    return of(type, state -> {});
  }

  /** Makes a typed store, and sets it up in an action. */
  public static <S> Store<S> of(Class<S> type, Consumer<? super S> setUp) {
    return of(type, setUp, StoreOptions.defaults());
  }

  /** Makes a typed store with options, and sets it up in an action. */
  public static <S> Store<S> of(Class<S> type, Consumer<? super S> setUp, StoreOptions options) {
    required(setUp, "Store.of", "set-up function");
    DefaultMethods.prepare(
        required(type, "Store.of", "type"), required(options, "Store.of", "options").lookup);
    if (!options.actions.isEmpty()) {
      throw new IllegalArgumentException(
          "A typed store takes no action in its options. Declare a default method, or call addAction().");
    }
    Store<S> store =
        new Store<>(
            new ObjectBranch(
                new Tree(engineOf(options), options.forTree(), false, false), Shape.of(type)));
    store.root.transact(
        givingNull(
            () -> {
              setUp.accept(store.state());
              store.root.tree.version = 0;
              store.root.tree.initialRecords = InitialRecords.of(store.root);
            }));
    return store;
  }

  /**
   * Makes an untyped store from a copy of the data. Its maps keep their keys, and their nested maps
   * and lists cannot be replaced.
   */
  public static Store<Map<String, @Nullable Object>> strict(Map<String, ?> data) {
    return strict(data, StoreOptions.defaults());
  }

  /** As {@link #strict(Map)}, with options. */
  public static Store<Map<String, @Nullable Object>> strict(
      Map<String, ?> data, StoreOptions options) {
    return untyped("Store.strict", data, options, true);
  }

  /**
   * Makes an untyped store from a copy of the data, in which anything can be added, removed and
   * replaced.
   */
  public static Store<Map<String, @Nullable Object>> permissive(Map<String, ?> data) {
    return permissive(data, StoreOptions.defaults());
  }

  /** As {@link #permissive(Map)}, with options. */
  public static Store<Map<String, @Nullable Object>> permissive(
      Map<String, ?> data, StoreOptions options) {
    return untyped("Store.permissive", data, options, false);
  }

  private static Store<Map<String, @Nullable Object>> untyped(
      String method, Map<String, ?> data, StoreOptions options, boolean strict) {
    required(data, method, "data");
    Tree tree =
        new Tree(engineOf(required(options, method, "options")), options.forTree(), strict, false);
    return tree.engine.enter(
        tree,
        unused ->
            tree.engine.withoutTracking(
                () -> {
                  MapBranch root =
                      (MapBranch) requireNonNull(ValueWrapper.wrap(tree, Shape.ANY, data));
                  root.markInitial();
                  Store<Map<String, @Nullable Object>> store = new Store<>(root);
                  store.actions.putAll(options.actions);
                  return store;
                }));
  }

  /**
   * Makes an object to put in a store. It works by itself until then, and then joins that store's
   * graph.
   */
  public static <T> T create(Class<T> type) {
    return create(type, object -> {});
  }

  /** As {@link #create(Class)}, and sets the object up, untracked. */
  public static <T> T create(Class<T> type, Consumer<? super T> setUp) {
    return create(type, setUp, StoreOptions.defaults());
  }

  /** As {@link #create(Class, Consumer)}. Of the options, the lookup and the graph matter. */
  public static <T> T create(Class<T> type, Consumer<? super T> setUp, StoreOptions options) {
    required(setUp, "Store.create", "set-up function");
    DefaultMethods.prepare(
        required(type, "Store.create", "type"),
        required(options, "Store.create", "options").lookup);
    T object =
        type.cast(
            new ObjectBranch(
                    new Tree(engineOf(options), options.forTree(), false, true), Shape.of(type))
                .face());
    Signals.untracked(() -> setUp.accept(object));
    return object;
  }

  /**
   * Wraps a map, a list or an object so that an untyped store keeps it as it is. Only its
   * replacement is tracked, which a strict store allows too, and copies hold the same reference.
   * Reading gives the value itself.
   */
  public static Object shallow(@Nullable Object value) {
    return new Stored.Shallow(value);
  }

  /**
   * Gives a lambda the type that makes it a cached computed entry of a map. It receives that map
   * and the root.
   */
  public static BiFunction<
          Map<String, @Nullable Object>, Map<String, @Nullable Object>, @Nullable Object>
      derived(
          BiFunction<Map<String, @Nullable Object>, Map<String, @Nullable Object>, @Nullable Object>
              function) {
    return required(function, "Store.derived", "function");
  }

  private static Engine engineOf(StoreOptions options) {
    return options.graph == null ? Engines.current() : options.graph.scope().call(Engines::current);
  }

  /** Returns the live root. It is always the same object. */
  @SuppressWarnings("unchecked") // Each way of making a store pairs S with its root.
  public S state() {
    return (S) root.face();
  }

  /** Returns the graph that the store is in. */
  public Graph graph() {
    return graph;
  }

  /**
   * Returns a signal that starts at 0, and goes up by one for each outermost action or write that
   * changes something.
   */
  public Signal<Long> version() {
    return version;
  }

  /** Returns a consistent, untracked, plain copy, without computeds. */
  @SuppressWarnings("unchecked") // The root is an object or a map.
  public Map<String, @Nullable Object> data() {
    return (Map<String, @Nullable Object>) Stores.data(this);
  }

  /** As {@link #data}, with the computeds at every depth. */
  @SuppressWarnings("unchecked") // The root is an object or a map.
  public Map<String, @Nullable Object> snapshot() {
    return (Map<String, @Nullable Object>) Stores.snapshot(this);
  }

  /**
   * Adds an action that can be called by name.
   *
   * @throws IllegalArgumentException if the name is taken
   */
  public void addAction(String name, NamedAction<S> action) {
    if (actions.putIfAbsent(
            required(name, "addAction", "name"), required(action, "addAction", "action"))
        != null) {
      throw new IllegalArgumentException(
          this + " already has an action '" + name + "'. Choose another name.");
    }
  }

  /** Returns the names of the actions, in the order they were added. */
  public List<String> actionNames() {
    return List.of(actions.keySet().toArray(new String[0]));
  }

  /**
   * Runs a named action, and gives its result.
   *
   * @throws IllegalArgumentException if there is none of that name
   */
  public @Nullable Object call(String name, @Nullable Object... arguments) {
    NamedAction<S> action = actions.get(name);
    if (action == null) {
      throw new IllegalArgumentException(
          this + " has no action '" + name + "', only " + actionNames() + ".");
    }
    List<@Nullable Object> given =
        Collections.unmodifiableList(
            Arrays.asList(required(arguments, "call", "array of arguments")));
    return root.<@Nullable Object>transact(() -> action.run(state(), given));
  }

  /**
   * Calls the listener with the changes of each committed update, until the scope that this gives,
   * or the current owner, closes. It is called in order, outside the graph, on a writer's thread.
   * What it throws goes to that thread's uncaught-exception handler.
   */
  public Scope onChange(Consumer<? super List<Change>> listener) {
    ChangeDelivery delivery = new ChangeDelivery(required(listener, "onChange", "listener"));
    Scope scope = lifetime();
    root.tree.feed.listen(scope, delivery, true);
    return scope;
  }

  /**
   * Starts to record updates for undo and redo, keeping the latest {@code limit}.
   *
   * @throws IllegalArgumentException if the limit is not positive
   */
  public History history(int limit) {
    if (limit <= 0) {
      throw new IllegalArgumentException("history() needs a positive limit, not " + limit + ".");
    }
    Scope scope = lifetime();
    EffectQueue queue = Engines.current().inheritedQueue();
    Supplier<Instant> time =
        queue != null && queue.executor() instanceof Scheduler scheduler
            ? scheduler::now
            : Instant::now;
    return root.enter(() -> new History(root, scope, limit, time));
  }

  /** A scope in this store's graph that ends with the current owner, whichever graph that is in. */
  private Scope lifetime() {
    Scope scope = graph().scope();
    Owner owner = Engines.current().owner();
    if (owner != null) {
      owner.own(scope);
    }
    return scope;
  }

  @Override
  public String toString() {
    return root.tree.toString();
  }
}
