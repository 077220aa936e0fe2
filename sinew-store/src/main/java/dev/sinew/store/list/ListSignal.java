package dev.sinew.store.list;

import dev.sinew.Signal;
import dev.sinew.internal.graph.Ambient;
import dev.sinew.internal.graph.ComputedNode;
import dev.sinew.internal.graph.Traits;
import dev.sinew.store.sequence.ListSource;
import dev.sinew.store.tree.Stored;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A computed that tells something of a list, and is named after it. */
public final class ListSignal<T extends @Nullable Object> extends ComputedNode<T>
    implements Signal<T> {
  public static final Traits BY_IDENTITY = Traits.NONE.byIdentity();
  public static final Traits BY_VALUE = new Traits(null, Stored::equal, null);

  private final ListSource list;
  private final String part;

  private ListSignal(ListSource list, String part, Traits traits, Supplier<? extends T> function) {
    super(list.engine(), traits, null, function);
    this.list = list;
    this.part = part;
  }

  /** It may serve every reader, so it has no owner, whoever makes it. Any thread. */
  public static <T extends @Nullable Object> ListSignal<T> of(
      ListSource list, String part, Traits traits, Supplier<? extends T> function) {
    return Ambient.call(list.engine(), null, () -> new ListSignal<T>(list, part, traits, function));
  }

  /** One whose function looks at the list once that is up to date. Any thread. */
  public static <T extends @Nullable Object> ListSignal<T> following(
      ListSource list, String part, Traits traits, Supplier<? extends T> look) {
    return ListSignal.<T>of(
        list,
        part,
        traits,
        () -> {
          list.follow();
          return look.get();
        });
  }

  @Override
  public String name() {
    return list.name() + "." + part;
  }
}
