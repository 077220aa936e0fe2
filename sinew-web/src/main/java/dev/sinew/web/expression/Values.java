package dev.sinew.web.expression;

import static java.util.Objects.requireNonNull;

import dev.sinew.Signal;
import dev.sinew.store.Store;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the operators do at run time. */
public final class Values {
  private Values() {}

  /** Takes off any signals, optionals and stores. Reading the signals is tracked. */
  public static @Nullable Object open(@Nullable Object value) {
    Object opened = openToStore(value);
    return opened instanceof Store<?> store ? store.state() : opened;
  }

  static @Nullable Object openToStore(@Nullable Object value) {
    if (value instanceof Signal<?> signal) {
      return openToStore(signal.get());
    }
    return value instanceof Optional<?> optional ? openToStore(optional.orElse(null)) : value;
  }

  /** All is true but null, false, zero, and a text, a collection or a map that is empty. */
  public static boolean isTrue(@Nullable Object value) {
    if (value instanceof Boolean truth) {
      return truth;
    } else if (value instanceof Number number) {
      return number.doubleValue() != 0;
    } else if (value instanceof CharSequence text) {
      return !text.isEmpty();
    } else if (value instanceof Collection<?> items) {
      return !items.isEmpty();
    }
    return value instanceof Map<?, ?> map ? !map.isEmpty() : value != null;
  }

  /** Null is empty, and a number has no exponent. */
  public static String text(@Nullable Object value) {
    if (value instanceof String || value instanceof Integer || value instanceof Long) {
      return value.toString();
    } else if (value instanceof Number number && isFinite(number)) {
      BigDecimal decimal = decimal(number);
      decimal = number instanceof BigDecimal ? decimal : decimal.stripTrailingZeros();
      return Math.abs((long) decimal.scale()) > Conversions.MOST_DIGITS
          ? decimal.toString()
          : decimal.toPlainString();
    }
    return value == null ? "" : value.toString();
  }

  /** Numbers are compared by value, and an enum equals its name. */
  public static boolean equal(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Number x && b instanceof Number y) {
      return compare(x, y) == 0;
    } else if (a instanceof Enum<?> constant && b instanceof String) {
      return constant.name().equals(b);
    }
    return (a instanceof String && b instanceof Enum) ? equal(b, a) : Objects.equals(a, b);
  }

  /** Nothing is in order with null. */
  public static boolean inOrder(String operator, @Nullable Object a, @Nullable Object b) {
    if (a == null || b == null) {
      return false;
    }
    int order = compare(a, b);
    return order == 0 ? operator.endsWith("=") : (order < 0) == operator.startsWith("<");
  }

  @SuppressWarnings("unchecked") // The other value has just been converted to the same class.
  private static int compare(Object a, Object b) {
    if (a instanceof Integer x && b instanceof Integer y) {
      return x.compareTo(y);
    } else if (a instanceof Number x && b instanceof Number y) {
      return isFinite(x) && isFinite(y)
          ? decimal(x).compareTo(decimal(y))
          : Double.compare(x.doubleValue(), y.doubleValue());
    } else if (a instanceof String && !(b instanceof String)) {
      return -Integer.signum(compare(b, a));
    } else if (a instanceof Comparable) {
      Class<?> type = a instanceof Enum<?> constant ? constant.getDeclaringClass() : a.getClass();
      return ((Comparable<Object>) a).compareTo(requireNonNull(Conversions.coerce(b, type)));
    }
    throw new ExpressionException(a.getClass().getSimpleName() + " has no order.");
  }

  /** Null has none, and a map has its entries. */
  public static Iterable<?> items(@Nullable Object value) {
    if (value instanceof Iterable<?> items) {
      return items;
    } else if (value instanceof Map<?, ?> map) {
      // Copies, since the value of a live entry would change under whoever compares it.
      return map.entrySet().stream().map(AbstractMap.SimpleImmutableEntry::new).toList();
    } else if (value == null) {
      return List.of();
    } else if (value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList();
    }
    throw new ExpressionException(value.getClass().getSimpleName() + " has no items.");
  }

  /** A float or a double counts as the digits that it prints as. */
  static BigDecimal decimal(Number number) {
    return number instanceof BigDecimal decimal ? decimal : new BigDecimal(number.toString());
  }

  static boolean isFinite(Number number) {
    return !isFloating(number) || Double.isFinite(number.doubleValue());
  }

  static boolean isFloating(Number number) {
    return number instanceof Double || number instanceof Float;
  }
}
