package dev.sinew.json.values;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What Sinew's other modules need of a {@code JsonOptions}, whose fields they cannot see.
 *
 * @param reader reads a kept file, and returns what loads that into a store
 */
public record OptionsAccess(
    ValueMapper values, Migrations migrations, BiFunction<Object, Path, Runnable> reader) {
  private static volatile @Nullable Function<Object, OptionsAccess> opener;

  /** Called as the class of options is initialised. */
  public static void setOpener(Function<Object, OptionsAccess> given) {
    opener = given;
  }

  public static OptionsAccess of(Object options) {
    return requireNonNull(opener).apply(options);
  }
}
