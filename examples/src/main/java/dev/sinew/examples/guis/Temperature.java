package dev.sinew.examples.guis;

import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.ui.Converter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One state, and another that is worked out from it both ways. */
@SuppressWarnings("NullAway") // On JDK 17 it misses the nullable bounds in class files.
final class Temperature {
  private static final Converter<Double> EXACT =
      Converter.number(Double.class, Locale.getDefault());
  static final Converter<Double> DEGREES =
      Converter.of(value -> EXACT.format(Math.rint(value * 100) / 100), EXACT::parse);

  /** Null until something is entered. */
  final State<@Nullable Double> celsius = Signals.<@Nullable Double>state(null);

  final State<@Nullable Double> fahrenheit =
      Signals.<@Nullable Double>writable(
          () -> celsius.get() == null ? null : celsius.get() * 9 / 5 + 32,
          degrees -> celsius.set((degrees - 32) * 5 / 9));
}
