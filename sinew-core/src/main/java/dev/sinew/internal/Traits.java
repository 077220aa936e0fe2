package dev.sinew.internal;

import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a node was made with. Most nodes have none of it and share {@link #NONE}, which keeps them
 * small.
 *
 * @param name null for a generated label
 * @param equality null for {@code Objects.equals}
 * @param guard null to accept every value
 */
public record Traits(
    @Nullable String name,
    @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality,
    @Nullable Guard guard) {

  public static final Traits NONE = new Traits(null, null, null);

  /** A test that each value must pass, and the words for one that does not. */
  public record Guard(Predicate<@Nullable Object> test, String requirement) {}
}
