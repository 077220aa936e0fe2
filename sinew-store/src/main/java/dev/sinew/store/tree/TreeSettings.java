package dev.sinew.store.tree;

import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a store's options mean for its tree.
 *
 * @param key the property that items are matched by, where none is marked as the id
 * @param listFace makes what users hold of a list. That class is public lists' superclass too, so
 *     it is above this package
 */
public record TreeSettings(
    @Nullable String name,
    @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality,
    MethodHandles.@Nullable Lookup lookup,
    @Nullable String key,
    Function<ListBranch, Object> listFace,
    List<PropertyEquality> propertyEqualities) {
  /** An equality for the values of one property. */
  public record PropertyEquality(
      PropertyName property, BiPredicate<@Nullable Object, @Nullable Object> test) {}
}
