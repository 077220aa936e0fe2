package dev.sinew.web.expression;

import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/**
 * What is in reach at a place in a template, innermost first. Each link is a variable, or with no
 * name, a model whose members can be named directly. At run time each has a {@link Frame}.
 */
public record Names(@Nullable Names outer, @Nullable String variable, Type type) {
  public Names withVariable(String name, Type declared) {
    return new Names(this, name, declared);
  }

  public Names withModel(Type declared) {
    return new Names(this, null, declared);
  }
}
