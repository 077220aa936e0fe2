package dev.sinew;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.when;
import static dev.sinew.Signals.writable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.internal.graph.Invariants;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.processors.PublishProcessor;
import io.reactivex.rxjava3.schedulers.Schedulers;
import io.reactivex.rxjava3.subscribers.TestSubscriber;
import java.beans.PropertyChangeListener;
import java.beans.PropertyChangeSupport;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Flow;
import java.util.function.Supplier;
import javax.swing.JLabel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.FlowAdapters;

class BridgesTest extends GraphFixture {
  private final RuntimeException boom = new RuntimeException("boom");
  private final State<Integer> n = graph.batch(() -> state(0));

  private static <T> Flowable<T> flowable(Supplier<T> source) {
    return Flowable.fromPublisher(FlowAdapters.toPublisher(Bridges.toPublisher(source)));
  }

  @Test
  void aSignalTakesValuesFromAnRxJavaStreamWhileItIsObserved() {
    PublishProcessor<Integer> stream = PublishProcessor.create();
    Signal<Integer> latest = Bridges.fromPublisher(0, FlowAdapters.toFlowPublisher(stream));
    assertThat(stream.hasSubscribers()).isFalse();

    Effect effect = logging(latest);
    stream.onNext(1);
    effect.close();
    assertThat(stream.hasSubscribers()).isFalse();
    scope().onError(log::add).run(() -> logging(latest));
    stream.onError(boom);

    assertThat(log).containsExactly(0, 1, 1, boom);
  }

  @Test
  void aFastStreamOnAnotherThreadEndsOnItsLastItem() {
    Flowable<Integer> stream = Flowable.range(1, 100_000).subscribeOn(Schedulers.computation());
    Signal<Integer> latest = Bridges.fromPublisher(0, FlowAdapters.toFlowPublisher(stream));

    Threads.join(when(() -> latest.get() == 100_000));

    assertThat(latest.get()).isEqualTo(100_000);
  }

  @Test
  void anEndlessSynchronousStreamIsCancelledWhenItsObserverGoes() {
    Signal<Long> latest =
        Bridges.fromPublisher(
            0L, FlowAdapters.toFlowPublisher(Flowable.rangeLong(0, Long.MAX_VALUE)));

    assertThat(when(() -> latest.get() == 1_000)).isCompleted();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCancelWaitsForAnotherThreadsRequestToReturnOrToEmit(boolean emits) {
    List<Flow.Subscriber<? super Integer>> subscribers = new ArrayList<>();
    Effect reader = effect(Bridges.<Integer>fromPublisher(0, subscribers::add)::get);
    Flow.Subscriber<? super Integer> subscriber = subscribers.get(0);

    subscriber.onSubscribe(
        new Flow.Subscription() {
          @Override
          public void request(long count) {
            Threads.run(Executors.callable(reader::close));
            log.add("closed");
            if (emits) {
              subscriber.onNext(1);
            }
            log.add("requested");
          }

          @Override
          public void cancel() {
            log.add("cancelled");
          }
        });

    assertThat(log)
        .isEqualTo(
            emits
                ? List.of("closed", "cancelled", "requested")
                : List.of("closed", "requested", "cancelled"));
  }

  @Test
  void theLatestValueWinsUnderBackPressure() {
    TestSubscriber<Integer> subscriber = flowable(() -> n.get() / 10).test(1);

    n.set(10);
    n.set(20);
    subscriber.request(5);
    n.set(21);
    n.set(30);
    subscriber.cancel();

    subscriber.assertValuesOnly(0, 2, 3);
    assertThat(Invariants.observerCount(n)).isZero();
  }

  @Test
  void aSubscriberIsCalledOutsideTheGraphAndMayWrite() {
    TestSubscriber<Integer> subscriber =
        batch(
            () ->
                flowable(n)
                    .doOnNext(
                        value ->
                            Threads.run(
                                () -> {
                                  n.set(Math.min(value + 1, 3));
                                  return null;
                                }))
                    .test());

    subscriber.assertValuesOnly(0, 1, 2, 3);
  }

  @Test
  void closingTheOwnerCompletesTheStreamAfterItsLastValue() {
    Scope owner = scope();
    TestSubscriber<Integer> subscriber = owner.call(() -> flowable(n)).test(1);

    n.set(1);
    owner.close();
    subscriber.assertValuesOnly(0).request(1);

    subscriber.assertResult(0, 1);
  }

  @Test
  void anExceptionOrANullEndsTheStream() {
    TestSubscriber<Integer> failing = flowable(() -> 1 / (1 - n.get())).test();
    TestSubscriber<Integer> empty = flowable(n).test();

    n.set(1);
    n.set(null);

    failing.assertFailure(ArithmeticException.class, 1);
    empty.assertError(failure -> failure.getMessage().contains("Optional"));
    assertThat(Invariants.observerCount(n)).isZero();
  }

  static final class Person {
    final PropertyChangeSupport changes = new PropertyChangeSupport(this);
    String name = "Ada";

    public String getName() {
      return name;
    }

    public void setName(String value) {
      String old = name;
      name = value;
      changes.firePropertyChange("name", old, value);
    }

    public void addPropertyChangeListener(PropertyChangeListener listener) {
      changes.addPropertyChangeListener(listener);
    }

    public void removePropertyChangeListener(PropertyChangeListener listener) {
      changes.removePropertyChangeListener(listener);
    }
  }

  @Test
  void aBeanPropertyIsASignalThatListensOnlyWhileObservedAndIsAlwaysCurrent() {
    Person person = new Person();
    State<String> name =
        writable(Bridges.fromBean(person, "name", Person::getName), person::setName);
    assertThat(name.get()).isEqualTo("Ada");
    person.setName("Grace");
    assertThat(name.get()).isEqualTo("Grace");

    Effect effect = logging(name);
    name.set("Edith");
    person.name = "Joan";
    person.changes.firePropertyChange("age", 1, 2);
    log.add("unrelated");
    person.changes.firePropertyChange(null, null, null);
    effect.close();

    assertThat(log).containsExactly("Grace", "Edith", "unrelated", "Joan");
    assertThat(person.changes.getPropertyChangeListeners()).isEmpty();
  }

  @Test
  void aSwingComponentIsABean() {
    JLabel label = new JLabel("a");
    logging(Bridges.fromBean(label, "text", JLabel::getText));

    label.setText("b");

    assertThat(log).containsExactly("a", "b");
  }

  @Test
  void aMisspeltPropertyOrAnObjectThatIsNoBeanIsRefused() {
    assertThatThrownBy(() -> Bridges.fromBean(new Person(), "nmae", Person::getName))
        .hasMessageContainingAll("'nmae'", "[name]");
    assertThatThrownBy(() -> Bridges.fromBean("text", "empty", String::isEmpty))
        .hasMessageContaining("addPropertyChangeListener");
  }

  @Test
  void anUnobservedBeanPropertyIsCurrentInABatch() {
    Person person = new Person();
    State<String> name =
        writable(Bridges.fromBean(person, "name", Person::getName), person::setName);

    batch(
        () -> {
          name.update(old -> old + "!");
          name.update(old -> old + "?");
          log.add(name.get());
        });

    assertThat(log).containsExactly("Ada!?");
  }

  @Test
  void anItemThatAnErrorOvertakesIsStillTheLastItem() {
    PublishProcessor<Integer> stream = PublishProcessor.create();
    Signal<Integer> latest = Bridges.fromPublisher(0, FlowAdapters.toFlowPublisher(stream));
    Scope readers = scope().onError(log::add);
    Effect first = readers.call(() -> logging(latest));
    Threads.Hold hold = Threads.hold(graph, () -> {});

    stream.onNext(4);
    stream.onError(boom);
    hold.release();
    first.close();
    readers.run(() -> logging(latest));

    assertThat(log).containsExactly(0, boom, 4, boom);
  }
}
