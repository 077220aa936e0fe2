package dev.sinew;

import static dev.sinew.internal.Arguments.givingNull;
import static dev.sinew.internal.Arguments.required;

import dev.sinew.internal.EffectNode;
import dev.sinew.internal.Engine;
import dev.sinew.internal.Owner;
import dev.sinew.internal.ScopeNode;
import dev.sinew.internal.Traits;
import dev.sinew.internal.Transaction;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Makes signals, effects and scopes: import these statically.
 *
 * <pre>{@code
 * State<String> name = state("Ada");
 * Computed<String> greeting = computed(() -> "Hello, " + name.get());
 * Effect printing = effect(() -> System.out.println(greeting.get()));
 * name.set("Grace");
 * printing.close();
 * }</pre>
 *
 * <p>Each method works in the {@linkplain Graph#current current graph}. The current owner is the
 * effect, computed or scope whose code is running, if there is one.
 */
@SuppressWarnings({"exports", "varargs"}) // The arrays of options are only read.
public final class Signals {
  private Signals() {}

  /** Makes a state. It takes a name, an equality and a guard. */
  @SafeVarargs
  public static <T extends @Nullable Object> State<T> state(
      T initial, Option<? super T>... options) {
    Traits traits = Settings.of("state", Settings.FOR_STATE, options).traits();
    return new StateSignal<>(Engine.current(), traits, initial);
  }

  /** Makes a computed, which does not run until it is read. It takes a name and an equality. */
  @SafeVarargs
  public static <T extends @Nullable Object> Computed<T> computed(
      Supplier<? extends T> function, Option<? super T>... options) {
    required(function, "computed", "function");
    Traits traits = Settings.of("computed", Settings.FOR_COMPUTED, options).traits();
    return new ComputedSignal<T>(Engine.current(), traits, null, function);
  }

  /**
   * Makes a computed whose function receives its last good result, or at first the starting value.
   * It is lazy, so it does not see values that come and go unread. A {@link #reducer} sees all.
   */
  @SafeVarargs
  public static <T extends @Nullable Object> Computed<T> computed(
      T start, UnaryOperator<T> function, Option<? super T>... options) {
    required(function, "computed", "function");
    Traits traits = Settings.of("computed", Settings.FOR_COMPUTED, options).traits();
    return ComputedSignal.withPrevious(traits, start, function);
  }

  /**
   * Makes a computed that can be written. Reads go to the getter, which is tracked and cached.
   * Writes go to the setter, which runs untracked in a batch. It takes a name, an equality, and a
   * guard for the values written.
   */
  @SafeVarargs
  public static <T extends @Nullable Object> State<T> writable(
      Supplier<? extends T> getter, Consumer<? super T> setter, Option<? super T>... options) {
    required(getter, "writable", "getter");
    required(setter, "writable", "setter");
    Traits traits = Settings.of("writable", Settings.FOR_STATE, options).traits();
    return new WritableComputed<T>(traits, getter, setter);
  }

  /** Makes a reducer from a first value and a step. It takes a name, an equality and a guard. */
  @SafeVarargs
  public static <T extends @Nullable Object, A extends @Nullable Object> Reducer<T, A> reducer(
      T initial,
      BiFunction<? super T, ? super A, ? extends T> function,
      Option<? super T>... options) {
    required(function, "reducer", "function");
    Traits traits = Settings.of("reducer", Settings.FOR_STATE, options).traits();
    return new Reducer<T, A>(new StateSignal<>(Engine.current(), traits, initial), function);
  }

  /**
   * Runs the body now, and again whenever something that its last run read has changed. A rerun
   * happens on the writer's thread when the outermost write or batch ends. The body holds the
   * graph, and its writes are batched. It takes a name.
   *
   * <p>What the body throws goes to the nearest {@linkplain Scope#onError handler}, or else to the
   * writer. If the first run throws, the effect is closed, and this call stands for the writer.
   */
  public static Effect effect(Runnable body, Option<?>... options) {
    required(body, "effect", "body");
    Traits traits = Settings.of("effect", Settings.FOR_OWNER, options).traits();
    return new Effect(EffectNode.start(Engine.current(), traits, body));
  }

  /**
   * Runs the cleanup, once and untracked, before the current owner reruns or when it closes.
   *
   * @throws IllegalStateException if there is no current owner
   */
  public static void onCleanup(Runnable cleanup) {
    required(cleanup, "onCleanup", "cleanup");
    Owner owner = Engine.current().owner();
    if (owner == null) {
      throw new IllegalStateException(
          "onCleanup() was called with no owner, so the cleanup would never run."
              + " Call it inside an effect, a computed or a scope.");
    }
    owner.own(cleanup::run);
  }

  /** Makes an empty scope in the current owner. It takes a name. */
  public static Scope scope(Option<?>... options) {
    Traits traits = Settings.of("scope", Settings.FOR_OWNER, options).traits();
    Engine engine = Engine.current();
    return new Scope(ScopeNode.open(engine, traits, engine.owner()));
  }

  /**
   * Makes a scope in the current owner and {@linkplain Scope#run runs} the body in it. If the body
   * throws, the scope is closed.
   */
  public static Scope scope(Runnable body, Option<?>... options) {
    required(body, "scope", "body");
    Scope scope = scope(options);
    scope.node.runOrClose(body);
    return scope;
  }

  /**
   * Makes an empty scope with no owner. It lives until it is closed, and inherits no handler and no
   * provided value.
   */
  public static Scope detachedScope(Option<?>... options) {
    return Graph.current().scope(options);
  }

  /**
   * Gives what the nearest scope {@linkplain Scope#provide provides} for the key, or else the key's
   * fallback. This is not tracked.
   *
   * @throws IllegalStateException if there is neither
   */
  public static <T> T inject(Key<T> key) {
    return required(key, "inject", "key").valueIn(Engine.current().owner());
  }

  /**
   * Makes several writes one update: effects rerun once, at the end, and no other thread sees a
   * part of it. Reads inside see the writes at once. If the code throws, its writes stand. It holds
   * the graph, so keep slow work out of it.
   */
  public static void batch(Runnable code) {
    Graph.current().batch(code);
  }

  /** As {@link #batch(Runnable)}, and gives the result. */
  public static <R extends @Nullable Object> R batch(Supplier<R> code) {
    return Graph.current().batch(code);
  }

  /**
   * A batch that is undone if it throws: each state that it wrote is restored, what it made is
   * closed, and no effect reruns. Transactions nest.
   */
  public static void transaction(Runnable code) {
    transaction(givingNull(required(code, "transaction", "code")));
  }

  /** As {@link #transaction(Runnable)}, and gives the result. */
  public static <R extends @Nullable Object> R transaction(Supplier<R> code) {
    return Transaction.run(Engine.current(), required(code, "transaction", "code"));
  }

  /** Runs code so that what it reads does not become a source. The owner stays the same. */
  public static void untracked(Runnable code) {
    untracked(givingNull(required(code, "untracked", "code")));
  }

  /** As {@link #untracked(Runnable)}, and gives the result. */
  public static <R extends @Nullable Object> R untracked(Supplier<R> code) {
    return Engine.untracked(required(code, "untracked", "code"));
  }
}
