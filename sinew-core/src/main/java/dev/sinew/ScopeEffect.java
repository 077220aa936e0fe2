package dev.sinew;

import dev.sinew.internal.graph.ScopeNode;

/** An effect that is made of several nodes, and ends with their scope. */
final class ScopeEffect implements Effect {
  final ScopeNode scope;

  ScopeEffect(ScopeNode scope) {
    this.scope = scope;
  }

  @Override
  public void close() {
    scope.close();
  }

  @Override
  public boolean isClosed() {
    return scope.isClosed();
  }

  @Override
  public String toString() {
    return scope.toString();
  }
}
