package dev.sinew.web.template;

import dev.sinew.Option;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.web.view.Binding;
import dev.sinew.web.view.ElementNode;
import dev.sinew.web.view.Listeners;
import dev.sinew.web.view.Tag;
import dev.sinew.web.view.Target;
import dev.sinew.web.view.ViewNode;
import java.util.AbstractSequentialList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The rows of a z-for.virtual, between two spacers that the client sizes to stand for the rest. */
final class VirtualList {
  /** Some items in a row, from a list with that many in all. */
  record Slice(int first, List<?> items, int total) {
    static Slice whole(Iterable<?> items) {
      List<?> all = StreamSupport.stream(items.spliterator(), false).toList();
      return new Slice(0, all, all.size());
    }

    List<Integer> indices() {
      return IntStream.range(first, first + items.size()).boxed().toList();
    }

    @Nullable Object at(int index) {
      return items.get(index - first);
    }
  }

  /** What the client wants to be shown. */
  private record Range(int first, int count) {}

  private static final int ROWS_AT_FIRST = 50;
  private static final int MOST_ROWS = 500;

  private final Tag spacer;
  private final String name;

  VirtualList(Tag row, String name) {
    spacer = new Tag(row.name(), Map.of("aria-hidden", "true"), false, "", false);
    this.name = name;
  }

  ViewNode build(
      Plan.Site site, Supplier<Iterable<?>> items, Function<Signal<Slice>, ViewNode> rows) {
    State<Range> wanted = Signals.state(new Range(0, ROWS_AT_FIRST));
    // Apart from the range, so that scrolling does not evaluate the expression again.
    Signal<List<?>> all =
        Signals.computed(() -> asList(items.get()), Option.neverEqual(), Option.named(name));
    Signal<Slice> slice =
        Signals.computed(
            () -> slice(all.get(), wanted.get()), Option.neverEqual(), Option.named(name));
    ElementNode above = new ElementNode(site.view(), spacer, site.parent());
    Binding.start(
        above,
        Target.ROWS,
        name,
        () -> slice.get().first + " " + slice.get().items.size() + " " + slice.get().total);
    var unused =
        above
            .listeners()
            .add(
                new Listeners.Calling(
                    "z-scroll.data",
                    data -> {
                      if (data.get("detail") instanceof List<?> range
                          && range.size() == 2
                          && range.get(0) instanceof Integer first
                          && range.get(1) instanceof Integer count) {
                        wanted.set(
                            new Range(Math.max(0, first), Math.max(1, Math.min(count, MOST_ROWS))));
                      }
                    }));
    return new ViewNode.Group(
        List.of(
            above,
            rows.apply(slice),
            new ViewNode.Markup(
                "<" + spacer.name() + " aria-hidden=\"true\" data-z-rest>" + spacer.endTag())));
  }

  private static List<?> asList(Iterable<?> items) {
    return items instanceof List<?> list && !(list instanceof AbstractSequentialList)
        ? list
        : Slice.whole(items).items;
  }

  /** A list that has shrunk below the range shows its end. */
  private static Slice slice(List<?> all, Range wanted) {
    int total = all.size();
    int first = Math.max(0, Math.min(wanted.first, total - wanted.count));
    return new Slice(
        first,
        IntStream.range(first, Math.min(total, first + wanted.count)).mapToObj(all::get).toList(),
        total);
  }
}
