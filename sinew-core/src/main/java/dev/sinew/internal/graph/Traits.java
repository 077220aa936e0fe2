package dev.sinew.internal.graph;

import static dev.sinew.internal.Arguments.required;

import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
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

  public static final BiPredicate<@Nullable Object, @Nullable Object> IDENTITY =
      (before, now) -> before == now;

  /** Null until there is a live collection, so a program with none pays nothing. */
  private static volatile @Nullable Predicate<Object> liveness;

  /** Set by the public class of options, whose fields other modules cannot see. */
  private static volatile Function<Object, @Nullable Object> optionReader = option -> null;

  public static void setOptionReader(Function<Object, @Nullable Object> reader) {
    optionReader = reader;
  }

  /** The traits of an equality option, for a method of another module that takes only that. */
  @SuppressWarnings("unchecked") // An equality is given only values of the type that it is for.
  public static Traits ofEquality(String method, Object option) {
    if (optionReader.apply(required(option, method, "equality"))
        instanceof BiPredicate<?, ?> test) {
      return new Traits(null, (BiPredicate<@Nullable Object, @Nullable Object>) test, null);
    }
    throw new IllegalArgumentException(
        method
            + "() takes an equality, such as Option.identityEquality(), but got "
            + option
            + ".");
  }

  /** Says which collections are the same object before and after an edit. */
  public static void setLiveness(Predicate<Object> test) {
    liveness = test;
  }

  /** The tests for a class come first: they are the cheapest, and a write may be waiting. */
  public static boolean isLive(@Nullable Object value) {
    if (!(value instanceof AbstractCollection || value instanceof AbstractMap)) {
      return false;
    }
    Predicate<Object> test = liveness;
    return test != null && test.test(value);
  }

  /** The same name, for a node that serves the named one and holds another kind of value. */
  public Traits nameOnly() {
    return name == null ? NONE : new Traits(name, null, null);
  }

  /** The same name, with an equality for the values of such a node. */
  @SuppressWarnings("unchecked") // The node that gets these traits holds only values of type V.
  public <V> Traits comparing(BiPredicate<V, V> test) {
    return new Traits(
        name, (BiPredicate<@Nullable Object, @Nullable Object>) (BiPredicate<?, ?>) test, null);
  }

  /** The same name, comparing with {@code ==}. */
  public Traits byIdentity() {
    return new Traits(name, IDENTITY, null);
  }

  /** Runs the user's code, so tracking must be off. */
  public boolean equal(@Nullable Object before, @Nullable Object now) {
    if (equality != null) {
      return equality.test(before, now);
    }
    // Two live collections that are equal now may differ later, so one cannot stand for the other.
    // This is Objects.equals written out, so that the JIT sees only the classes that signals hold.
    return before == now
        || (before != null && before.equals(now) && !isLive(before) && !isLive(now));
  }

  /** A test that each value must pass, and the words for one that does not. */
  public record Guard(Predicate<@Nullable Object> test, String requirement) {}
}
