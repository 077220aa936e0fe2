package dev.sinew.store.tree;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.inspection.Tracer;
import dev.sinew.internal.transaction.LockFirst;
import dev.sinew.internal.transaction.Transaction;
import dev.sinew.store.Change;
import dev.sinew.store.declaration.Declaration;
import dev.sinew.store.declaration.Declaration.Member;
import dev.sinew.store.declaration.Declaration.Role;
import dev.sinew.store.declaration.DefaultMethods;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.transfer.Contents;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An instance of a store's interface: the properties, and the handler of its proxy. */
public final class ObjectBranch extends Branch implements InvocationHandler {
  private static final Map<Class<?>, Object> EMPTY =
      Stream.of(
              boolean.class,
              char.class,
              byte.class,
              short.class,
              int.class,
              long.class,
              float.class,
              double.class)
          .collect(
              Collectors.toMap(type -> type, type -> Array.get(Array.newInstance(type, 1), 0)));

  static {
    EMPTY.putAll(
        Map.of(
            Optional.class,
            Optional.empty(),
            OptionalInt.class,
            OptionalInt.empty(),
            OptionalLong.class,
            OptionalLong.empty(),
            OptionalDouble.class,
            OptionalDouble.empty()));
  }

  public final Declaration declaration;
  private final Object proxy;
  private final @Nullable Object[] values;
  public @Nullable ComputedProperty @Nullable [] computeds;

  public ObjectBranch(Tree tree, Shape shape) {
    this(tree, shape, List.of());
  }

  private ObjectBranch(Tree tree, Shape shape, List<Class<?>> enclosing) {
    super(tree, shape);
    declaration = Declaration.of(shape.raw);
    proxy = Proxy.newProxyInstance(shape.raw.getClassLoader(), new Class<?>[] {shape.raw}, this);
    values = new Object[declaration.properties.size()];
    if (declaration.hasReferences) {
      tree.hasReferences = true;
    }
    for (int i = 0; i < values.length; i++) {
      fill(i, unset(i, enclosing));
    }
  }

  /**
   * What a property holds until it is set. An object that can never be set is there from the start,
   * unless it is a reference.
   */
  public @Nullable Object unset(int index, List<Class<?>> enclosing) {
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
          declaration.hasSetter(index) || part.isRef || raw == shape.raw || enclosing.contains(raw)
              ? null
              : new ObjectBranch(
                  tree,
                  part,
                  Stream.concat(enclosing.stream(), Stream.<Class<?>>of(shape.raw)).toList());
      case SHALLOW ->
          new Stored.Shallow(
              raw == List.class
                  ? List.of()
                  : raw == Set.class ? Set.of() : raw == Map.class ? Map.of() : zero(raw));
      case ANY, VALUE -> zero(raw);
    };
  }

  public static @Nullable Object zero(Class<?> type) {
    return EMPTY.get(type);
  }

  /** What users see of a property's content: an {@code Optional} of it, if that is declared. */
  public @Nullable Object asDeclared(int index, @Nullable Object content) {
    return shape.parts().get(index).isOptional ? Optional.ofNullable(content) : content;
  }

  /** For an object that nobody has seen yet. */
  public void fill(int index, @Nullable Object stored) {
    hold(nameOf(index), values[index], -1);
    hold(nameOf(index), stored, 1);
    values[index] = stored;
    if (index == declaration.idIndex) {
      tree.noteId(this);
    }
  }

  @Override
  public @Nullable Object invoke(
      Object self, Method method, @Nullable Object @Nullable [] arguments) {
    Member member = declaration.memberCalled(method);
    if (member == null) {
      return switch (method.getName()) {
        case "equals" -> self == requireNonNull(arguments)[0];
        case "hashCode" -> System.identityHashCode(self);
        default -> text();
      };
    }
    return switch (member.role()) {
      case GETTER, COMPUTED -> get(member);
      case SETTER -> set(member.index(), requireNonNull(arguments)[0]);
      case ACTION -> this.<@Nullable Object>transact(() -> call(method, arguments));
      case QUERY -> query(method, arguments);
    };
  }

  /** Most only read, so a keeper's lock is taken first only for one that has been seen to write. */
  private @Nullable Object query(Method method, @Nullable Object @Nullable [] arguments) {
    Supplier<@Nullable Object> code =
        () ->
            tree.<@Nullable Object>step(
                () -> Transaction.run(tree.engine, () -> call(method, arguments)));
    if (tree.keeper == null || Engine.inside() != null) {
      return this.<@Nullable Object>enter(code);
    }
    if (declaration.writingQueries.contains(method)) {
      return this.<@Nullable Object>write(code);
    }
    return LockFirst.batch(
        tree.engine,
        tree,
        () -> {
          try {
            return code.get();
          } catch (LockFirst writes) {
            declaration.writingQueries.add(method);
            throw writes;
          }
        });
  }

  /** Any thread. */
  public @Nullable Object get(Member member) {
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
    Shape part = shape.parts().get(index);
    Tree home = tree;
    if (part.kind == Shape.Kind.VALUE
        && value != null
        && home.keeper == null
        && home.engine.enter(home, ObjectBranch::putValue, new Assigning(this, index, value))) {
      return null;
    }
    return this.<@Nullable Void>write(
        () -> {
          // Null for an Optional means empty, as it does in a file.
          Object given = value != null ? value : zero(part.raw);
          put(
              index,
              part.isOptional
                  ? ValueWrapper.wrapOptional(tree, part, Stored.content(value))
                  : ValueWrapper.wrap(tree, part, given));
          return null;
        });
  }

  /**
   * Another graph's code cannot read the data, and a message that is being made there must not
   * fail.
   */
  private String text() {
    Engine inside = Engine.inside();
    return inside != null && inside != tree.engine
        ? shape.raw.getSimpleName() + " '" + BranchPaths.name(this, Stored.ABSENT) + "'"
        : read(Aspect.SUBTREE, () -> DataText.of(this));
  }

  private record Assigning(ObjectBranch object, int index, Object value) {}

  /** The usual write, which needs no wrapping. Returns false if the object has changed trees. */
  private static boolean putValue(Tree home, Assigning write) {
    if (write.object.tree != home) {
      return false;
    }
    boolean wasTracking = home.engine.tracking;
    home.engine.tracking = false;
    try {
      write.object.replaceValue(write.index, write.value);
      return true;
    } finally {
      home.engine.tracking = wasTracking;
    }
  }

  private void replaceValue(int index, Object value) {
    Object next = Tree.replacing(values[index], value, equalityOf(index));
    if (next == values[index]) {
      return;
    }
    if (tree.isUnwatched(this) && index != declaration.idIndex) {
      values[index] = next;
      if (isObserved()) {
        markStale(nameOf(index));
      }
      tree.noteUnwatchedEdit();
    } else {
      tree.commit(new Put(this, index, values[index], next));
    }
  }

  /** As {@link #put}, whatever the equality says: another JVM has judged that. */
  public void overwrite(int index, @Nullable Object stored) {
    if (stored != values[index]) {
      tree.commit(new Put(this, index, values[index], stored));
    }
  }

  public void put(int index, @Nullable Object stored) {
    Object next = Tree.replacing(values[index], stored, equalityOf(index));
    if (next != values[index]) {
      tree.commit(new Put(this, index, values[index], next));
    }
  }

  /** The value of the property that is marked as the id. */
  public @Nullable Object declaredId() {
    return declaration.idIndex < 0 ? null : Stored.expose(values[declaration.idIndex]);
  }

  @Override
  public boolean refersAt(@Nullable Object key) {
    Member member = declaration.hasReferences ? declaration.byName.get(key) : null;
    Shape part =
        member == null || member.role() != Role.GETTER ? null : shape.parts().get(member.index());
    return part != null && part.isRef && part.kind == Shape.Kind.OBJECT;
  }

  @Override
  public boolean sameAt(@Nullable Object key, @Nullable Object before, @Nullable Object now) {
    return Tree.same(before, now, equalityOf(key));
  }

  private @Nullable BiPredicate<@Nullable Object, @Nullable Object> equalityOf(int index) {
    return tree.options.propertyEqualities().isEmpty()
        ? tree.options.equality()
        : equalityOf(nameOf(index));
  }

  private @Nullable BiPredicate<@Nullable Object, @Nullable Object> equalityOf(
      @Nullable Object key) {
    List<TreeSettings.PropertyEquality> equalities = tree.options.propertyEqualities();
    for (int i = equalities.size() - 1; i >= 0; i--) {
      if (equalities.get(i).property().isAt(this, key)) {
        return equalities.get(i).test();
      }
    }
    return tree.options.equality();
  }

  private @Nullable Object call(Method method, @Nullable Object @Nullable [] arguments) {
    return DefaultMethods.of(shape.raw).call(proxy, method, arguments);
  }

  private ComputedProperty computed(int index) {
    if (computeds == null) {
      computeds = new ComputedProperty[declaration.computeds.size()];
    }
    ComputedProperty derived = computeds[index];
    if (derived == null) {
      Declaration.Property property = declaration.computeds.get(index);
      derived =
          new ComputedProperty(this, property.name(), null, () -> call(property.getter(), null));
      computeds[index] = derived;
    }
    return derived;
  }

  public String nameOf(int index) {
    return declaration.properties.get(index).name();
  }

  @Override
  public Object face() {
    return proxy;
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public @Nullable Object at(@Nullable Object key) {
    Member member = declaration.byName.get(key);
    return member != null && member.role() == Role.GETTER ? values[member.index()] : Stored.ABSENT;
  }

  @Override
  public void forEach(BiConsumer<@Nullable Object, @Nullable Object> action) {
    for (int i = 0; i < values.length; i++) {
      action.accept(nameOf(i), values[i]);
    }
  }

  @Override
  public Contents contents() {
    @Nullable Object[] copy = new Object[values.length];
    Arrays.setAll(copy, i -> asContent(nameOf(i), values[i]));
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
      branch.markStale(branch.nameOf(index));
    }

    @Override
    public void describe(List<@Nullable Object> path, List<Change> changes) {
      if (before != after) {
        changes.add(
            new Change(
                Change.Kind.REPLACE,
                BranchPaths.append(path, branch.nameOf(index)),
                branch.asDeclared(index, PlainCopier.data(branch.asData(key(), before))),
                branch.asDeclared(index, PlainCopier.data(branch.asData(key(), after)))));
      }
    }
  }
}
