package dev.sinew.internal;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An owner that reads nothing. Its public methods are safe from any thread. */
public final class ScopeNode extends Owner {
  private final Context ownContext;

  /** Kept so that an effect finds its owners without climbing through every scope. */
  private @Nullable Observer enclosing;

  private ScopeNode(Engine engine, Traits traits, @Nullable Owner parent) {
    super(engine, traits, parent);
    ownContext = new Context(context, this);
    context = ownContext;
  }

  /** Makes a scope in the parent, or with none, a root. */
  public static ScopeNode open(Engine engine, Traits traits, @Nullable Owner parent) {
    ScopeNode scope = new ScopeNode(engine, traits, parent);
    // A root that is made outside the graph changes nothing in it, and need not wait for it.
    if (parent != null || engine.isInside()) {
      engine.run(scope, ScopeNode::join);
    }
    return scope;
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

  /** Runs the code that sets this scope up. If that throws, nobody gets a handle to close. */
  public void runOrClose(Runnable body) {
    try {
      call(Arguments.givingNull(body));
    } catch (Throwable failure) {
      try {
        close();
      } catch (Throwable second) {
        throw Failures.rethrow(engine.failures.merge(failure, List.of(second)));
      }
      throw failure;
    }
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
    return "Scope";
  }
}
