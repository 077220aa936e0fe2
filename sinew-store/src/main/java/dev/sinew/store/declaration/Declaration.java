package dev.sinew.store.declaration;

import dev.sinew.store.Action;
import dev.sinew.store.Id;
import dev.sinew.store.Ref;
import dev.sinew.store.Shallow;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.BaseStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each method of a store's interface means. Safe from any thread. */
public final class Declaration {
  public enum Role {
    GETTER,
    SETTER,
    COMPUTED,
    ACTION,
    /** A transaction whose reads are tracked for its caller. */
    QUERY
  }

  /**
   * {@code index} is into the properties for a getter or a setter, and into the computeds for one
   * of those.
   */
  public record Member(Role role, int index) {}

  public record Property(
      String name, Method getter, boolean isShallow, boolean isId, boolean isRef) {}

  private static final Pattern GETTER = Pattern.compile("(?:get|is)(\\p{Lu}.*)");
  private static final Pattern SETTER = Pattern.compile("set(\\p{Lu}.*)");

  private static final ClassValue<Declaration> KNOWN =
      new ClassValue<>() {
        @Override
        protected Declaration computeValue(Class<?> type) {
          return new Declaration(type);
        }
      };

  public final Class<?> type;
  public final List<Property> properties = new ArrayList<>();
  public final List<Property> computeds = new ArrayList<>();
  public final Map<Method, Member> members = new HashMap<>();

  /**
   * The methods that proxies were called with, each in the slot of its name's hash or soon after. A
   * proxy always passes the same objects, and {@code Method.equals} is slow.
   */
  private final @Nullable Called[] called;

  private record Called(Method method, Member member) {}

  /** The getters and the computeds. */
  public final Map<String, Member> byName = new HashMap<>();

  /** The first property that is marked as the id, or -1. */
  public final int idIndex;

  public final boolean hasReferences;

  /** The queries that have been seen to write to a store that is kept in a database. */
  public final Set<Method> writingQueries = ConcurrentHashMap.newKeySet();

  private final Set<Integer> settable = new HashSet<>();

  private Declaration(Class<?> type) {
    this.type = type;

    // By name, since reflection keeps no order and files should not change from run to run.
    List<Method> methods =
        Stream.of(type.getMethods())
            .filter(method -> !Modifier.isStatic(method.getModifiers()) && !isOfObject(method))
            .sorted(
                Comparator.comparing((Method method) -> propertyName(method))
                    .thenComparing(Method::toString))
            .toList();
    List<Method> setters = new ArrayList<>();
    for (Method method : methods) {
      requireAccessibleResult(method);
      if (method.isDefault()) {
        addDefault(method);
      } else if (method.isAnnotationPresent(Action.class)) {
        throw fault(method, "is an @Action with no body. Make it a default method.");
      } else if (method.getParameterCount() == 0 && method.getReturnType() != void.class) {
        addGetter(method);
      } else {
        setters.add(method);
      }
    }
    setters.forEach(this::addSetter);
    called = new Called[Integer.highestOneBit(members.size() + 1) * 8];
    idIndex =
        IntStream.range(0, properties.size())
            .filter(i -> properties.get(i).isId)
            .findFirst()
            .orElse(-1);
    hasReferences = properties.stream().anyMatch(Property::isRef);
  }

  public static Declaration of(Class<?> type) {
    return KNOWN.get(type);
  }

  /** For a method that a proxy was called with. Null for one of {@link Object}. */
  @SuppressWarnings("ReferenceEquality") // An equal method gets a slot of its own.
  public @Nullable Member memberCalled(Method method) {
    int mask = called.length - 1;
    for (int slot = method.getName().hashCode(), left = 8; left > 0; slot++, left--) {
      Called known = called[slot & mask];
      if (known == null) {
        Member member = members.get(method);
        if (member != null) {
          called[slot & mask] =
              new Called(method, member); // If two threads race, the loser asks again.
        }
        return member;
      } else if (known.method == method) {
        return known.member;
      }
    }
    return members.get(method);
  }

  public boolean hasSetter(int property) {
    return settable.contains(property);
  }

  public static boolean isUsedUp(Class<?> type) {
    return BaseStream.class.isAssignableFrom(type)
        || Iterator.class.isAssignableFrom(type)
        || Spliterator.class.isAssignableFrom(type);
  }

  private void addGetter(Method getter) {
    Class<?> result = resultOf(getter);
    boolean shallow = getter.isAnnotationPresent(Shallow.class);
    boolean container =
        Collection.class.isAssignableFrom(result) || Map.class.isAssignableFrom(result);
    if (container
        && !shallow
        && Shape.kindOf(result) == Shape.Kind.VALUE
        && !Shape.isSortedMap(result)) {
      throw fault(
          getter,
          "gives a "
              + result.getSimpleName()
              + ", whose changes cannot be seen. Declare it as List, Set, Map or SortedMap, or mark it @Shallow.");
    }
    String name = propertyName(getter);
    Member member = byName.get(name);
    if (member == null) {
      member = new Member(Role.GETTER, properties.size());
      properties.add(
          new Property(
              name,
              getter,
              shallow,
              getter.isAnnotationPresent(Id.class),
              getter.isAnnotationPresent(Ref.class)));
      byName.put(name, member);
    } else if (member.role == Role.GETTER
        && properties.get(member.index).getter.getName().equals(getter.getName())) {
      // The same method, from two interfaces or with a narrower result.
      Property other = properties.get(member.index);
      Method narrower = resultOf(other.getter).isAssignableFrom(result) ? getter : other.getter;
      properties.set(
          member.index,
          new Property(
              name,
              narrower,
              shallow || other.isShallow,
              other.isId || getter.isAnnotationPresent(Id.class),
              other.isRef || getter.isAnnotationPresent(Ref.class)));
    } else {
      throw fault(
          getter, "is a second method for the property '" + name + "'. Rename or remove one.");
    }
    members.put(getter, member);
  }

  private void addSetter(Method setter) {
    if (setter.getParameterCount() != 1 || setter.getReturnType() != void.class) {
      throw fault(
          setter,
          "is neither a getter, x(), nor a void setter, setX(value). Make it a default method.");
    }
    Matcher prefixed = SETTER.matcher(setter.getName());
    String name = prefixed.matches() ? decapitalize(prefixed.group(1)) : propertyName(setter);
    Member getter = byName.get(name);
    if (getter == null && prefixed.matches()) {
      // setURL goes with url(), and setXPos with xPos().
      getter =
          properties.stream()
              .map(Property::name)
              .filter(name::equalsIgnoreCase)
              .map(byName::get)
              .findFirst()
              .orElse(null);
    }
    if (getter == null || getter.role != Role.GETTER) {
      throw fault(
          setter,
          "has no getter. Declare " + name + "() with no body, or make this a default method.");
    }
    Class<?> expected = resultOf(properties.get(getter.index).getter);
    if (Types.raw(Types.parameterOf(setter, 0, type)) != expected) {
      throw fault(
          setter,
          "does not take what its getter gives. Make its parameter a "
              + expected.getSimpleName()
              + ".");
    }
    settable.add(getter.index);
    members.put(setter, new Member(Role.SETTER, getter.index));
  }

  private void addDefault(Method method) {
    if (method.isAnnotationPresent(Shallow.class) || method.isAnnotationPresent(Id.class)) {
      throw fault(method, "has a body, so it holds no data. Put @Shallow and @Id on a getter.");
    } else if (method.isAnnotationPresent(Ref.class)) {
      throw fault(method, "has a body, so it holds no data. Put @Ref on a getter.");
    }
    Class<?> result = resultOf(method);
    if (method.isBridge()) {
      members.put(method, new Member(Role.QUERY, -1)); // It only calls the real method.
    } else if (method.isAnnotationPresent(Action.class)
        || result == void.class
        || CompletionStage.class.isAssignableFrom(result)) {
      members.put(method, new Member(Role.ACTION, -1));
    } else if (method.getParameterCount() > 0 || isUsedUp(result)) {
      members.put(method, new Member(Role.QUERY, -1));
    } else {
      Member member = new Member(Role.COMPUTED, computeds.size());
      // isDone() may be derived from done(), and then goes by its full name.
      String name = propertyName(method);
      boolean taken =
          !name.equals(method.getName())
              && Stream.of(type.getMethods())
                  .anyMatch(
                      other ->
                          other.getParameterCount() == 0
                              && !other.getName().equals(method.getName())
                              && propertyName(other).equals(propertyName(method)));
      name = taken ? method.getName() : name;
      computeds.add(new Property(name, method, false, false, false));
      byName.put(name, member);
      members.put(method, member);
    }
  }

  /** The JDK puts the proxy of a public interface in a package of its own. */
  private void requireAccessibleResult(Method method) {
    Class<?> result = method.getReturnType();
    if (isPublic(type) && !isPublic(result)) {
      throw fault(
          method,
          "gives a "
              + result.getSimpleName()
              + ", which is not public. Make that public, or "
              + type.getSimpleName()
              + " package-private.");
    }
  }

  private static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers());
  }

  private Class<?> resultOf(Method method) {
    return Types.raw(Types.resultOf(method, type));
  }

  public IllegalArgumentException fault(Method method, String problem) {
    return new IllegalArgumentException(
        type.getSimpleName() + "." + method.getName() + "() " + problem);
  }

  static boolean isOfObject(Method method) {
    return Stream.of(Object.class.getMethods())
        .anyMatch(
            own ->
                own.getName().equals(method.getName())
                    && Arrays.equals(own.getParameterTypes(), method.getParameterTypes()));
  }

  static String propertyName(Method method) {
    return propertyName(method.getName());
  }

  static String propertyName(String getter) {
    Matcher prefixed = GETTER.matcher(getter);
    return prefixed.matches() ? decapitalize(prefixed.group(1)) : getter;
  }

  /** As JavaBeans does it: URL stays URL. */
  private static String decapitalize(String name) {
    boolean acronym = name.length() > 1 && Character.isUpperCase(name.charAt(1));
    return acronym ? name : Character.toLowerCase(name.charAt(0)) + name.substring(1);
  }
}
