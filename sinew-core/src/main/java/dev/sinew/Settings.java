package dev.sinew;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.internal.Traits;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The options of one call, checked against what that call takes. */
final class Settings {
  enum Kind {
    NAME,
    EQUALITY,
    GUARD;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  static final Set<Kind> FOR_OWNER = EnumSet.of(Kind.NAME);
  static final Set<Kind> FOR_COMPUTED = EnumSet.of(Kind.NAME, Kind.EQUALITY);
  static final Set<Kind> FOR_STATE = EnumSet.of(Kind.NAME, Kind.EQUALITY, Kind.GUARD);

  private static final Settings NONE = new Settings(Map.of());

  private final Map<Kind, Object> given;

  private Settings(Map<Kind, Object> given) {
    this.given = given;
  }

  static Settings of(String method, Set<Kind> allowed, Option<?>[] options) {
    if (required(options, method, "options").length == 0) {
      return NONE;
    }
    Map<Kind, Object> given = new EnumMap<>(Kind.class);
    String problem = null;
    for (Option<?> option : options) {
      Kind kind = required(option, method, "option").kind;
      if (given.put(kind, option.value) != null) {
        problem = " was given the " + kind + " option twice. Remove one.";
      } else if (!allowed.contains(kind)) {
        problem = " takes no " + kind + " option, only " + allowed + ". Remove it.";
      }
    }
    if (problem != null) {
      Object name = given.get(Kind.NAME);
      throw new IllegalArgumentException(
          method + "()" + (name == null ? "" : " for '" + name + "'") + problem);
    }
    return new Settings(given);
  }

  @SuppressWarnings("unchecked") // An equality is given only values of its own node.
  Traits traits() {
    return this == NONE
        ? Traits.NONE
        : new Traits(
            (String) given.get(Kind.NAME),
            (BiPredicate<@Nullable Object, @Nullable Object>) given.get(Kind.EQUALITY),
            (Traits.Guard) given.get(Kind.GUARD));
  }
}
