package dev.sinew.json;

import dev.sinew.store.Store;
import dev.sinew.store.declaration.Types;
import java.io.File;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.MonthDay;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Currency;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** Makes a value of any type that {@link RandomTypes} writes, with a liking for the odd ones. */
final class RandomValues {
  private final Random random;

  RandomValues(Random random) {
    this.random = random;
  }

  /** Sets each property of a store's object. */
  void fill(Class<?> type, Object object) {
    settersOf(type).forEach(setter -> set(setter, object));
  }

  static List<Method> settersOf(Class<?> type) {
    return Stream.of(type.getMethods())
        .filter(method -> method.getParameterCount() == 1)
        .sorted(Comparator.comparing(Method::getName))
        .toList();
  }

  void set(Method setter, Object object) {
    try {
      setter.invoke(object, orNull(setter.getGenericParameterTypes()[0]));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(setter.toString(), e);
    }
  }

  Object orNull(Type type) {
    Class<?> raw = Types.raw(type);
    boolean mayBeNull = !raw.isPrimitive() && !raw.getSimpleName().startsWith("Optional");
    return mayBeNull && random.nextInt(8) == 0 ? null : of(type);
  }

  Object of(Type type) {
    Class<?> raw = Types.boxed(Types.raw(type));
    if (raw == List.class || raw == Set.class) {
      Collection<Object> items = raw == List.class ? new ArrayList<>() : new LinkedHashSet<>();
      for (int i = random.nextInt(4); i > 0; i--) {
        items.add(
            raw == List.class ? orNull(Types.argument(type, 0)) : of(Types.argument(type, 0)));
      }
      return items;
    } else if (raw == Map.class) {
      Map<Object, Object> map = new LinkedHashMap<>();
      for (int i = random.nextInt(4); i > 0; i--) {
        map.put(of(Types.argument(type, 0)), orNull(Types.argument(type, 1)));
      }
      return map;
    } else if (raw == Optional.class) {
      return Optional.ofNullable(orNull(Types.argument(type, 0)));
    } else if (raw.isArray()) {
      Object array = Array.newInstance(raw.getComponentType(), random.nextInt(3));
      for (int i = 0; i < Array.getLength(array); i++) {
        Array.set(array, i, of(raw.getComponentType()));
      }
      return array;
    } else if (raw.isEnum()) {
      return pick((Object[]) raw.getEnumConstants());
    }
    try {
      return raw.getClassLoader() == null ? ofTheJdk(raw) : ofTheUser(type, raw);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type.toString(), e);
    }
  }

  private Object ofTheUser(Type type, Class<?> raw) throws ReflectiveOperationException {
    if (raw.isSealed()) {
      return of((Class<?>) pick((Object[]) raw.getPermittedSubclasses()));
    } else if (raw.isInterface()) {
      Class<?> actual =
          random.nextInt(3) == 0
              ? Class.forName(raw.getName() + "Plus", true, raw.getClassLoader())
              : raw;
      return Store.create(actual, object -> fill(actual, object));
    } else if (raw.isRecord()) {
      return raw.getDeclaredConstructors()[0].newInstance(
          Stream.of(raw.getRecordComponents())
              .map(component -> orNull(Types.resultOf(component.getAccessor(), type)))
              .toArray());
    }
    Object bean = raw.getConstructor().newInstance();
    for (Field field : raw.getFields()) {
      field.set(bean, orNull(field.getGenericType()));
    }
    return bean;
  }

  @SuppressWarnings("JavaUtilDate")
  private Object ofTheJdk(Class<?> type) {
    ZonedDateTime time =
        Instant.ofEpochSecond(random.nextInt() & 0x7FFF_FFFF, (Integer) pick(0, 5_000_000, 1))
            .atZone(ZoneId.of((String) pick("Europe/Paris", "UTC", "Z", "-03:30", "Asia/Kolkata")));
    long whole = random.nextLong() >> random.nextInt(64);
    return switch (type.getSimpleName()) {
      case "String" ->
          pick("", "a/b~", "NaN", "1", "2026-01-01", "\"\\\n", "\uD800", "@type", " x ");
      case "Character" -> pick('x', '\0', '"', ' ', '\uDC00', '1');
      case "Boolean" -> random.nextBoolean();
      case "Byte" -> (byte) whole;
      case "Short" -> (short) whole;
      case "Integer" -> (int) whole;
      case "Long" -> whole;
      case "Float" -> pick(Float.intBitsToFloat(random.nextInt()), -0f, Float.NaN, (float) whole);
      case "Double" ->
          pick(Double.longBitsToDouble(random.nextLong()), -0.0, 1 / 0.0, 0.5, (double) whole);
      case "BigInteger" -> BigInteger.valueOf(whole).shiftLeft(random.nextInt(70));
      case "BigDecimal" -> BigDecimal.valueOf(whole, random.nextInt(30) - 5);
      case "OptionalInt" -> pick(OptionalInt.empty(), OptionalInt.of((int) whole));
      case "OptionalLong" -> pick(OptionalLong.empty(), OptionalLong.of(whole));
      case "OptionalDouble" -> pick(OptionalDouble.empty(), OptionalDouble.of(whole / 3.0));
      case "UUID" -> new UUID(whole, random.nextLong());
      case "URI" -> URI.create((String) pick("urn:a:b", "../x?y#z"));
      case "Path" -> Path.of((String) pick("notes/a b.txt", "/srv/x", "..", "", "c:d", "100%"));
      case "File" -> new File((String) pick("notes/a b.txt", "/srv/x"));
      case "Locale" -> Locale.forLanguageTag((String) pick("de-DE", "en", "zh-Hant-TW"));
      case "Currency" -> Currency.getInstance((String) pick("EUR", "JPY"));
      case "Instant" -> time.toInstant();
      case "Date" -> Date.from(time.toInstant());
      case "LocalDate" -> time.toLocalDate();
      case "LocalTime" -> time.toLocalTime();
      case "LocalDateTime" -> time.toLocalDateTime();
      case "OffsetTime" -> time.toOffsetDateTime().toOffsetTime();
      case "OffsetDateTime" -> time.toOffsetDateTime();
      case "ZonedDateTime" -> time;
      case "Duration" -> Duration.ofNanos(whole);
      case "Period" -> Period.of(random.nextInt(3), -random.nextInt(20), random.nextInt(50));
      case "Year" -> Year.of(random.nextInt(12_000) - 100);
      case "YearMonth" -> YearMonth.from(time);
      case "MonthDay" -> MonthDay.from(time);
      case "ZoneId" -> time.getZone();
      case "ZoneOffset" -> time.getOffset();
      default -> throw new IllegalArgumentException(type.toString());
    };
  }

  private Object pick(Object... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
