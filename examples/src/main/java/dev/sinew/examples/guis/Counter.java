package dev.sinew.examples.guis;

import static dev.sinew.Signals.state;

import dev.sinew.State;

final class Counter {
  final State<Integer> count = state(0);

  void increment() {
    count.update(n -> n + 1);
  }
}
