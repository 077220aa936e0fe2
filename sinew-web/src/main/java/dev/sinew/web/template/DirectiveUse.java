package dev.sinew.web.template;

import dev.sinew.internal.inspection.CallSites;
import dev.sinew.web.TemplateException;
import dev.sinew.web.expression.Code;
import dev.sinew.web.expression.ExpressionException;
import dev.sinew.web.expression.Frame;
import dev.sinew.web.expression.Values;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One directive as the template has it. It puts its place into whatever goes wrong with it.
 *
 * @param name such as "z-on"
 * @param suffix what follows the name, such as ":click.prevent"
 */
record DirectiveUse(
    Positions.Position position, String name, String suffix, String value, boolean isCustom) {
  /** Whether it is the built-in directive of that name. */
  boolean is(String builtIn) {
    return !isCustom && name.equals(builtIn);
  }

  /** Runs a step of checking or of evaluating it. */
  <R extends @Nullable Object> R blame(Supplier<R> step) {
    try {
      return step.get();
    } catch (Exception failure) {
      throw placed(failure);
    }
  }

  private TemplateException placed(Exception failure) {
    return failure instanceof TemplateException placed
        ? placed
        : new TemplateException(
            this
                + ": "
                + (failure instanceof ExpressionException
                    ? failure.getMessage()
                    : failure.toString()),
            failure);
  }

  /**
   * Runs what the directive does for an event, so that a trace puts its writes down to this line.
   */
  void act(Runnable code) {
    CallSites.from(new StackTraceElement("template", name, position.file(), position.line()), code);
  }

  Code check(Function<String, Code> checker) {
    if (value.isBlank()) {
      throw fault("This needs an expression.");
    }
    return blame(() -> checker.apply(value));
  }

  @Nullable Object evaluate(Code code, Frame frame) {
    try {
      return code.get(frame);
    } catch (Exception failure) {
      throw placed(failure);
    }
  }

  boolean holds(Code code, Frame frame) {
    return Values.isTrue(evaluate(code, frame));
  }

  DirectiveUse withoutValue() {
    if (!value.isBlank()) {
      throw fault(
          "This takes no expression."
              + (name.equals("z-else") ? " Did you mean 'z-else-if'?" : ""));
    }
    return this;
  }

  /** What follows the colon. */
  String argument(String example) {
    if (!suffix.startsWith(":") || suffix.length() == 1) {
      throw fault("This needs a name after a colon, as in " + name + ":" + example + ".");
    }
    return suffix.substring(1);
  }

  TemplateException fault(String problem) {
    return new TemplateException(this + ": " + problem, null);
  }

  @Override
  public String toString() {
    return position + ": " + name + suffix + (value.isEmpty() ? "" : "=\"" + value + "\"");
  }
}
