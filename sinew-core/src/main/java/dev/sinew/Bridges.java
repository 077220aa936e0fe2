package dev.sinew;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.scheduling.Engines;
import java.util.concurrent.Flow;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns the JDK's other kinds of changing value into signals, and back.
 *
 * <pre>{@code
 * Signal<Double> price = Bridges.fromPublisher(0.0, ticks);
 * Flow.Publisher<Double> totals = Bridges.toPublisher(total);
 * Signal<String> title = Bridges.fromBean(frame, "title", Frame::getTitle);
 * }</pre>
 */
@SuppressWarnings({"exports", "varargs"}) // The arrays of options are only read.
public final class Bridges {
  private Bridges() {}

  /**
   * Returns a {@linkplain Signals#sensor sensor} of the publisher's latest item. It subscribes,
   * outside the graph and with unbounded demand, while an effect depends on it. The publisher's
   * error becomes the sensor's, and completion leaves the last item. It takes a name and an
   * equality.
   */
  @SafeVarargs
  public static <T extends @Nullable Object> Signal<T> fromPublisher(
      T initial, Flow.Publisher<? extends T> publisher, Option<? super T>... options) {
    required(publisher, "fromPublisher", "publisher");
    Traits traits = Settings.of("fromPublisher", Settings.FOR_COMPUTED, options).traits();
    return new Sensor<T>(
            Engines.current(),
            traits,
            Reading.value(Settings.<T>initial("fromPublisher", initial)),
            feed -> FeedSubscriber.<T>start(publisher, feed))
        .signal();
  }

  /**
   * Returns a publisher of the tracked source's current value and of each change. While a
   * subscriber has no demand, only the latest value is kept for it. Subscribers are called outside
   * the graph, on the writer's thread or the one that requests. An exception or a null from the
   * source ends the stream with an error, and closing the current owner completes it.
   */
  public static <T> Flow.Publisher<T> toPublisher(Supplier<? extends T> source) {
    return SignalSubscription.publisher(required(source, "toPublisher", "source"));
  }

  /**
   * Returns a signal of a bound JavaBeans property. It listens while an effect depends on it, and
   * otherwise calls the getter at each read. The getter runs on the reading thread. For a state,
   * pass this signal and the setter to {@link Signals#writable}. It takes a name and an equality,
   * and needs the module {@code java.desktop}.
   *
   * @throws IllegalArgumentException if the bean has no such property, or no public methods to add
   *     and remove a {@code PropertyChangeListener}
   */
  @SafeVarargs
  public static <B, T extends @Nullable Object> Signal<T> fromBean(
      B bean,
      String property,
      Function<? super B, ? extends T> getter,
      Option<? super T>... options) {
    required(getter, "fromBean", "getter");
    Traits traits = Settings.of("fromBean", Settings.FOR_COMPUTED, options).traits();
    BeanProperty bound =
        new BeanProperty(
            required(bean, "fromBean", "bean"), required(property, "fromBean", "property"));
    Trigger changes = Trigger.listening(traits, bound::listen);
    return ComputedSignal.<T>of(
        Engines.current(),
        traits,
        () -> {
          changes.track();
          return getter.apply(bean);
        });
  }
}
