package dev.sinew.checks;

import com.tngtech.archunit.core.domain.JavaClass;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a module exports, as text that is the same on every JDK. */
final class ApiListing {
  private static final int SHOWN =
      Modifier.PROTECTED | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;

  private ApiListing() {}

  static List<Class<?>> exportedTypes(ModuleDescriptor module) {
    Set<String> packages =
        module.exports().stream()
            .filter(each -> !each.isQualified())
            .map(ModuleDescriptor.Exports::source)
            .collect(Collectors.toSet());
    return Library.CLASSES.stream()
        .filter(type -> packages.contains(type.getPackageName()))
        .<Class<?>>map(JavaClass::reflect)
        .filter(ApiListing::isVisible)
        .sorted(Comparator.comparing(Class::getName))
        .toList();
  }

  /** With full names. */
  static String of(ModuleDescriptor module) {
    List<String> lines = new ArrayList<>(List.of("module " + module.name()));
    module.requires().stream()
        .filter(each -> each.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
        .map(each -> "  requires transitive " + each.name())
        .sorted()
        .forEach(lines::add);
    for (Class<?> type : exportedTypes(module)) {
      lines.add("\n" + heading(type));
      members(type).distinct().sorted().forEach(member -> lines.add("  " + member));
    }
    return String.join("\n", lines) + "\n";
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  /** A type, and the hidden classes above it, whose public members it shows as its own. */
  private static List<Class<?>> lineage(Class<?> type) {
    List<Class<?>> lineage = new ArrayList<>(List.of(type));
    for (Class<?> above = type.getSuperclass();
        above != null && !isVisible(above);
        above = above.getSuperclass()) {
      lineage.add(above);
    }
    return lineage;
  }

  private static String heading(Class<?> type) {
    String kind =
        type.isAnnotation()
            ? "@interface"
            : type.isInterface()
                ? "interface"
                : type.isEnum()
                    ? "enum"
                    : type.isRecord()
                        ? "record"
                        : modifiers(type.getModifiers() & ~Modifier.STATIC) + "class";
    String above =
        lineage(type).stream()
            .flatMap(
                each ->
                    Stream.concat(
                        Stream.ofNullable(each.getGenericSuperclass()),
                        Stream.of(each.getGenericInterfaces())))
            .map(Type::getTypeName)
            .filter(
                name ->
                    lineage(type).stream().noneMatch(each -> name.startsWith(each.getName() + "<")))
            .filter(
                name -> !name.matches("java.lang.(Object|Record|Enum<.*|annotation.Annotation)"))
            .collect(Collectors.joining(", "));
    return (type.isSealed() ? "sealed " : "")
        + kind
        + " "
        + type.getName()
        + variables(type.getTypeParameters())
        + (above.isEmpty() ? "" : " is " + above);
  }

  private static Stream<String> members(Class<?> type) {
    Stream<Member> inherited =
        lineage(type).stream()
            .flatMap(
                each ->
                    Stream.concat(
                        Stream.of(each.getDeclaredFields()), Stream.of(each.getDeclaredMethods())));
    return Stream.concat(Stream.of(type.getDeclaredConstructors()), inherited)
        .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
        .filter(
            member ->
                !member
                    .getName()
                    .matches("equals|hashCode|toString" + (type.isEnum() ? "|values|valueOf" : "")))
        .map(ApiListing::line);
  }

  /** The name comes first, so that the lines sort by it. */
  private static String line(Member member) {
    if (member instanceof Field field) {
      return field.getName()
          + (field.isEnumConstant()
              ? ""
              : ": " + modifiers(field.getModifiers()) + field.getGenericType().getTypeName());
    }
    Executable code = (Executable) member;
    String parameters =
        Stream.of(code.getGenericParameterTypes())
            .map(Type::getTypeName)
            .collect(Collectors.joining(", "));
    String thrown =
        Stream.of(code.getGenericExceptionTypes())
            .map(each -> " throws " + each.getTypeName())
            .collect(Collectors.joining());
    return (code instanceof Constructor ? "new" : code.getName())
        + variables(code.getTypeParameters())
        + "("
        + (code.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + ")"
        + (code instanceof Method method
            ? ": "
                + modifiers(method.getModifiers() & ~Modifier.FINAL)
                + method.getGenericReturnType().getTypeName()
            : "")
        + thrown;
  }

  private static String modifiers(int modifiers) {
    return (modifiers & SHOWN) == 0 ? "" : Modifier.toString(modifiers & SHOWN) + " ";
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(
                each ->
                    each.getName()
                        + Stream.of(each.getBounds())
                            .filter(bound -> bound != Object.class)
                            .map(bound -> " extends " + bound.getTypeName())
                            .collect(Collectors.joining()))
            .collect(Collectors.joining(", ", "<", ">"));
  }
}
