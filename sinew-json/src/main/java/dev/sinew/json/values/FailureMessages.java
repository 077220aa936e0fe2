package dev.sinew.json.values;

import dev.sinew.store.transfer.ValueException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.exc.InvalidTypeIdException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.PropertyBindingException;
import tools.jackson.databind.exc.ValueInstantiationException;

/** Puts Jackson's failures into Sinew's words. Jackson's own stay in the cause. */
final class FailureMessages {
  private FailureMessages() {}

  static ValueException ofReading(JacksonException failure, @Nullable Object data, Class<?> type) {
    List<String> path = pathOf(failure);
    if (failure instanceof PropertyBindingException && !path.isEmpty()) {
      path.remove(path.size() - 1);
    }
    return new ValueException(path, problem(failure, at(data, path), type), failure);
  }

  static ValueException ofWriting(JacksonException failure, Class<?> type) {
    if (failure instanceof RefusedValueException) {
      return new ValueException(pathOf(failure), failure.getOriginalMessage(), failure);
    }
    Throwable cause = failure.getCause();
    boolean isEndless =
        failure instanceof StreamConstraintsException
            || cause instanceof StackOverflowError
            || failure.getOriginalMessage().contains("self-reference");
    String why =
        isEndless
            ? "it holds a cycle, or more than " + PlainData.MAX_DEPTH + " levels. Flatten it."
            : cause != null ? messageOf(cause) : "Jackson has no spelling for it. Give it one.";
    return new ValueException(
        isEndless ? List.of() : pathOf(failure),
        "this " + type.getSimpleName() + " cannot be written: " + why,
        failure);
  }

  private static String problem(JacksonException failure, @Nullable Object found, Class<?> type) {
    if (failure instanceof RefusedValueException) {
      return failure.getOriginalMessage();
    } else if (failure instanceof PropertyBindingException unknown) {
      return unknownKey(unknown);
    } else if (failure instanceof InvalidTypeIdException kind) {
      return unknownKind(kind);
    } else if (failure instanceof InvalidDefinitionException undefined) {
      JavaType target = undefined.getType();
      return (target == null ? type : target.getRawClass()).getSimpleName()
          + " cannot be made from JSON. Make it a record, or give it a @JsonCreator.";
    } else if (failure instanceof ValueInstantiationException refused) {
      Class<?> target = refused.getType().getRawClass();
      return isOfTheJdk(target)
          ? TypeDescriptions.mismatch(TypeDescriptions.of(target), found)
          : target.getSimpleName() + " refuses this: " + messageOf(refused.getCause());
    } else if (failure instanceof MismatchedInputException mismatch
        && mismatch.getTargetType() != null) {
      return found == Missing.KEY
          ? "this key is missing. Add it."
          : TypeDescriptions.mismatch(TypeDescriptions.of(mismatch.getTargetType()), found);
    }
    return "this is not a valid "
        + type.getSimpleName()
        + ": "
        + (failure.getCause() != null
            ? messageOf(failure.getCause())
            : failure.getOriginalMessage());
  }

  private static String unknownKey(PropertyBindingException unknown) {
    return unknown.getReferringClass().getSimpleName()
        + " has no key "
        + TypeDescriptions.found(unknown.getPropertyName())
        + (unknown.getKnownPropertyIds() == null || unknown.getKnownPropertyIds().isEmpty()
            ? ""
            : ", only " + TypeDescriptions.choices(unknown.getKnownPropertyIds().stream().sorted()))
        + ". Mend the key, or ask for unknown keys to be ignored.";
  }

  private static String unknownKind(InvalidTypeIdException kind) {
    Class<?> base = kind.getBaseType().getRawClass();
    List<String> names = SealedTypes.namesOfKinds(base);
    String problem =
        kind.getTypeId() == null
            ? "this does not say which kind of " + base.getSimpleName() + " it is"
            : TypeDescriptions.found(kind.getTypeId()) + " is no kind of " + base.getSimpleName();
    return names.isEmpty()
        ? problem + "."
        : problem
            + ". Its \""
            + SealedTypes.keyOfKind(base)
            + "\" must be one of "
            + TypeDescriptions.choices(names.stream())
            + ".";
  }

  private static boolean isOfTheJdk(Class<?> type) {
    return type.getName().startsWith("java.");
  }

  static String messageOf(@Nullable Throwable cause) {
    String message =
        cause == null
            ? "no reason was given"
            : cause.getMessage() != null ? cause.getMessage() : cause.getClass().getSimpleName();
    return message.endsWith(".") ? message : message + ".";
  }

  private static List<String> pathOf(JacksonException failure) {
    return new ArrayList<>(
        failure.getPath().stream()
            .flatMap(
                step ->
                    step.getPropertyName() != null
                        ? Stream.of(step.getPropertyName())
                        : step.getIndex() >= 0 ? Stream.of("" + step.getIndex()) : Stream.empty())
            .toList());
  }

  private static @Nullable Object at(@Nullable Object data, List<String> path) {
    Object found = data;
    for (String step : path) {
      if (found instanceof Map<?, ?> map) {
        found = map.containsKey(step) ? map.get(step) : Missing.KEY;
      } else if (found instanceof List<?> list && step.matches("\\d{1,9}")) {
        found = Integer.parseInt(step) < list.size() ? list.get(Integer.parseInt(step)) : found;
      }
    }
    return found;
  }

  private enum Missing {
    KEY
  }
}
