package dev.sinew.web.template;

import dev.sinew.store.Stores;
import dev.sinew.store.declaration.Types;
import dev.sinew.web.expression.ExpressionException;
import dev.sinew.web.expression.MemberAccess;
import dev.sinew.web.expression.Typing;
import dev.sinew.web.expression.Values;
import dev.sinew.web.wire.Json;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a z-hook is given into JSON. It takes only plain data, so that no getter of an entity
 * sends more than was meant.
 */
final class HookData {
  private static final int DEEPEST = 50;
  private static final List<Class<?>> PLAIN =
      List.of(
          Boolean.class,
          Number.class,
          CharSequence.class,
          Character.class,
          Enum.class,
          Temporal.class,
          UUID.class,
          Iterable.class,
          Map.class,
          Record.class);

  private HookData() {}

  /** An interface may be a store's, which only a run can tell. */
  static void check(Type type) {
    Class<?> raw = Types.raw(type);
    if (raw == Object.class || raw.isArray()) {
      return;
    } else if (Typing.is(type, Iterable.class)) {
      Type item = Typing.argument(type, Iterable.class, 0);
      if (Types.raw(item) != raw) {
        check(Typing.open(item));
      }
    } else if (!raw.isInterface() && PLAIN.stream().noneMatch(each -> Typing.is(type, each))) {
      throw refusal(raw);
    }
  }

  static String json(@Nullable Object value) {
    Object plain = plain(value, 0);
    return plain == null ? "null" : Json.write(plain);
  }

  /** Its reads are tracked. */
  private static @Nullable Object plain(@Nullable Object given, int depth) {
    Object value = Values.open(given);
    if (depth > DEEPEST) {
      throw new ExpressionException(
          "This data is nested too deeply, or leads back to itself. Give only what the hook needs.");
    } else if (value == null || value instanceof Boolean || value instanceof Number) {
      return value;
    } else if (value instanceof Map<?, ?> map) {
      Map<String, @Nullable Object> entries = new LinkedHashMap<>();
      map.forEach((key, each) -> entries.put(text(key), plain(each, depth + 1)));
      return entries;
    } else if (value instanceof Iterable || value.getClass().isArray()) {
      List<@Nullable Object> items = new ArrayList<>();
      Values.items(value).forEach(each -> items.add(plain(each, depth + 1)));
      return items;
    } else if (value instanceof Record) {
      Map<String, @Nullable Object> parts = new LinkedHashMap<>();
      for (RecordComponent component : value.getClass().getRecordComponents()) {
        Method accessor = component.getAccessor();
        accessor.setAccessible(true);
        parts.put(component.getName(), plain(MemberAccess.invoke(accessor, value), depth + 1));
      }
      return parts;
    } else if (Stores.isLive(value)) {
      Stores.trackDeep(value);
      return plain(Stores.data(value), depth + 1);
    } else if (PLAIN.stream().noneMatch(each -> each.isInstance(value))) {
      throw refusal(value.getClass());
    }
    return text(value);
  }

  private static String text(@Nullable Object value) {
    return value instanceof Enum<?> constant ? constant.name() : String.valueOf(value);
  }

  private static ExpressionException refusal(Class<?> type) {
    return new ExpressionException(
        "A hook cannot be sent the type "
            + type.getSimpleName()
            + ". Give it a record, a list, or a map such as {title: title}.");
  }
}
