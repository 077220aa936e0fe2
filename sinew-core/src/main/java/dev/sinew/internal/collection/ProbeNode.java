package dev.sinew.internal.collection;

import static dev.sinew.internal.graph.Flags.CHANGED;
import static dev.sinew.internal.graph.Flags.WAKING;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Marking;
import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.graph.TriggerNode;
import org.jspecify.annotations.Nullable;

/**
 * A source for one piece of data that is kept elsewhere and can be looked at again at any time.
 *
 * <p>The data's keeper knows of the probe only while an effect depends on it, so data that nobody
 * observes costs nothing. An unobserved computed may still hold the probe, which then looks at the
 * data whenever it is checked. For that, the keeper must call {@link Engine#noteWrite} on each
 * write.
 */
public abstract class ProbeNode extends TriggerNode {
  /** The data that the version stands for. */
  private @Nullable Object seen;

  private boolean attached;

  protected ProbeNode(Engine engine, @Nullable Object seen) {
    super(engine, Traits.NONE);
    this.seen = seen;
  }

  /** Returns the data as it is now. It must not track anything. */
  protected abstract @Nullable Object probe();

  /** Compares two results of {@link #probe} that are not the same object. It runs untracked. */
  protected abstract boolean same(@Nullable Object before, @Nullable Object now);

  /** From here on, the keeper must call {@link #markStale} whenever the data may have changed. */
  protected abstract void attach();

  protected abstract void detach();

  /** Attaches a new probe, at least until the flush ends. */
  public final void open() {
    callHookAgain();
    attach();
    attached = true;
  }

  /** Says that the data may have changed. Whether it has is found out when that matters. */
  public final void markStale() {
    boolean wasMarked = (flags & CHANGED) != 0;
    callHookAgain();
    Marking.mark(this);
    flags |= CHANGED;
    if (engine.listener != null) {
      engine.listener.probeMarked(this, wasMarked);
    }
  }

  @Override
  public final void refresh() {
    boolean wasAttached = attached;
    if (!attached && firstObserver != null) {
      attach();
      attached = true;
    }
    if ((flags & CHANGED) != 0) {
      Object now = probe();
      if (now != seen && !engine.withoutTracking(() -> isSame(now))) {
        if (engine.listener != null && !wasAttached) {
          engine.listener.probeChangedUnseen(this);
        }
        remember();
        seen = now;
        version = ++engine.lastVersion;
      }
    }
    flags &= attached ? ~(CHANGED | WAKING) : ~WAKING;
  }

  /** A check has nobody to throw to, and a rerun is the safe side to err on. */
  private boolean isSame(@Nullable Object now) {
    try {
      return same(seen, now);
    } catch (RuntimeException cannotTell) {
      return false;
    }
  }

  private void remember() {
    if (engine.journal != null) {
      Object oldSeen = seen;
      long oldVersion = version;
      engine.journal.record(
          () -> {
            markStale();
            engine.clock++;
            seen = oldSeen;
            version = oldVersion;
          });
    }
  }

  @Override
  protected final void onUnobserved() {
    if (attached) {
      detach();
      attached = false;
    }
    flags |= CHANGED;
  }
}
