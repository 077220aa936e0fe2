package dev.sinew.web.expression;

import dev.sinew.web.expression.Tokens.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads an expression, by recursive descent. */
final class Parser {
  /** From the loosest to the tightest. */
  private static final List<List<String>> OPERATORS =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("==", "!=", "===", "!=="),
          List.of("<", "<=", ">", ">="),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  private static final int DEEPEST = 32;
  private static final List<String> STEPS = List.of("++", "--");

  private final Tokens tokens;
  private int depth;

  private Parser(String source) {
    tokens = new Tokens(source);
  }

  /** Reads statements with semicolons between them. There is at least one. */
  static List<Syntax> statements(String source) {
    Parser parser = new Parser(source);
    List<Syntax> all = new ArrayList<>();
    do {
      all.add(parser.expression());
    } while (parser.tokens.take(";") && parser.tokens.peek().kind() != Kind.END);
    if (parser.tokens.peek().kind() != Kind.END) {
      throw parser.tokens.unexpected("an operator or the end");
    }
    return all;
  }

  private Syntax expression() {
    if (++depth > DEEPEST) {
      throw new ExpressionException(
          "This nests too deeply. Move the work to a method of the model.");
    }
    Syntax result = binary(0);
    String assigning = tokens.takeOne(List.of("=", "+=", "-="));
    if (assigning != null) {
      result = new Syntax.Assignment(assigning.substring(0, 1), result, expression());
    } else if (tokens.take("?")) {
      Syntax then = expression();
      tokens.expect(":");
      result = new Syntax.Choice(result, then, expression());
    }
    depth--;
    return result;
  }

  private Syntax binary(int level) {
    if (level == OPERATORS.size()) {
      return unary();
    }
    Syntax left = binary(level + 1);
    for (String operator; (operator = tokens.takeOne(OPERATORS.get(level))) != null; ) {
      left =
          new Syntax.Binary(
              operator.substring(0, Math.min(2, operator.length())), left, binary(level + 1));
    }
    return left;
  }

  private Syntax unary() {
    if (tokens.take("!")) {
      return new Syntax.Not(unary());
    } else if (tokens.take("-")) {
      return new Syntax.Binary("-", new Syntax.Literal(0), unary());
    }
    String step = tokens.takeOne(STEPS);
    Syntax operand = path();
    step = step != null ? step : tokens.takeOne(STEPS);
    return step == null
        ? operand
        : new Syntax.Assignment(step.substring(1), operand, new Syntax.Literal(1));
  }

  private Syntax path() {
    Syntax result = primary();
    while (true) {
      if (tokens.take(".")) {
        result = member(result);
      } else if (tokens.take("[")) {
        result = new Syntax.Index(result, expression());
        tokens.expect("]");
      } else {
        return result;
      }
    }
  }

  private Syntax primary() {
    if (tokens.peek().kind() == Kind.LITERAL) {
      return new Syntax.Literal(tokens.next().value());
    } else if (tokens.peek().kind() == Kind.NAME) {
      return member(null);
    } else if (tokens.take("(")) {
      Syntax inner = expression();
      tokens.expect(")");
      return inner;
    } else if (tokens.take("[")) {
      List<Syntax> items = new ArrayList<>();
      until("]", () -> items.add(expression()));
      return new Syntax.ListOf(items);
    } else if (tokens.take("{")) {
      Map<String, Syntax> entries = new LinkedHashMap<>();
      until("}", () -> entry(entries));
      return new Syntax.MapOf(entries);
    }
    throw tokens.unexpected("a value");
  }

  private Syntax member(@Nullable Syntax target) {
    if (tokens.peek().kind() != Kind.NAME) {
      throw tokens.unexpected("a name");
    }
    String name = tokens.next().text();
    if (!tokens.take("(")) {
      return new Syntax.Property(target, name);
    }
    List<Syntax> arguments = new ArrayList<>();
    until(")", () -> arguments.add(expression()));
    return new Syntax.Call(target, name, arguments);
  }

  private void entry(Map<String, Syntax> entries) {
    Tokens.Token token = tokens.peek();
    String key =
        token.kind() == Kind.NAME
            ? token.text()
            : token.value() instanceof String text ? text : null;
    if (key == null) {
      throw tokens.unexpected("a key");
    }
    tokens.next();
    if (tokens.take("-")) {
      throw new ExpressionException(
          "Put a key that has a hyphen in quotes, as in {'is-open': open}.");
    }
    tokens.expect(":");
    if (entries.put(key, expression()) != null) {
      throw new ExpressionException("The key '" + key + "' is here twice. Remove one.");
    }
  }

  private void until(String closing, Runnable item) {
    while (!tokens.take(closing)) {
      item.run();
      if (!tokens.take(",")) {
        tokens.expect(closing);
        return;
      }
    }
  }
}
