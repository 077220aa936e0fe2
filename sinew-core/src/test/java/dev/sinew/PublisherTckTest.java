package dev.sinew;

import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.reactivestreams.tck.TestEnvironment;
import org.reactivestreams.tck.flow.FlowPublisherVerification;

/** Runs the Reactive Streams TCK's required rules. One that the TCK skips counts as a failure. */
class PublisherTckTest {
  @TestFactory
  List<DynamicTest> thePublisherKeepsTheRequiredRules() {
    List<DynamicTest> rules =
        Arrays.stream(Verification.class.getMethods())
            .filter(
                rule ->
                    rule.getName().startsWith("required_")
                        || rule.getName().startsWith("stochastic_"))
            .sorted(Comparator.comparing(Method::getName))
            .map(rule -> DynamicTest.dynamicTest(rule.getName(), () -> run(rule)))
            .toList();
    assertThat(rules).hasSizeGreaterThan(20);
    return rules;
  }

  private static void run(Method rule) throws Throwable {
    Verification verification = new Verification();
    verification.setUp();
    try {
      rule.invoke(verification);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  private static final class Verification extends FlowPublisherVerification<Long> {
    private final Graph graph = Graph.create("tck");

    Verification() {
      super(new TestEnvironment(500, 50), 300);
    }

    /** The TCK wants a given number of items, so the signal moves on as each one is taken. */
    @Override
    public Flow.Publisher<Long> createFlowPublisher(long count) {
      return subscriber -> {
        Scope owner = graph.scope();
        State<Long> item = owner.call(() -> state(0L));
        Flow.Publisher<Long> publisher = owner.call(() -> Bridges.toPublisher(item));
        if (count == 0) {
          owner.close();
        }
        publisher.subscribe(
            subscriber == null
                ? null
                : new Stepping(
                    subscriber,
                    taken -> {
                      if (taken + 1 < count) {
                        item.set(taken + 1);
                      } else {
                        owner.close();
                      }
                    }));
      };
    }

    @Override
    public Flow.Publisher<Long> createFailedFlowPublisher() {
      return graph.batch(
          () -> Bridges.<Long>toPublisher(() -> GraphFixture.raise(new RuntimeException())));
    }
  }

  /** Passes every call on unchanged, so that it is the real publisher that the TCK judges. */
  private record Stepping(Flow.Subscriber<? super Long> tck, Consumer<Long> afterItem)
      implements Flow.Subscriber<Long> {
    @Override
    public void onSubscribe(Flow.Subscription subscription) {
      tck.onSubscribe(subscription);
    }

    @Override
    public void onNext(Long item) {
      tck.onNext(item);
      afterItem.accept(item);
    }

    @Override
    public void onError(Throwable failure) {
      tck.onError(failure);
    }

    @Override
    public void onComplete() {
      tck.onComplete();
    }
  }
}
