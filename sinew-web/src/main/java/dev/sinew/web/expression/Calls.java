package dev.sinew.web.expression;

import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.store.Store;
import dev.sinew.store.declaration.Types;
import dev.sinew.web.expression.MemberLookup.Signature;
import java.lang.reflect.Type;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks calls of methods and of a store's named actions. A call on null gives null. */
final class Calls {
  private Calls() {}

  /** Whether only a run can tell what methods it has. An untyped store may have any action. */
  static boolean isOpenEnded(Code target) {
    return target.type() == Object.class
        || (Typing.is(target.declared, Store.class) && Typing.is(target.type(), Map.class));
  }

  static Code checked(Signature signature, Code target, List<Code> arguments) {
    return new Code(
        signature.result(),
        frame -> {
          Object receiver = target.get(frame);
          return receiver == null ? null : invoke(signature, receiver, arguments, frame);
        });
  }

  static Code openEnded(MemberLookup members, Code target, String name, List<Code> arguments) {
    return new Code(
        Object.class,
        frame -> {
          Object model = target.getModel(frame);
          if (model instanceof Store<?> store && store.actionNames().contains(name)) {
            return store.call(name, arguments.stream().map(each -> each.get(frame)).toArray());
          }
          Object receiver = Values.open(model);
          if (receiver == null) {
            return null;
          } else if (model instanceof Store<?> store
              && members.methods(receiver.getClass(), name).isEmpty()) {
            throw new ExpressionException(
                store
                    + " has no action '"
                    + name
                    + "'."
                    + Suggestions.among(name, store.actionNames()));
          }
          return invoke(
              choose(members, receiver.getClass(), name, arguments), receiver, arguments, frame);
        });
  }

  static Signature choose(MemberLookup members, Type owner, String name, List<Code> arguments) {
    List<Signature> candidates = members.methods(owner, name);
    if (candidates.isEmpty()) {
      throw members.missing(owner, name, true, List.of());
    }
    Signature best =
        candidates.stream()
            .filter(each -> fit(each, arguments) >= 0)
            .min(
                Comparator.comparingInt((Signature each) -> fit(each, arguments))
                    .thenComparing(Signature::toString))
            .orElseThrow(
                () ->
                    new ExpressionException(
                        Typing.name(owner)
                            + "."
                            + name
                            + " does not take "
                            + arguments.stream()
                                .map(each -> Typing.name(each.type()))
                                .collect(Collectors.joining(", ", "(", ")"))
                            + ". Call "
                            + candidates.stream()
                                .map(Signature::toString)
                                .sorted()
                                .collect(Collectors.joining(" or "))
                            + "."));
    MemberAccess.opened(best.method());
    return best;
  }

  private static int fit(Signature signature, List<Code> arguments) {
    if (signature.parameters().size() != arguments.size()) {
      return -1;
    }
    int total = 0;
    for (int i = 0; i < arguments.size(); i++) {
      Type wanted = signature.parameters().get(i);
      Code given = arguments.get(i);
      int fit =
          Typing.fit(
              given.type(), isProp(wanted) ? Typing.argument(wanted, Supplier.class, 0) : wanted);
      if (fit < 0 || (Types.raw(wanted) == State.class && !given.isAssignable)) {
        return -1;
      }
      total += fit;
    }
    return total;
  }

  private static boolean isProp(Type parameter) {
    Class<?> raw = Types.raw(parameter);
    return raw == Signal.class || raw == State.class || raw == Supplier.class;
  }

  private static @Nullable Object invoke(
      Signature signature, Object receiver, List<Code> arguments, Frame frame) {
    @Nullable Object[] values = new Object[arguments.size()];
    for (int i = 0; i < values.length; i++) {
      Type wanted = signature.parameters().get(i);
      Code given = arguments.get(i);
      values[i] =
          isProp(wanted)
              ? prop(given, wanted, frame)
              : Conversions.coerce(given.get(frame), Types.raw(wanted));
    }
    if (receiver instanceof List
        && values.length == 1
        && signature.method().getName().equals("add")) {
      values[0] = LocalState.keep(frame, receiver, values[0]);
    }
    return MemberAccess.invoke(signature.method(), receiver, values);
  }

  /** A parameter that is a signal gets the expression itself, not its value of the moment. */
  @SuppressWarnings("NullAway") // On JDK 17 it misses the nullable bound of T in a class file.
  private static Object prop(Code given, Type wanted, Frame frame) {
    Class<?> type = Types.raw(Typing.argument(wanted, Supplier.class, 0));
    Supplier<@Nullable Object> reader = () -> Conversions.coerce(given.get(frame), type);
    return Types.raw(wanted) == State.class
        ? Signals.<@Nullable Object>writable(reader, value -> given.place(frame).set(value))
        : Signals.<@Nullable Object>computed(reader);
  }
}
