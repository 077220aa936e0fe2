package dev.sinew;

import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.transaction;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.internal.graph.Ambient;
import dev.sinew.internal.graph.Failures;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * Runs each test in a graph of its own, and fails it if an exception went uncaught unexpectedly.
 */
@ExtendWith(GraphFixture.Isolation.class)
abstract class GraphFixture {
  final Graph graph = Graph.create("test");
  final ManualScheduler manual = new ManualScheduler();
  final List<Object> log = Collections.synchronizedList(new ArrayList<>());

  /** What reached the uncaught-exception handler. A test that expects some takes them out. */
  final BlockingQueue<Throwable> uncaught = new LinkedBlockingQueue<>();

  /** An effect that adds each value of the signal to the log. */
  Effect logging(Supplier<?> signal) {
    return effect(() -> log.add(signal.get()));
  }

  /** Adds the entry to the log and gives the value, for counting the runs of a computed. */
  <T> T logged(Object entry, T value) {
    log.add(entry);
    return value;
  }

  /** Runs the code in a transaction that then fails. */
  static void rolledBack(Runnable code) {
    RuntimeException undo = new RuntimeException("undo");
    assertThatThrownBy(
            () ->
                transaction(
                    () -> {
                      code.run();
                      throw undo;
                    }))
        .isSameAs(undo);
  }

  /** Throws in the place of an expression of any type. */
  @SuppressWarnings({"DoNotCallSuggester", "TypeParameterUnusedInFormals"})
  static <T> T raise(Throwable failure) {
    throw Failures.rethrow(failure);
  }

  static final class Isolation implements InvocationInterceptor {
    @Override
    public void interceptTestMethod(
        Invocation<Void> test,
        ReflectiveInvocationContext<Method> method,
        ExtensionContext context) {
      GraphFixture fixture = (GraphFixture) context.getRequiredTestInstance();
      var before = Thread.getDefaultUncaughtExceptionHandler();
      Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> fixture.uncaught.add(failure));
      try {
        // With no owner, as in a program's main method. A scope would own all that the test makes.
        Ambient.call(fixture.graph.engine, null, () -> proceed(test));
      } finally {
        Thread.setDefaultUncaughtExceptionHandler(before);
      }
      assertThat(fixture.uncaught).isEmpty();
    }

    @Override
    public void interceptTestTemplateMethod(
        Invocation<Void> test,
        ReflectiveInvocationContext<Method> method,
        ExtensionContext context) {
      interceptTestMethod(test, method, context);
    }

    private static Void proceed(Invocation<Void> test) {
      try {
        return test.proceed();
      } catch (Throwable failure) {
        return raise(failure);
      }
    }
  }
}
