package dev.sinew.examples.sheet;

import static dev.sinew.Option.named;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.state;

import dev.sinew.Signal;
import dev.sinew.State;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The cells. There is no code for dependencies, order, cycles or caching: computeds bring those.
 */
public final class Sheet {
  /** What a cell displays, and if it has failed, why. */
  record Shown(String text, String problem) {}

  final class Cell {
    final String name;
    final State<String> text;
    final Signal<Shown> shown;
    private final Signal<BigDecimal> number;

    Cell(String name) {
      this.name = name;
      text = state("", named("text of " + name));
      number = computed(this::calculate, named(name));
      shown = computed(this::show, named("display of " + name));
    }

    /** A label counts as zero. */
    private BigDecimal calculate() {
      String now = text.get().strip();
      if (now.startsWith("=")) {
        return Formula.evaluate(now.substring(1), other -> cell(other).number.get());
      }
      return now.matches("-?[0-9]{0,30}\\.?[0-9]{1,30}") ? new BigDecimal(now) : BigDecimal.ZERO;
    }

    private Shown show() {
      if (!text.get().strip().startsWith("=")) {
        return new Shown(text.get(), "");
      }
      try {
        BigDecimal value = number.get().stripTrailingZeros();
        return new Shown(
            Math.abs(value.scale()) < 20 ? value.toPlainString() : value.toString(), "");
      } catch (RuntimeException failure) { // Its own, a source's, or Sinew's for a cycle.
        return new Shown("#error", String.valueOf(failure.getMessage()));
      }
    }
  }

  public final List<String> columns;
  public final List<Integer> rows;
  private final Map<String, Cell> cells;

  public Sheet(int width, int firstRow, int lastRow) {
    columns = IntStream.range(0, width).mapToObj(i -> Character.toString('A' + i)).toList();
    rows = IntStream.rangeClosed(firstRow, lastRow).boxed().toList();
    cells =
        rows.stream()
            .flatMap(row -> columns.stream().map(column -> new Cell(column + row)))
            .collect(Collectors.toUnmodifiableMap(cell -> cell.name, cell -> cell));
  }

  public State<String> text(String name) {
    return cell(name).text;
  }

  public String shown(String name) {
    return cell(name).shown.get().text();
  }

  Cell cell(String name) {
    Cell cell = cells.get(name);
    if (cell == null) {
      throw new IllegalArgumentException("There is no cell " + name + ".");
    }
    return cell;
  }
}
