package dev.sinew.json.values;

import static java.util.stream.Collectors.toMap;

import dev.sinew.store.transfer.ValueException;
import java.io.File;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Currency;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The types that a file may name for an untyped place: plain ones of the JDK, enums, and the
 * classes that the store has examples of. A file cannot have any other class made.
 */
public record AllowedTypes(Map<String, Class<?>> examples) {
  private static final Map<String, Class<?>> OF_THE_JDK =
      Stream.<Class<?>>of(
              List.class,
              Set.class,
              Map.class,
              String.class,
              Character.class,
              Boolean.class,
              Byte.class,
              Short.class,
              Integer.class,
              Long.class,
              Float.class,
              Double.class,
              BigInteger.class,
              BigDecimal.class,
              byte[].class,
              int[].class,
              long[].class,
              double[].class,
              String[].class,
              Instant.class,
              LocalDate.class,
              LocalTime.class,
              LocalDateTime.class,
              OffsetTime.class,
              OffsetDateTime.class,
              ZonedDateTime.class,
              Duration.class,
              Period.class,
              Year.class,
              YearMonth.class,
              MonthDay.class,
              ZoneId.class,
              ZoneOffset.class,
              Date.class,
              UUID.class,
              URI.class,
              Path.class,
              File.class,
              Locale.class,
              Currency.class,
              Optional.class,
              OptionalInt.class,
              OptionalLong.class,
              OptionalDouble.class)
          .collect(toMap(Class::getSimpleName, type -> type));

  public String nameOf(Class<?> type) {
    String name =
        OF_THE_JDK.get(type.getSimpleName()) == type ? type.getSimpleName() : type.getName();
    if (find(name) != type) {
      throw new ValueException(
          "this "
              + type.getSimpleName()
              + " is in an untyped place, and would load as plain JSON. Declare its type in a store"
              + " interface, or give the store's initial data a value of this class.");
    }
    return name;
  }

  public @Nullable Class<?> find(String name) {
    Class<?> known = OF_THE_JDK.getOrDefault(name, examples.get(name));
    return known != null
        ? known
        : named(name, AllowedTypes.class.getClassLoader())
            .filter(Class::isEnum)
            .findFirst()
            .orElse(null);
  }

  /**
   * Returns the allowed classes with this name. They are not initialised, so a name in a file runs
   * no code.
   */
  public static Stream<Class<?>> named(String name, @Nullable ClassLoader first) {
    return Stream.of(first, Thread.currentThread().getContextClassLoader())
        .flatMap(
            loader -> {
              try {
                return Stream.<Class<?>>of(Class.forName(name, false, loader));
              } catch (ClassNotFoundException | LinkageError e) {
                return Stream.empty();
              }
            });
  }
}
