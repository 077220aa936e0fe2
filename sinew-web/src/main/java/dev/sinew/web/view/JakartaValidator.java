package dev.sinew.web.view;

import static java.util.Objects.requireNonNull;

import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.ui.internal.Message;
import dev.sinew.web.expression.PropertyDeclaration;
import dev.sinew.web.wire.Log;
import jakarta.validation.Configuration;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.MessageInterpolator;
import jakarta.validation.NoProviderFoundException;
import jakarta.validation.Validation;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.metadata.PropertyDescriptor;
import jakarta.validation.valueextraction.ExtractedValue;
import jakarta.validation.valueextraction.UnwrapByDefault;
import jakarta.validation.valueextraction.ValueExtractor;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The validator on the class path. Only {@link BeanValidation} loads this, once it has met a
 * constraint.
 */
final class JakartaValidator {
  /** Has a constraint on a state apply to its value. */
  @UnwrapByDefault
  private static final class SignalValues implements ValueExtractor<Signal<@ExtractedValue ?>> {
    @Override
    public void extractValues(Signal<?> signal, ValueReceiver receiver) {
      receiver.value(null, signal.peek());
    }
  }

  private record InLocale(MessageInterpolator usual, Locale locale) implements MessageInterpolator {
    @Override
    public String interpolate(String message, Context context) {
      return usual.interpolate(message, context, locale);
    }

    @Override
    public String interpolate(String message, Context context, Locale given) {
      return usual.interpolate(message, context, given);
    }
  }

  private static final String WITHOUT_EXPRESSIONS =
      "org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator";
  private static final @Nullable ValidatorFactory FACTORY = start();

  private JakartaValidator() {}

  static boolean isAvailable() {
    return FACTORY != null;
  }

  private static @Nullable ValidatorFactory start() {
    try {
      return configuration().buildValidatorFactory();
    } catch (NoProviderFoundException none) {
      Log.warning(
          "A model has Bean Validation constraints, and there is no validator to apply them. Add one, such as hibernate-validator.");
      return null;
    } catch (ValidationException failure) {
      // Hibernate's validator wants an expression language, which few messages need.
      try {
        return configuration()
            .messageInterpolator(
                Class.forName(WITHOUT_EXPRESSIONS)
                    .asSubclass(MessageInterpolator.class)
                    .getConstructor()
                    .newInstance())
            .buildValidatorFactory();
      } catch (ReflectiveOperationException anotherValidator) {
        failure.addSuppressed(anotherValidator);
        throw failure;
      }
    }
  }

  private static Configuration<?> configuration() {
    return Validation.byDefaultProvider().configure().addValueExtractor(new SignalValues());
  }

  static void check(
      Object holder, PropertyDeclaration property, @Nullable Object value, Locale locale) {
    ValidatorFactory factory = requireNonNull(FACTORY);
    Validator validator =
        factory
            .usingContext()
            .messageInterpolator(new InLocale(factory.getMessageInterpolator(), locale))
            .getValidator();
    List<ConstraintViolation<?>> violations = new ArrayList<>();
    PropertyDescriptor described =
        validator
            .getConstraintsForClass(holder.getClass())
            .getConstraintsForProperty(property.name());
    if (described != null) {
      violations.addAll(
          validator.validateValue(
              holder.getClass(), property.name(), as(described.getElementClass(), value)));
    } else if (property.getter() != null) {
      // A validator takes only getX() and isX() for properties.
      violations.addAll(
          validator
              .forExecutables()
              .validateReturnValue(
                  holder, property.getter(), as(property.getter().getReturnType(), value)));
    }
    if (property.setter() != null) {
      violations.addAll(
          validator
              .forExecutables()
              .validateParameters(holder, property.setter(), new @Nullable Object[] {value}));
    }
    // A validator gives them in no order, and the message must not change from one key to the next.
    violations.stream()
        .sorted(
            Comparator.comparing(JakartaValidator::isAboutContent)
                .thenComparing(ConstraintViolation::getMessage))
        .map(ConstraintViolation::getMessage)
        .findFirst()
        .ifPresent(
            message -> {
              throw new IllegalArgumentException(Message.asSentence(message));
            });
  }

  /** That an entry is missing is told first, before its size or its form. */
  private static boolean isAboutContent(ConstraintViolation<?> violation) {
    Annotation rule = violation.getConstraintDescriptor().getAnnotation();
    return !(rule instanceof NotNull || rule instanceof NotEmpty || rule instanceof NotBlank);
  }

  @SuppressWarnings("NullAway") // On JDK 17 it misses the nullable bound of T in a class file.
  private static @Nullable Object as(Class<?> declared, @Nullable Object value) {
    return Signal.class.isAssignableFrom(declared)
        ? Signals.<@Nullable Object>state(value)
        : declared == Optional.class ? Optional.ofNullable(value) : value;
  }
}
