package dev.sinew.internal.graph;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.Arguments;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An owner that reads nothing. Its public methods are safe from any thread. */
public final class ScopeNode extends Owner {
  private final Context ownContext;

  /** Kept so that an effect finds its owners without climbing through every scope. */
  private @Nullable Observer enclosing;

  private final String kind;

  private ScopeNode(
      Engine engine,
      Traits traits,
      String kind,
      @Nullable Owner parent,
      @Nullable Context inherited,
      @Nullable EffectQueue queue) {
    super(engine, traits, parent);
    this.kind = kind;
    ownContext = new Context(inherited, this, queue);
    context = ownContext;
  }

  /**
   * Makes a scope in the parent, or with none, a root.
   *
   * @param kind what messages call it, since a task's lifetime is a scope too
   * @param queue null to inherit one
   */
  public static ScopeNode open(
      Engine engine,
      Traits traits,
      String kind,
      @Nullable Owner parent,
      @Nullable EffectQueue queue) {
    return new ScopeNode(
            engine, traits, kind, parent, parent == null ? null : parent.context, queue)
        .joined();
  }

  /** Makes an unnamed scope in the parent, or with none, a root. */
  public static ScopeNode open(Engine engine, @Nullable Owner parent) {
    return open(engine, Traits.NONE, "Scope", parent, null);
  }

  /**
   * Makes a scope beside the running observer. That observer's reruns leave it open, but the
   * effects in it wait for that one as they would for an owner. Only from inside.
   */
  public static ScopeNode openBehindRunning(Engine engine) {
    Observer observer = requireNonNull(engine.running);
    observer.onUseAsOwner();
    ScopeNode scope =
        new ScopeNode(engine, Traits.NONE, "Scope", observer.parent, observer.context, null)
            .joined();
    scope.enclosing = observer;
    return scope;
  }

  /** Makes a root that still has the handlers, values and scheduler of some place in the tree. */
  public static ScopeNode openApart(
      Engine engine, Traits traits, String kind, @Nullable Context inherited) {
    return new ScopeNode(engine, traits, kind, null, inherited, null).joined();
  }

  private ScopeNode joined() {
    // A root that is made outside the graph changes nothing in it, and need not wait for it.
    if (parent != null || engine.isInside()) {
      engine.run(this, ScopeNode::join);
    }
    return this;
  }

  private void join() {
    enclosing = parent == null ? null : parent.nearestObserver();
    Closing.adopt(this);
  }

  public Context ownContext() {
    return ownContext;
  }

  /** Runs code untracked, with this scope as its owner. It does not enter the graph. */
  public <R extends @Nullable Object> R call(Supplier<R> code) {
    return Ambient.call(engine, this, code);
  }

  /** As {@link #call}, for code with no result. */
  public void run(Runnable code) {
    call(Arguments.givingNull(code));
  }

  /** Runs the code that sets this scope up. If that throws, nobody gets a handle to close. */
  public void runOrClose(Runnable body) {
    try {
      run(body);
    } catch (Throwable failure) {
      throw Failures.rethrow(Closing.closeAfter(this, failure));
    }
  }

  /**
   * Makes an effect in this scope that runs on the writer's thread, whatever the scheduler. Nobody
   * is there to start it again, so it outlives a failed first run.
   */
  public void follow(Runnable body) {
    Runnable reporting =
        () -> {
          try {
            body.run();
          } catch (Throwable failure) {
            engine.epoch--; // It may have left marked sources unread (I4).
            engine.report(ownContext, failure);
          }
        };
    run(() -> EffectNode.start(engine, traits, reporting, null, true));
  }

  public void close() {
    Closing.closeFromAnywhere(this);
  }

  @Override
  @Nullable Observer nearestObserver() {
    return enclosing;
  }

  @Override
  void forget() {
    super.forget();
    enclosing = null;
  }

  @Override
  protected String kind() {
    return kind;
  }
}
