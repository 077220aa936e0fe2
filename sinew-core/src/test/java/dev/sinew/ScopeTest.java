package dev.sinew;

import static dev.sinew.Option.named;
import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.detachedScope;
import static dev.sinew.Signals.inject;
import static dev.sinew.Signals.onCleanup;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.untracked;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class ScopeTest extends GraphFixture {
  private static final Key<String> THEME = Key.of("theme");

  @Test
  void codeRunInAScopeLaterGivesItsResultTracksNothingAndIsOwnedByIt() {
    State<Integer> n = state(0);
    Scope scope = scope();
    logging(
        () ->
            scope.call(
                () -> {
                  logging(() -> "inner " + n.get());
                  return "outer " + n.get();
                }));

    n.set(1);
    scope.close();
    n.set(2);

    assertThat(log).containsExactly("inner 0", "outer 0", "inner 1");
  }

  @Test
  void aScopesBodyIsNoBatchAndDoesNotHoldTheGraph() {
    State<Integer> n = state(0);

    scope(
        () -> {
          logging(n);
          n.set(1);
          Threads.run(
              () -> {
                n.set(2);
                return null;
              });
          log.add("end");
        });

    assertThat(log).containsExactly(0, 1, 2, "end");
  }

  @Test
  void aBatchInAScopeKeepsTheOwner() {
    State<Integer> n = state(0);

    scope(() -> batch(() -> untracked(() -> logging(n)))).close();
    n.set(1);

    assertThat(log).containsExactly(0);
  }

  @Test
  void aScopeWhoseBodyThrowsIsClosed() {
    RuntimeException failure = new RuntimeException();
    RuntimeException second = new RuntimeException();

    assertThatThrownBy(
            () ->
                scope(
                    () -> {
                      onCleanup(() -> log.add("closed"));
                      onCleanup(() -> raise(second));
                      throw failure;
                    }))
        .isSameAs(failure)
        .hasSuppressedException(second);

    assertThat(log).containsExactly("closed");
  }

  @Test
  void aDetachedScopeOutlivesTheCurrentOwner() {
    State<Integer> n = state(0);
    Scope outer = scope();
    Scope detached = outer.call(() -> detachedScope());
    detached.run(() -> logging(n));

    outer.close();
    n.set(1);
    detached.close();
    n.set(2);

    assertThat(log).containsExactly(0, 1);
  }

  @Test
  void aScopeClosesAnyResourceAndWrapsACheckedException() {
    Scope scope = scope(named("files"));
    IOException failure = new IOException();
    AutoCloseable first = () -> log.add("first");
    assertThat(scope.own(first)).isSameAs(first);
    scope.own(
        () -> {
          throw failure;
        });

    assertThatThrownBy(scope::close)
        .hasMessageContaining("Scope 'files'")
        .cause()
        .isSameAs(failure);

    assertThat(log).containsExactly("first");
  }

  @Test
  void theNearestProvidedValueIsInjectedThroughEffectsAndComputeds() {
    State<Integer> n = state(0);
    Scope outer = scope().provide(THEME, "light");
    Computed<String> themed = outer.call(() -> computed(() -> inject(THEME) + n.get()));
    outer.run(
        () ->
            scope()
                .provide(THEME, "dark")
                .run(() -> logging(() -> inject(THEME) + " " + themed.get())));

    n.set(1);
    outer.close();
    n.set(2);

    assertThat(log).containsExactly("dark light0", "dark light1");
    assertThat(themed.get()).isEqualTo("light2");
  }

  @Test
  void aKeyThatNobodyProvidesGivesItsFallbackOrSaysWhatToDo() {
    Scope other = scope(named("other")).provide(Key.of("theme"), "another key");

    assertThat(inject(Key.of("size", 12))).isEqualTo(12);
    assertThatThrownBy(() -> other.run(() -> inject(THEME)))
        .hasMessageContainingAll("Key 'theme'", "Scope 'other'", "provide()");
  }
}
