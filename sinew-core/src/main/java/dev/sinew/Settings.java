package dev.sinew;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.internal.graph.EffectQueue;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.scheduling.Background;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The options of one call, checked against what that call takes. */
final class Settings {
  enum Kind {
    NAME,
    EQUALITY,
    GUARD,
    SCHEDULER,
    IMMEDIATELY,
    ONCE,
    TIMEOUT,
    WORK_ON;

    @Override
    public String toString() {
      return this == WORK_ON ? "workOn" : name().toLowerCase(Locale.ROOT);
    }
  }

  static final Set<Kind> NAME_ONLY = EnumSet.of(Kind.NAME);
  static final Set<Kind> FOR_SCOPE = EnumSet.of(Kind.NAME, Kind.SCHEDULER);
  static final Set<Kind> FOR_COMPUTED = EnumSet.of(Kind.NAME, Kind.EQUALITY);
  static final Set<Kind> FOR_STATE = EnumSet.of(Kind.NAME, Kind.EQUALITY, Kind.GUARD);

  static final Set<Kind> FOR_TIMED = EnumSet.of(Kind.NAME, Kind.EQUALITY, Kind.SCHEDULER);
  static final Set<Kind> FOR_WATCH =
      EnumSet.of(Kind.NAME, Kind.EQUALITY, Kind.SCHEDULER, Kind.IMMEDIATELY, Kind.ONCE);
  static final Set<Kind> FOR_FUTURE_TASK =
      EnumSet.of(Kind.NAME, Kind.EQUALITY, Kind.SCHEDULER, Kind.TIMEOUT);
  static final Set<Kind> FOR_TASK =
      EnumSet.of(Kind.NAME, Kind.EQUALITY, Kind.SCHEDULER, Kind.TIMEOUT, Kind.WORK_ON);
  static final Set<Kind> FOR_ASYNC_EFFECT =
      EnumSet.of(Kind.NAME, Kind.SCHEDULER, Kind.TIMEOUT, Kind.WORK_ON);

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

  /**
   * Returns a node's first value. An option there compiles, as any object is a value, but it means
   * that the value was left out.
   */
  static <T extends @Nullable Object> T initial(String method, T value) {
    if (value instanceof Option<?> option) {
      throw new IllegalArgumentException(
          method
              + "() was given the "
              + option.kind
              + " option as its first value. Pass a value, or null, first and the options last, as in"
              + " state(0, named(\"count\")).");
    }
    return value;
  }

  boolean has(Kind kind) {
    return given.containsKey(kind);
  }

  /** The scheduler queue of the scheduler option, if that was given. */
  @Nullable EffectQueue queue(Engine engine) {
    return given.get(Kind.SCHEDULER) instanceof Executor executor
        ? engine.queueFor(executor)
        : null;
  }

  /** What keeps time: the scheduler that was given or is inherited, if it has a clock. */
  Scheduler time(Engine engine) {
    EffectQueue queue = has(Kind.SCHEDULER) ? queue(engine) : engine.inheritedQueue();
    return queue != null && queue.executor() instanceof Scheduler scheduler
        ? scheduler
        : Alarm.SYSTEM_TIME;
  }

  Executor workExecutor() {
    return given.get(Kind.WORK_ON) instanceof Executor executor ? executor : Background.EXECUTOR;
  }

  @Nullable Duration timeout() {
    return (Duration) given.get(Kind.TIMEOUT);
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
