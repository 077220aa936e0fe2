package dev.sinew;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.internal.graph.Context;
import dev.sinew.internal.graph.Owner;
import org.jspecify.annotations.Nullable;

/**
 * Names a value that a scope provides to the code inside it.
 *
 * <pre>{@code
 * static final Key<Locale> LOCALE = Key.of("locale", Locale.ROOT);
 *
 * scope().provide(LOCALE, Locale.UK).run(() -> System.out.println(inject(LOCALE)));
 * }</pre>
 *
 * <p>Keys are compared by identity. The name is only for messages.
 *
 * @param <T> the type of the value
 */
public final class Key<T> {
  private final String name;
  private final @Nullable T fallback;

  private Key(String name, @Nullable T fallback) {
    this.name = required(name, "Key.of", "name");
    this.fallback = fallback;
  }

  /** Makes a key that some scope must provide. */
  public static <T> Key<T> of(String name) {
    return new Key<>(name, null);
  }

  /** Makes a key with a value for where no scope provides one. */
  public static <T> Key<T> of(String name, T fallback) {
    return new Key<>(name, required(fallback, "Key.of", "fallback"));
  }

  T valueIn(@Nullable Owner owner) {
    Context context = owner == null ? null : owner.context();
    @SuppressWarnings("unchecked") // Scope.provide takes only a T for this key.
    T provided = context == null ? null : (T) context.find(this);
    if (provided != null) {
      return provided;
    }
    if (fallback != null) {
      return fallback;
    }
    throw new IllegalStateException(
        "No scope provides "
            + this
            + (owner == null ? " here, outside any owner" : " to " + owner)
            + ". Call provide() on a scope and run this code in it, or give the key a fallback.");
  }

  @Override
  public String toString() {
    return "Key '" + name + "'";
  }
}
