package dev.sinew.web.expression;

import dev.sinew.store.declaration.Types;
import java.lang.reflect.Type;
import java.time.temporal.Temporal;
import org.jspecify.annotations.Nullable;

/** Checks the operators that take two values. */
final class Operators {
  private Operators() {}

  static Code binary(String operator, Code left, Code right) {
    return switch (operator) {
      case "&&", "||" ->
          new Code(
              Typing.common(left.type(), right.type()),
              frame -> {
                Object first = left.get(frame);
                return Values.isTrue(first) == operator.equals("||") ? first : right.get(frame);
              });
      case "==", "!=" -> {
        requireComparable(left.type(), right.type(), false);
        yield new Code(
            boolean.class,
            frame -> Values.equal(left.get(frame), right.get(frame)) == operator.equals("=="));
      }
      case "+", "-" -> {
        Type type = sumOf(operator, left.type(), right.type());
        yield new Code(type, frame -> add(operator, type, left.get(frame), right.get(frame)));
      }
      case "*", "/", "%" -> {
        Type same = sumOf(operator, left.type(), right.type());
        yield new Code(
            operator.equals("/") ? Number.class : same,
            frame -> Arithmetic.apply(operator, left.get(frame), right.get(frame)));
      }
      default -> {
        requireComparable(left.type(), right.type(), true);
        yield new Code(
            boolean.class, frame -> Values.inOrder(operator, left.get(frame), right.get(frame)));
      }
    };
  }

  /** Texts are joined even if one is null, which otherwise counts as zero. */
  static Object add(String operator, Type sum, @Nullable Object a, @Nullable Object b) {
    return sum == String.class ? Values.text(a) + Values.text(b) : Arithmetic.apply(operator, a, b);
  }

  static Type sumOf(String operator, Type a, Type b) {
    boolean plus = operator.equals("+");
    if (plus && (Typing.is(a, CharSequence.class) || Typing.is(b, CharSequence.class))) {
      return String.class;
    } else if (plus && (a == Object.class || b == Object.class)) {
      return Object.class;
    } else if (Typing.mayBe(a, Number.class) && Typing.mayBe(b, Number.class)) {
      return a.equals(b) && a != Object.class ? a : Number.class;
    }
    throw new ExpressionException(
        "'"
            + operator
            + "' needs numbers"
            + (plus ? " or a text" : "")
            + ", not "
            + Typing.name(a)
            + " and "
            + Typing.name(b)
            + ".");
  }

  private static void requireComparable(Type a, Type b, boolean byOrder) {
    boolean numbers = Typing.mayBe(a, Number.class) && Typing.mayBe(b, Number.class);
    boolean dateAndText =
        byOrder
            && ((Typing.is(a, Temporal.class) && b == String.class)
                || (Typing.is(b, Temporal.class) && a == String.class));
    if (!numbers && !dateAndText && !mayEqual(a, b) && !mayEqual(b, a)) {
      throw new ExpressionException(
          Typing.name(a)
              + " and "
              + Typing.name(b)
              + " cannot be compared. Give both sides one type.");
    } else if (byOrder
        && !numbers
        && !(Typing.mayBe(a, Comparable.class) && Typing.mayBe(b, Comparable.class))) {
      throw new ExpressionException(
          "Only numbers, texts, dates and other Comparables have an order.");
    }
  }

  private static boolean mayEqual(Type a, Type b) {
    return Typing.is(a, Types.boxed(Types.raw(b)))
        || (Typing.is(a, Enum.class) && b == String.class);
  }
}
