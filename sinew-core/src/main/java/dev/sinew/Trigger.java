package dev.sinew;

import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.graph.TriggerNode;
import dev.sinew.internal.scheduling.Engines;

/**
 * Makes a custom signal of data that Sinew does not hold: you say when it is read, and when it has
 * changed.
 *
 * <pre>{@code
 * Trigger changed = trigger();
 * Signal<Integer> size = () -> {
 *   changed.track();
 *   return queue.size();
 * };
 * queue.add(job);
 * changed.fire();
 * }</pre>
 *
 * <p>Keeping the data safe between threads is up to you. A trigger is never closed.
 */
public final class Trigger {
  final TriggerNode node;
  private final Runnable tracking;
  private final Mailbox<Boolean> mailbox;

  private Trigger(TriggerNode node, Runnable tracking) {
    this.node = node;
    this.tracking = tracking;
    mailbox = new Mailbox<>(node.engine(), unused -> node.fire());
  }

  static Trigger plain(Traits traits) {
    TriggerNode node = new TriggerNode(Engines.current(), traits);
    return new Trigger(node, node::track);
  }

  static Trigger listening(Traits traits, Starter<Runnable> start) {
    Reading<Boolean> changed = Reading.value(true);
    Sensor<Boolean> sensor =
        new Sensor<>(
            Engines.current(), traits, changed, feed -> start.start(() -> feed.send(changed)));
    return new Trigger(sensor, sensor::poll);
  }

  /** In a computed or an effect, makes this trigger a source of it. Elsewhere it does nothing. */
  public void track() {
    tracking.run();
  }

  /**
   * Reruns what has tracked this trigger. It may be called from any thread and any graph, and like
   * a sensor's emit it never waits. A transaction cannot undo it.
   */
  public void fire() {
    mailbox.send(true);
  }

  @Override
  public String toString() {
    return node.toString();
  }
}
