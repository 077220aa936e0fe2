package dev.sinew.web.expression;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A parsed expression. */
sealed interface Syntax {
  record Literal(@Nullable Object value) implements Syntax {}

  /** With no target, the name is a variable or belongs to a model. */
  record Property(@Nullable Syntax target, String name) implements Syntax {}

  record Call(@Nullable Syntax target, String name, List<Syntax> arguments) implements Syntax {}

  record Index(Syntax target, Syntax key) implements Syntax {}

  record Not(Syntax operand) implements Syntax {}

  record Binary(String operator, Syntax left, Syntax right) implements Syntax {}

  record Choice(Syntax test, Syntax then, Syntax otherwise) implements Syntax {}

  record ListOf(List<Syntax> items) implements Syntax {}

  record MapOf(Map<String, Syntax> entries) implements Syntax {}

  /** The operator is "=", or the "+" or "-" of a compound assignment. */
  record Assignment(String operator, Syntax target, Syntax value) implements Syntax {}
}
