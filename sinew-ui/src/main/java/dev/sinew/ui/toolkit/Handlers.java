package dev.sinew.ui.toolkit;

import static dev.sinew.internal.Arguments.positive;
import static dev.sinew.internal.Arguments.required;
import static java.util.Objects.requireNonNull;

import dev.sinew.Scope;
import dev.sinew.Signals;
import dev.sinew.internal.graph.Ambient;
import dev.sinew.internal.graph.Engine;
import dev.sinew.ui.internal.PendingEntries;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Listeners and timers that end with their owner. Safe from any thread. */
public final class Handlers {
  /** A widget holds this, and the scope only weakly, or a lasting owner would keep the widget. */
  private static final class Link<E> implements Consumer<E> {
    private final Scope scope;
    private final Consumer<E> listener;
    private Runnable remove = () -> {};

    Link(Scope scope, Consumer<E> listener) {
      this.scope = scope;
      this.listener = listener;
    }

    @Override
    public void accept(E event) {
      if (!scope.isClosed()) {
        listener.accept(event);
      }
    }
  }

  private Handlers() {}

  /** Has a listener added on the UI thread until the scope closes. Adding gives what removes it. */
  static <E> void attach(
      Toolkit<?> toolkit,
      Scope scope,
      Function<Consumer<E>, Runnable> adding,
      Consumer<E> listener) {
    Link<E> link = new Link<>(scope, listener);
    toolkit.onThread(
        () -> {
          if (!scope.isClosed()) {
            link.remove = adding.apply(link);
            scope.own(remover(toolkit, new WeakReference<>(link)));
          }
        });
  }

  private static AutoCloseable remover(
      Toolkit<?> toolkit, WeakReference<? extends Link<?>> reference) {
    return () -> {
      Link<?> link = reference.get();
      if (link != null) {
        toolkit.onThread(link.remove);
      }
    };
  }

  /**
   * Runs the handler for each event, until the current owner closes. An event that a binding's
   * setter causes is put off, so that no handler holds the graph.
   */
  public static <E> Scope on(
      Toolkit<?> toolkit, Function<Consumer<E>, Runnable> adding, Consumer<? super E> handler) {
    Scope scope = toolkit.scope();
    Handlers.<E>attach(
        toolkit,
        scope,
        adding,
        event -> {
          if (Engine.inside() == null) {
            run(toolkit, scope, () -> handler.accept(event));
          } else {
            post(toolkit, scope, () -> handler.accept(event));
          }
        });
    return scope;
  }

  public static <L> Scope listen(
      Toolkit<?> toolkit, Consumer<? super L> add, Consumer<? super L> remove, L listener) {
    required(add, "listen", "adding function");
    required(remove, "listen", "removing function");
    required(listener, "listen", "listener");
    Scope scope = toolkit.scope();
    toolkit.onThread(
        () -> {
          Supplier<@Nullable Runnable> remover =
              ListenerRemover.add(add, remove, listener, toolkit::mustBeHeld);
          scope.run(() -> Signals.onCleanup(removing(toolkit, remover)));
        });
    return scope;
  }

  private static Runnable removing(Toolkit<?> toolkit, Supplier<@Nullable Runnable> remover) {
    return () -> Optional.ofNullable(remover.get()).ifPresent(toolkit::onThread);
  }

  /**
   * Returns a handler for a button or a menu item, which sees what has been typed into any field or
   * cell.
   */
  public static Runnable asAction(Runnable handler) {
    required(handler, "onAction", "handler");
    return () -> {
      PendingEntries.commitAll();
      handler.run();
    };
  }

  public static void later(Toolkit<?> toolkit, Runnable code) {
    required(code, "later", "code");
    Scope scope = toolkit.scope();
    Engine.outside(() -> post(toolkit, scope, code));
  }

  /**
   * Runs the code again and again. The next period starts when the code has returned, so runs never
   * pile up behind a dialog.
   */
  public static Scope every(Toolkit<?> toolkit, Duration period, Runnable code) {
    positive(period, "every", "period");
    required(code, "every", "code");
    Scope scope = toolkit.scope();
    AtomicReference<Runnable> cancel = new AtomicReference<>(() -> {});
    new Runnable() {
      @Override
      public void run() {
        cancel.set(toolkit.scheduler().after(period, () -> post(toolkit, scope, this::tick)));
      }

      private void tick() {
        try {
          code.run();
        } finally {
          run();
        }
      }
    }.run();
    scope.run(() -> Signals.onCleanup(() -> requireNonNull(cancel.get()).run()));
    return scope;
  }

  private static void post(Toolkit<?> toolkit, Scope scope, Runnable code) {
    toolkit
        .scheduler()
        .execute(
            () -> {
              if (!scope.isClosed()) {
                run(toolkit, scope, code);
              }
            });
  }

  private static void run(Toolkit<?> toolkit, Scope scope, Runnable handler) {
    BooleanSupplier mayBeNested = toolkit.beginHandler();
    scope.run(
        () ->
            Ambient.runHandler(
                () -> mayBeNested.getAsBoolean() && isLoopAboveHandler(toolkit), handler));
  }

  /**
   * Says whether an event loop, such as a modal dialog's, has been started inside the running
   * handler. Neither toolkit tells how deep its event loops are nested, so the stack must.
   */
  private static boolean isLoopAboveHandler(Toolkit<?> toolkit) {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .takeWhile(
                        frame ->
                            !(frame.getClassName().equals(Ambient.class.getName())
                                && frame.getMethodName().equals("runHandler")))
                    .anyMatch(frame -> frame.getClassName().equals(toolkit.eventLoopClass())));
  }
}
