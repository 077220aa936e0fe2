package dev.sinew.web.expression;

import static java.util.Objects.requireNonNull;

import dev.sinew.store.declaration.Types;
import java.lang.invoke.MethodType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Checks expressions against the Java types of a model, and makes them {@link Code}. Each public
 * method throws an {@link ExpressionException} for a mistake.
 */
public final class Checker {
  /** Some names, and how many frames lie between them and the expression. */
  public record Outer(Names names, int depth) {}

  private final MemberLookup members;
  private final Names names;
  private final boolean inHandler;

  /** The least depth at which this checker has found a name. */
  private int innermost = Integer.MAX_VALUE;

  public Checker(Class<?> model, Names names) {
    this(new MemberLookup(model), names, false);
  }

  private Checker(MemberLookup members, Names names, boolean inHandler) {
    this.members = members;
    this.names = names;
    this.inHandler = inHandler;
  }

  public Checker withVariable(String name, Type type) {
    return new Checker(members, names.withVariable(name, type), false);
  }

  public Checker withModel(Code model) {
    return new Checker(members, names.withModel(model.declared), false);
  }

  public Code value(String source) {
    return valueOf(single(source));
  }

  /**
   * Returns the innermost names that the expression uses. Wherever those are in reach, it means the
   * same.
   */
  public Outer homeOf(String source) {
    Checker checker = new Checker(members, names, false);
    var unused = checker.value(source);
    Outer home = new Outer(names, 0);
    while (home.depth < checker.innermost && home.names.outer() != null) {
      home = new Outer(home.names.outer(), home.depth + 1);
    }
    return home;
  }

  /** Checks what a form control is to write. */
  public Code editable(String source) {
    Syntax syntax = single(source);
    Code code = valueOf(syntax);
    return code.place != null && Typing.is(code.declared, Collection.class)
        ? code
        : assignable(syntax);
  }

  /** A map that is written out becomes a store. Anything else is the model as it is. */
  public Code model(String source) {
    Syntax syntax = single(source);
    Code code = valueOf(syntax);
    if (syntax instanceof Syntax.MapOf) {
      return new Code(code.declared, frame -> LocalState.of(code.get(frame)));
    } else if (code.type() != Object.class && Conversions.parses(Types.raw(code.type()))) {
      throw new ExpressionException(
          Typing.name(code.type())
              + " cannot be a model. Write a map, as in {open: false}, or call a method that gives an object.");
    }
    return code;
  }

  public Code handler(String source) {
    Checker checker = new Checker(members, names, true);
    List<Code> steps = Parser.statements(source).stream().map(checker::statement).toList();
    return new Code(
        void.class,
        frame -> {
          steps.forEach(step -> step.getModel(frame));
          return null;
        });
  }

  private static Syntax single(String source) {
    List<Syntax> statements = Parser.statements(source);
    if (statements.size() > 1) {
      throw new ExpressionException("Only a handler can have several statements. Remove the ';'.");
    }
    return statements.get(0);
  }

  /** A method may be named without its parentheses. */
  private Code statement(Syntax syntax) {
    if (syntax instanceof Syntax.Property named) {
      return check(new Syntax.Call(named.target(), named.name(), List.of()));
    } else if (syntax instanceof Syntax.Choice choice) {
      return choice(choice, this::statement);
    } else if (syntax instanceof Syntax.Binary both
        && Set.of("&&", "||").contains(both.operator())) {
      return Operators.binary(both.operator(), check(both.left()), statement(both.right()));
    } else if (syntax instanceof Syntax.Call
        || syntax instanceof Syntax.Assignment
        || syntax.equals(new Syntax.Literal(null))) {
      return check(syntax);
    }
    throw new ExpressionException("This does nothing. Call a method, or assign with '='.");
  }

  private Code valueOf(Syntax syntax) {
    Code code = check(syntax);
    if (code.declared == void.class) {
      throw new ExpressionException("This gives no value. Call it from a z-on: handler.");
    }
    return code;
  }

  private Code assignable(Syntax syntax) {
    Code code = valueOf(syntax);
    if (!code.isAssignable) {
      throw Place.cannotBeAssigned();
    }
    return code;
  }

  private Code check(Syntax syntax) {
    if (syntax instanceof Syntax.Literal literal) {
      Object value = literal.value();
      return new Code(
          value == null
              ? Object.class
              : MethodType.methodType(value.getClass()).unwrap().returnType(),
          frame -> value);
    } else if (syntax instanceof Syntax.Property property) {
      return property(property);
    } else if (syntax instanceof Syntax.Call call) {
      return call(call);
    } else if (syntax instanceof Syntax.Index index) {
      return Paths.index(valueOf(index.target()), valueOf(index.key()));
    } else if (syntax instanceof Syntax.Not not) {
      Code operand = valueOf(not.operand());
      return new Code(boolean.class, frame -> !Values.isTrue(operand.get(frame)));
    } else if (syntax instanceof Syntax.Binary binary) {
      return binary(binary);
    } else if (syntax instanceof Syntax.Choice choice) {
      return choice(choice, this::valueOf);
    } else if (syntax instanceof Syntax.ListOf list) {
      List<Code> items = list.items().stream().map(this::valueOf).toList();
      Type item = items.stream().map(Code::type).reduce(Typing::common).orElse(Object.class);
      return new Code(
          Types.parameterized(List.class, item),
          frame -> items.stream().map(each -> each.get(frame)).toList());
    }
    return syntax instanceof Syntax.MapOf map ? map(map) : assignment((Syntax.Assignment) syntax);
  }

  private Code binary(Syntax.Binary binary) {
    Code left = valueOf(binary.left());
    Code right = valueOf(binary.right());
    if (!binary.operator().matches("[-+*/%]|&&|\\|\\|")) {
      requireConstantFits(
          binary.left(), Typing.is(right.type(), Enum.class) ? right.type() : Object.class);
      requireConstantFits(
          binary.right(), Typing.is(left.type(), Enum.class) ? left.type() : Object.class);
    }
    return Operators.binary(binary.operator(), left, right);
  }

  private Code choice(Syntax.Choice choice, Function<Syntax, Code> branch) {
    Code test = valueOf(choice.test());
    Code then = branch.apply(choice.then());
    Code otherwise = branch.apply(choice.otherwise());
    return new Code(
        Typing.common(then.type(), otherwise.type()),
        frame -> (Values.isTrue(test.get(frame)) ? then : otherwise).get(frame));
  }

  private Code map(Syntax.MapOf map) {
    Map<String, Code> entries = new LinkedHashMap<>();
    Map<String, Type> types = new LinkedHashMap<>();
    map.entries().forEach((key, value) -> entries.put(key, valueOf(value)));
    entries.forEach((key, value) -> types.put(key, value.type()));
    return new Code(
        new Typing.Literal(types),
        frame -> {
          Map<String, @Nullable Object> values = new LinkedHashMap<>();
          entries.forEach((key, value) -> values.put(key, value.get(frame)));
          return values;
        });
  }

  private Code assignment(Syntax.Assignment assignment) {
    if (!inHandler) {
      throw new ExpressionException("Only a handler can assign. To compare, write '=='.");
    }
    String operator = assignment.operator();
    boolean plain = operator.equals("=");
    Code target = assignable(assignment.target());
    Code value = valueOf(assignment.value());
    Type result = plain ? value.type() : Operators.sumOf(operator, target.type(), value.type());
    if (Typing.fit(result, target.type()) < 0
        || (result == String.class
            && assignment.value() instanceof Syntax.Literal literal
            && literal.value() instanceof Number)) {
      throw new ExpressionException(
          "This is of type "
              + Typing.name(target.type())
              + ", and cannot take that "
              + Typing.name(value.type())
              + ".");
    }
    requireConstantFits(assignment.value(), target.type());
    return new Code(
        void.class,
        frame -> {
          Place place = target.place(frame);
          // Before the graph is held, since it may call a method that blocks.
          Object operand = value.get(frame);
          place.atomically(
              () ->
                  place.set(
                      plain ? operand : Operators.add(operator, result, place.get(), operand)));
          return null;
        });
  }

  private static void requireConstantFits(Syntax value, Type type) {
    if (value instanceof Syntax.Literal literal && !Typing.is(type, Supplier.class)) {
      Conversions.coerce(literal.value(), Types.raw(type));
    }
  }

  private Code property(Syntax.Property property) {
    Outer outer = scopeOf(property.target());
    if (outer == null) {
      return Paths.property(members, valueOf(requireNonNull(property.target())), property.name());
    } else if (property.name().equals("$parent")) {
      return nearestModel(parentOf(outer));
    }
    int depth = outer.depth;
    for (Names each = outer.names; each != null; each = each.outer(), depth++) {
      Code link = Paths.variable(each.type(), depth);
      if (property.name().equals(each.variable())) {
        return found(link, depth);
      } else if (each.variable() == null
          && !property.name().startsWith("$")
          && (link.type() == Object.class
              || members.property(link.type(), property.name()) != null)) {
        return Paths.property(members, found(link, depth), property.name());
      }
    }
    throw missing(outer, property.name(), false);
  }

  private Code found(Code link, int depth) {
    innermost = Math.min(innermost, depth);
    return link;
  }

  private Code call(Syntax.Call call) {
    List<Code> arguments = call.arguments().stream().map(this::valueOf).toList();
    Outer outer = scopeOf(call.target());
    Code target =
        outer == null ? valueOf(requireNonNull(call.target())) : modelWith(outer, call.name());
    if (Calls.isOpenEnded(target)) {
      return Calls.openEnded(members, target, call.name(), arguments);
    }
    MemberLookup.Signature signature = Calls.choose(members, target.type(), call.name(), arguments);
    for (int i = 0; i < arguments.size(); i++) {
      requireConstantFits(call.arguments().get(i), signature.parameters().get(i));
    }
    if (target.type() == Formats.class) {
      Formats.check(signature, arguments.get(0).type(), call.arguments());
    }
    return Calls.checked(signature, target, arguments);
  }

  /** A map's own methods do not count, or clear() in a z-state would empty it. */
  private Code modelWith(Outer outer, String method) {
    int depth = outer.depth;
    for (Names each = outer.names; each != null; each = each.outer(), depth++) {
      Code link = Paths.variable(each.type(), depth);
      if (each.variable() == null
          && (Calls.isOpenEnded(link)
              || (!Typing.is(link.type(), Map.class)
                  && !members.methods(link.type(), method).isEmpty()))) {
        return found(link, depth);
      }
    }
    throw missing(outer, method, true);
  }

  private ExpressionException missing(Outer outer, String name, boolean isMethod) {
    if (name.equals("$event")) {
      return new ExpressionException("Only a z-on: handler has an $event.");
    }
    List<String> others = new ArrayList<>();
    Type outermost = Object.class;
    for (Names each = outer.names; each != null; each = each.outer()) {
      if (each.variable() == null) {
        outermost = Typing.open(each.type());
        others.addAll(members.names(outermost, isMethod));
      } else if (!isMethod) {
        others.add(each.variable());
      }
    }
    return members.missing(outermost, name, isMethod, others);
  }

  /** Where a name with this target is looked for. Null if the target is an ordinary value. */
  private @Nullable Outer scopeOf(@Nullable Syntax target) {
    if (target instanceof Syntax.Property property && property.name().equals("$parent")) {
      Outer inner = scopeOf(property.target());
      return inner == null ? null : parentOf(inner);
    }
    return target == null ? new Outer(names, 0) : null;
  }

  private static Outer parentOf(Outer inner) {
    Outer model = requireNonNull(atModel(inner));
    Names beyond = model.names.outer();
    if (beyond == null || atModel(new Outer(beyond, 0)) == null) {
      throw new ExpressionException("There is no $parent here. It is for use inside a z-state.");
    }
    return new Outer(beyond, model.depth + 1);
  }

  private static Code nearestModel(Outer outer) {
    Outer model = requireNonNull(atModel(outer));
    return Paths.variable(model.names.type(), model.depth);
  }

  private static @Nullable Outer atModel(Outer start) {
    int depth = start.depth;
    for (Names each = start.names; each != null; each = each.outer(), depth++) {
      if (each.variable() == null) {
        return new Outer(each, depth);
      }
    }
    return null;
  }
}
