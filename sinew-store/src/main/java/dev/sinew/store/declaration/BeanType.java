package dev.sinew.store.declaration;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.graph.Failures;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The properties of a user's record or bean: a record's components, or public getters, setters and
 * fields. Safe from any thread.
 */
public final class BeanType {
  /**
   * One property. It has a getter or a field.
   *
   * @param isStored false for a getter with no setter and no field of its name, which is derived
   */
  public record Accessor(
      String name,
      @Nullable Method getter,
      @Nullable Method setter,
      @Nullable Field field,
      boolean isStored) {
    public Type type(Type owner) {
      return getter != null
          ? Types.resultOf(getter, owner)
          : Types.typeOf(requireNonNull(field), owner);
    }

    /** What {@link #set} takes, which may be the content of the getter's {@code Optional}. */
    public Type typeToSet(Type owner) {
      return setter != null ? Types.parameterOf(setter, 0, owner) : type(owner);
    }

    public boolean isWritable() {
      return setter != null || (field != null && !Modifier.isFinal(field.getModifiers()));
    }

    public @Nullable Object get(Object bean) {
      try {
        return getter != null
            ? opened(getter, bean.getClass()).invoke(bean)
            : opened(requireNonNull(field), bean.getClass()).get(bean);
      } catch (ReflectiveOperationException failure) {
        throw unwrapped(failure);
      }
    }

    public void set(Object bean, @Nullable Object value) {
      try {
        if (setter != null) {
          opened(setter, bean.getClass()).invoke(bean, new @Nullable Object[] {value});
        } else {
          opened(requireNonNull(field), bean.getClass()).set(bean, value);
        }
      } catch (ReflectiveOperationException failure) {
        throw unwrapped(failure);
      }
    }
  }

  private static final ClassValue<BeanType> KNOWN =
      new ClassValue<>() {
        @Override
        protected BeanType computeValue(Class<?> type) {
          return new BeanType(type);
        }
      };

  private final Class<?> type;
  private final boolean hasPrefixedNames;

  /** For a record, in the order of its components. */
  public final Map<String, Accessor> properties = new LinkedHashMap<>();

  private BeanType(Class<?> type) {
    this.type = type;
    if (type.isRecord()) {
      for (RecordComponent component : type.getRecordComponents()) {
        properties.put(
            component.getName(),
            new Accessor(component.getName(), component.getAccessor(), null, null, true));
      }
    } else if (!Shape.isOfTheJdk(type)
        && !type.isArray()
        && !Enum.class.isAssignableFrom(type)
        && !Collection.class.isAssignableFrom(type)
        && !Map.class.isAssignableFrom(type)) {
      findProperties();
    }
    hasPrefixedNames =
        properties.keySet().stream().anyMatch(name -> !Declaration.propertyName(name).equals(name));
  }

  public static BeanType of(Class<?> type) {
    return KNOWN.get(type);
  }

  public static boolean isBean(Class<?> type) {
    return type.isRecord() || !of(type).properties.isEmpty();
  }

  /** Whether this is a record, or a class with something to set. */
  public boolean canBeRebuilt() {
    return type.isRecord()
        || (!Modifier.isAbstract(type.getModifiers())
            && properties.values().stream().anyMatch(Accessor::isWritable));
  }

  /**
   * The properties by the names that a store has for them. A store's {@code isOpen()} is the
   * property "open", while a component or a field {@code isOpen} is called just that.
   */
  public Map<String, Accessor> propertiesAs(Predicate<String> storeHas) {
    if (!hasPrefixedNames) {
      return properties;
    }
    Map<String, Accessor> renamed = new LinkedHashMap<>();
    properties.forEach(
        (name, property) -> {
          String plain = Declaration.propertyName(name);
          boolean isRenamed =
              !storeHas.test(name) && storeHas.test(plain) && !properties.containsKey(plain);
          renamed.put(isRenamed ? plain : name, property);
        });
    return renamed;
  }

  private void findProperties() {
    Map<String, Accessor> found = new TreeMap<>();
    for (Field field : type.getFields()) {
      if (isData(field)) {
        found.put(field.getName(), new Accessor(field.getName(), null, null, field, true));
      }
    }
    for (Method getter : methods(0).toList()) {
      String name = Declaration.propertyName(getter);
      boolean isPrefixed = !name.equals(getter.getName());
      Method setter = setterOf(name, getter);
      if (getter.getReturnType() != void.class
          && (isPrefixed || setter != null || hasField(name))) {
        found.merge(
            name,
            new Accessor(name, getter, setter, null, setter != null || hasField(name)),
            (known, other) ->
                known.field != null && setter == null
                    ? known
                    : known.getter == null || isPrefixed ? other : known);
      }
    }
    properties.putAll(found);
  }

  /**
   * The bridge of a public class to a method of a hidden superclass counts, since only it can be
   * called.
   */
  private Stream<Method> methods(int parameters) {
    return Stream.of(type.getMethods())
        .filter(
            method ->
                method.getParameterCount() == parameters
                    && !Modifier.isStatic(method.getModifiers())
                    && !Declaration.isOfObject(method))
        .sorted(
            Comparator.comparing((Method method) -> !method.isBridge())
                .thenComparing(Method::toString));
  }

  private @Nullable Method setterOf(String name, Method getter) {
    return methods(1)
        .filter(
            method ->
                method.getName().equalsIgnoreCase("set" + name) || method.getName().equals(name))
        .filter(
            method ->
                getter.getReturnType() == Optional.class
                    || Types.boxed(method.getParameterTypes()[0])
                        .isAssignableFrom(Types.boxed(getter.getReturnType()))
                    || getter.getReturnType().isAssignableFrom(method.getParameterTypes()[0]))
        .max(
            Comparator.comparing(method -> method.getParameterTypes()[0] == getter.getReturnType()))
        .orElse(null);
  }

  private boolean hasField(String name) {
    return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
        .flatMap(each -> Stream.of(each.getDeclaredFields()))
        .anyMatch(field -> field.getName().equals(name) && isData(field));
  }

  private static boolean isData(Field field) {
    return (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0;
  }

  /**
   * Calls a record's canonical constructor, or a bean's constructor with no parameters, which may
   * be protected as an entity's is. Returns null if there is none.
   */
  public @Nullable Object create(@Nullable Object... components) {
    Class<?>[] parameters =
        type.isRecord()
            ? Stream.of(type.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new)
            : new Class<?>[0];
    try {
      return opened(type.getDeclaredConstructor(parameters), type).newInstance(components);
    } catch (NoSuchMethodException | InstantiationException none) {
      return null;
    } catch (ReflectiveOperationException failure) {
      throw unwrapped(failure);
    }
  }

  private static <A extends AccessibleObject> A opened(A member, Class<?> type) {
    BeanType.class.getModule().addReads(type.getModule());
    if (!member.trySetAccessible()) {
      throw new IllegalArgumentException(
          "The store has no access to "
              + type.getName()
              + ". Add 'opens "
              + type.getPackageName()
              + " to dev.sinew.store;' to the module "
              + type.getModule().getName()
              + ".");
    }
    return member;
  }

  /** Throws what the user's code threw, as it is. */
  public static RuntimeException unwrapped(ReflectiveOperationException failure) {
    Throwable cause = failure instanceof InvocationTargetException ? failure.getCause() : null;
    return Failures.rethrow(cause != null ? cause : failure);
  }
}
