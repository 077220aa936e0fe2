package dev.sinew;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * The rules with none of the engine: it keeps the states' values and works out all else from
 * nothing. It does not choose the order of runs. It judges each run and each read as they happen,
 * and after each step, whether any run is missing.
 */
final class NaiveTwin {
  /** Stands for the value of a computed that throws. */
  static final int FAILS = -1;

  /** Reads {@code test}, and then one list or the other. Nodes are known by their number. */
  record Formula(int test, List<Integer> ifEven, List<Integer> ifOdd, int modulus, int failsOn) {
    int evaluate(IntUnaryOperator read) {
      int sum = read.applyAsInt(test);
      if (sum == FAILS) {
        return FAILS;
      }
      for (int node : sum % 2 == 0 ? ifEven : ifOdd) {
        int value = read.applyAsInt(node);
        if (value == FAILS) {
          return FAILS;
        }
        sum += value;
      }
      return sum % modulus == failsOn ? FAILS : sum % modulus;
    }
  }

  /** What the twin knows of one computed or effect. */
  static final class Reader {
    final Reader owner;
    Map<Integer, Integer> read = new HashMap<>();
    boolean mayRun = true;
    boolean closed;

    Reader(Reader owner) {
      this.owner = owner;
    }
  }

  final Map<Integer, Integer> states = new HashMap<>();
  final Map<Integer, Formula> formulas = new HashMap<>();
  final List<Reader> effects = new ArrayList<>();
  final List<Reader> computeds = new ArrayList<>();

  /** Kept, not thrown, since the engine would treat an exception as the program's own. */
  final List<String> faults = new ArrayList<>();

  /** A node that is reached again on the way to its own value is in a cycle, and so fails. */
  int value(int node) {
    return value(node, new HashMap<>());
  }

  private int value(int node, Map<Integer, Integer> known) {
    Integer value = states.containsKey(node) ? states.get(node) : known.putIfAbsent(node, FAILS);
    if (value == null) {
      value = formulas.get(node).evaluate(source -> value(source, known));
      known.put(node, value);
    }
    return value;
  }

  private boolean isOutOfDate(Reader reader, Map<Integer, Integer> known) {
    return reader.read.entrySet().stream()
        .anyMatch(read -> value(read.getKey(), known) != read.getValue());
  }

  /** The engine may look at the values now, so what differs now is a change, even if undone. */
  void look() {
    Map<Integer, Integer> known = new HashMap<>();
    Stream.concat(effects.stream(), computeds.stream())
        .forEach(reader -> reader.mayRun |= isOutOfDate(reader, known));
  }

  void startRun(Reader reader) {
    look();
    expect(reader.mayRun, "a run with no change");
    expect(!reader.closed, "a run of a closed effect");
    reader.read = new HashMap<>();
    reader.mayRun = false;
  }

  void startRerun(Reader effect) {
    for (Reader owner = effect.owner; owner != null; owner = owner.owner) {
      expect(!isOutOfDate(owner, new HashMap<>()), "a run before that of a stale owner");
    }
  }

  void judgeRead(Reader reader, int node, int value) {
    expect(value == value(node), "node " + node + " gave " + value + ", not " + value(node));
    if (reader != null) {
      reader.read.putIfAbsent(node, value);
    }
    look();
  }

  /** {@code settled} says that no scheduler has work left, so that no run can still be due. */
  void endStep(boolean settled) {
    effects.removeIf(effect -> effect.closed);
    look();
    for (Reader effect : effects) {
      expect(!settled || !effect.read.isEmpty(), "an effect that never ran");
      expect(!settled || !isOutOfDate(effect, new HashMap<>()), "an effect that missed a change");
    }
  }

  /** Gives what puts everything back as it is now, so that a rollback excuses no later run. */
  Runnable snapshot() {
    look();
    Map<Integer, Integer> values = new HashMap<>(states);
    List<Runnable> restore = new ArrayList<>(List.of(() -> states.putAll(values)));
    for (Reader reader : Stream.concat(effects.stream(), computeds.stream()).toList()) {
      Map<Integer, Integer> read = reader.read;
      boolean mayRun = reader.mayRun;
      restore.add(
          () -> {
            reader.read = read;
            reader.mayRun = mayRun;
          });
    }
    return () -> restore.forEach(Runnable::run);
  }

  void expect(boolean holds, String fault) {
    if (!holds) {
      faults.add(fault);
    }
  }
}
