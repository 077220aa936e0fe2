package dev.sinew.web.view;

import static java.util.Objects.requireNonNull;

import dev.sinew.web.expression.Place;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Applies Jakarta Bean Validation annotations to entries. This class names none of its types, so it
 * loads without them, and it starts no validator for a class that has no constraint. Safe from any
 * thread.
 */
final class BeanValidation {
  private static final ClassValue<Boolean> IS_CONSTRAINED =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return Stream.concat(
                      Stream.of(type.getDeclaredFields())
                          .flatMap(field -> withArguments(field, field.getAnnotatedType())),
                      Stream.of(type.getDeclaredMethods())
                          .flatMap(
                              method ->
                                  Stream.concat(
                                      withArguments(method, method.getAnnotatedReturnType()),
                                      Stream.of(method.getParameters()))))
                  .flatMap(each -> Stream.of(each.getAnnotations()))
                  .anyMatch(BeanValidation::isConstraint)
              || Stream.concat(
                      Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                  .anyMatch(this::get);
        }
      };

  private BeanValidation() {}

  /**
   * Starts the validator if the place needs it. That is slow, so call this before the graph is
   * held.
   */
  static boolean appliesTo(Place place) {
    Object holder = place.holder();
    return holder != null
        && place.declared() != null
        && IS_CONSTRAINED.get(holder.getClass())
        && JakartaValidator.isAvailable();
  }

  /** Throws a refusal if the value would break a constraint of the place. */
  static void check(Place place, @Nullable Object value, Locale locale) {
    if (appliesTo(place)) {
      JakartaValidator.check(
          requireNonNull(place.holder()), requireNonNull(place.declared()), value, locale);
    }
  }

  private static Stream<AnnotatedElement> withArguments(
      AnnotatedElement member, AnnotatedType type) {
    return Stream.concat(
        Stream.of(member),
        type instanceof AnnotatedParameterizedType generic
            ? Stream.of(generic.getAnnotatedActualTypeArguments())
            : Stream.of());
  }

  /** A constraint that is repeated comes in a list, which is declared inside it. */
  private static boolean isConstraint(Annotation annotation) {
    Class<?> type = annotation.annotationType();
    return Stream.concat(Stream.of(type), Stream.ofNullable(type.getEnclosingClass()))
        .flatMap(each -> Stream.of(each.getAnnotations()))
        .anyMatch(each -> each.annotationType().getName().equals("jakarta.validation.Constraint"));
  }
}
