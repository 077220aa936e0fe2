package dev.sinew.store;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.inspection.Tracer;
import dev.sinew.internal.transaction.Transaction;
import dev.sinew.store.declaration.Declaration;
import dev.sinew.store.declaration.Declaration.Member;
import dev.sinew.store.declaration.Declaration.Role;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.transfer.Contents;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** An instance of a store's interface: the properties, and the handler of its proxy. */
final class ObjectBranch extends Branch implements InvocationHandler {
  private static final Map<Class<?>, Object> EMPTY =
      Map.of(
          Optional.class, Optional.empty(),
          OptionalInt.class, OptionalInt.empty(),
          OptionalLong.class, OptionalLong.empty(),
          OptionalDouble.class, OptionalDouble.empty());

  final Declaration declaration;
  private final Object proxy;
  private final @Nullable Object[] values;
  @Nullable Derived @Nullable [] computeds;

  ObjectBranch(Tree tree, Shape shape) {
    this(tree, shape, new HashSet<>());
  }

  private ObjectBranch(Tree tree, Shape shape, Set<Class<?>> enclosing) {
    super(tree, shape);
    declaration = Declaration.of(shape.raw);
    proxy = Proxy.newProxyInstance(shape.raw.getClassLoader(), new Class<?>[] {shape.raw}, this);
    values = new Object[declaration.properties.size()];
    enclosing.add(shape.raw);
    for (int i = 0; i < values.length; i++) {
      fill(i, unset(i, enclosing));
    }
    enclosing.remove(shape.raw);
  }

  /**
   * What a property holds until it is set. An object that can never be set is there from the start.
   */
  @Nullable Object unset(int index, Set<Class<?>> enclosing) {
    Shape part = shape.parts().get(index);
    Class<?> raw = part.raw;
    if (part.isOptional) {
      return null;
    }
    return switch (part.kind) {
      case LIST -> new ListBranch(tree, part);
      case SET -> new SetBranch(tree, part);
      case MAP -> new MapBranch(tree, part);
      case OBJECT ->
          declaration.hasSetter(index) || enclosing.contains(raw)
              ? null
              : new ObjectBranch(tree, part, enclosing);
      case SHALLOW ->
          new Stored.Shallow(
              raw == List.class
                  ? List.of()
                  : raw == Set.class ? Set.of() : raw == Map.class ? Map.of() : zero(raw));
      case ANY, VALUE -> zero(raw);
    };
  }

  static @Nullable Object zero(Class<?> type) {
    return type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0) : EMPTY.get(type);
  }

  /** What users see of a property's content: an {@code Optional} of it, if that is declared. */
  @Nullable Object asDeclared(int index, @Nullable Object content) {
    return shape.parts().get(index).isOptional ? Optional.ofNullable(content) : content;
  }

  /** For an object that nobody has seen yet. */
  void fill(int index, @Nullable Object stored) {
    hold(values[index], -1);
    hold(stored, 1);
    values[index] = stored;
  }

  @Override
  public @Nullable Object invoke(
      Object self, Method method, @Nullable Object @Nullable [] arguments) {
    Member member = declaration.memberCalled(method);
    if (member == null) {
      return switch (method.getName()) {
        case "equals" -> self == requireNonNull(arguments)[0];
        case "hashCode" -> System.identityHashCode(self);
        default -> shape.raw.getSimpleName() + " '" + Paths.name(this, Stored.ABSENT) + "'";
      };
    }
    return switch (member.role()) {
      case GETTER, COMPUTED -> get(member);
      case SETTER -> set(member.index(), requireNonNull(arguments)[0]);
      case ACTION -> this.<@Nullable Object>transact(() -> call(method, arguments));
      case QUERY ->
          this.<@Nullable Object>enter(
              () -> tree.step(() -> Transaction.run(tree.engine, () -> call(method, arguments))));
    };
  }

  /** Any thread. */
  @Nullable Object get(Member member) {
    Object content = read(member);
    return member.role() == Role.GETTER ? asDeclared(member.index(), content) : content;
  }

  private @Nullable Object read(Member member) {
    int index = member.index();
    if (member.role() == Role.COMPUTED) {
      return this.<@Nullable Object>enter(() -> computed(index).read());
    }
    Tree home = tree;
    Engine engine = home.engine;
    if (engine.isInside()) {
      track(nameOf(index));
      return Stored.expose(values[index]);
    }
    if (Tracer.of(engine) != null) {
      return this.<@Nullable Object>enter(() -> read(member));
    }
    engine.requireOutsideOthers(home);
    long ticket = engine.beginRead();
    Object seen = values[index];
    return Stored.expose(
        engine.readWasGood(ticket) && tree == home
            ? seen
            : this.<@Nullable Object>enter(() -> values[index]));
  }

  /** Any thread. */
  @Nullable Void set(int index, @Nullable Object value) {
    return this.<@Nullable Void>write(
        () -> {
          Shape part = shape.parts().get(index);
          // Null for an Optional means empty, as it does in a file.
          Object given = value != null ? value : EMPTY.get(part.raw);
          put(
              index,
              part.isOptional
                  ? Wrapping.wrapOptional(tree, part, Stored.content(value))
                  : Wrapping.wrap(tree, part, given));
          return null;
        });
  }

  void put(int index, @Nullable Object stored) {
    Object next = tree.replacing(values[index], stored);
    if (next != values[index]) {
      tree.commit(new Put(this, index, values[index], next));
    }
  }

  private @Nullable Object call(Method method, @Nullable Object @Nullable [] arguments) {
    return DefaultMethods.of(shape.raw).call(proxy, method, arguments);
  }

  private Derived computed(int index) {
    if (computeds == null) {
      computeds = new Derived[declaration.computeds.size()];
    }
    Derived derived = computeds[index];
    if (derived == null) {
      Declaration.Property property = declaration.computeds.get(index);
      derived = new Derived(this, property.name(), null, () -> call(property.getter(), null));
      computeds[index] = derived;
    }
    return derived;
  }

  String nameOf(int index) {
    return declaration.properties.get(index).name();
  }

  @Override
  Object face() {
    return proxy;
  }

  @Override
  int size() {
    return values.length;
  }

  @Override
  @Nullable Object at(@Nullable Object key) {
    Member member = declaration.byName.get(key);
    return member != null && member.role() == Role.GETTER ? values[member.index()] : Stored.ABSENT;
  }

  @Override
  void forEach(BiConsumer<@Nullable Object, @Nullable Object> action) {
    for (int i = 0; i < values.length; i++) {
      action.accept(nameOf(i), values[i]);
    }
  }

  @Override
  public Contents contents() {
    @Nullable Object[] copy = new Object[values.length];
    Arrays.setAll(copy, i -> Stored.peek(values[i]));
    return Contents.ofObject(this, shape.raw, copy);
  }

  void forEachComputed(BiConsumer<@Nullable Object, @Nullable Object> action) {
    for (int i = 0; i < declaration.computeds.size(); i++) {
      action.accept(declaration.computeds.get(i).name(), computed(i));
    }
  }

  private record Put(
      ObjectBranch branch, int index, @Nullable Object before, @Nullable Object after)
      implements Edit.Assignment {
    @Override
    public Object key() {
      return branch.nameOf(index);
    }

    @Override
    public Edit inverse() {
      return new Put(branch, index, after, before);
    }

    @Override
    public Assignment through(Assignment last) {
      return new Put(branch, index, before, last.after());
    }

    @Override
    public void apply(int count) {
      branch.fill(index, after);
      branch.doubt(branch.nameOf(index));
    }

    @Override
    public void describe(List<@Nullable Object> path, List<Change> changes) {
      if (before != after) {
        changes.add(
            new Change(
                Change.Kind.REPLACE,
                Paths.append(path, branch.nameOf(index)),
                branch.asDeclared(index, Copying.data(before)),
                branch.asDeclared(index, Copying.data(after))));
      }
    }
  }
}
