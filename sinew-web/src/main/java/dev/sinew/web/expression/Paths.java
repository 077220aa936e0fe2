package dev.sinew.web.expression;

import dev.sinew.store.declaration.Types;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Checks the steps of a path: properties and indexes. A step from null gives null. */
final class Paths {
  private Paths() {}

  static Code variable(Type type, int depth) {
    Accessor itself = Accessor.readOnly(type, value -> value);
    return new Code(
        type,
        frame -> frame.up(depth).value(),
        frame -> new Place(frame, frame.up(depth).value(), itself),
        itself.mayBeAssigned());
  }

  static Code property(MemberLookup members, Code target, String name) {
    if (target.type() == Object.class) {
      return step(
          target,
          Object.class,
          true,
          (holder, frame) -> accessor(members, holder.getClass(), name));
    }
    Accessor accessor = accessor(members, target.type(), name);
    return step(target, accessor.type(), accessor.mayBeAssigned(), (holder, frame) -> accessor);
  }

  private static Accessor accessor(MemberLookup members, Type owner, String name) {
    Accessor accessor = members.property(owner, name);
    if (accessor == null) {
      throw members.missing(owner, name, false, List.of());
    }
    return accessor;
  }

  /** A key never names a method or a field, since it may be a user's text. */
  static Code index(Code target, Code key) {
    Type owner = target.type();
    boolean isMap = Typing.is(owner, Map.class);
    if (!isMap && !Typing.mayBe(owner, List.class) && !Types.raw(owner).isArray()) {
      throw notIndexed(owner);
    }
    Type keyType =
        isMap
            ? Typing.argument(owner, Map.class, 0)
            : owner == Object.class ? Object.class : Integer.class;
    if (Typing.fit(key.type(), keyType) < 0) {
      throw new ExpressionException(
          "The key must be of type "
              + Typing.name(keyType)
              + ", not "
              + Typing.name(key.type())
              + ".");
    }
    Type type = isMap ? Typing.argument(owner, Map.class, 1) : Typing.itemOf(owner);
    return step(
        target,
        type,
        true,
        (holder, frame) -> {
          if (holder instanceof Map) {
            return Accessor.entry(type, Conversions.coerce(key.get(frame), Types.raw(keyType)));
          } else if (!(holder instanceof List) && !holder.getClass().isArray()) {
            throw notIndexed(holder.getClass());
          }
          return Accessor.item(
              type,
              Conversions.coerce(key.get(frame), Integer.class) instanceof Integer index
                  ? index
                  : -1);
        });
  }

  private static ExpressionException notIndexed(Type type) {
    return new ExpressionException(
        Typing.name(type)
            + " is not a list or a map, so it takes no [ ]. Name a property with a dot.");
  }

  private static Code step(
      Code target, Type type, boolean assignable, BiFunction<Object, Frame, Accessor> finding) {
    Function<Frame, Place> place =
        frame -> {
          Object holder = target.get(frame);
          return new Place(
              frame,
              holder,
              holder == null
                  ? Accessor.readOnly(type, none -> null)
                  : finding.apply(holder, frame));
        };
    return new Code(
        type,
        frame -> {
          Object holder = target.get(frame);
          return holder == null ? null : finding.apply(holder, frame).reader().apply(holder);
        },
        place,
        assignable);
  }
}
