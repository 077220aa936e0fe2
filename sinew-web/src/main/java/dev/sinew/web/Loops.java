package dev.sinew.web;

import dev.sinew.Option;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.internal.Labelled;
import dev.sinew.ui.Children;
import dev.sinew.web.expression.Checker;
import dev.sinew.web.expression.Code;
import dev.sinew.web.expression.Frame;
import dev.sinew.web.expression.Values;
import dev.sinew.web.view.Region;
import dev.sinew.web.view.Region.Block;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The plan of a z-for. */
@SuppressWarnings("NullAway") // On JDK 17 it misses the nullable bounds in class files.
final class Loops {
  private static final String NAME = "(\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*+)";
  private static final Pattern LOOP =
      Pattern.compile(
          "(?sU)\\s*+(\\()?\\s*+"
              + NAME
              + "\\s*+(?:,\\s*+"
              + NAME
              + "\\s*+)?(\\))?\\s*+\\bin\\b(.*)");

  private Loops() {}

  /** {@code models} has the expressions of the z-models inside. */
  static Plan plan(
      Written loop,
      @Nullable Written key,
      List<String> models,
      Checker checker,
      Function<Checker, Plan> planning) {
    Matcher parts = LOOP.matcher(loop.value());
    if (!parts.matches() || (parts.group(1) == null) != (parts.group(4) == null)) {
      throw loop.fault("Write this as \"item in items\", or as \"item, index in items\".");
    }
    Code code = loop.check(unused -> checker.value(parts.group(5)));
    Function<Frame, Iterable<?>> items = frame -> loop.blame(() -> Values.items(code.get(frame)));
    Checker withItem = checker.withVariable(parts.group(2), loop.blame(code::itemType));
    String index = parts.group(3);
    if (index == null) {
      return byKey(loop.toString(), items, key, withItem, planning.apply(withItem), false);
    }
    Plan row = planning.apply(withItem.withVariable(index, int.class));
    // A field that replaces its own item would otherwise replace its own row with each letter.
    String ownItem = (parts.group(5) + "[" + index + "]").replaceAll("\\s", "");
    boolean goesByIndex =
        key != null
            ? key.value().strip().equals(index)
            : models.stream().anyMatch(model -> model.replaceAll("\\s", "").equals(ownItem));
    return goesByIndex
        ? byIndex(loop.toString(), items, row)
        : byKey(loop.toString(), items, key, withItem, row, true);
  }

  private static Plan byKey(
      String name,
      Function<Frame, Iterable<?>> items,
      @Nullable Written key,
      Checker withItem,
      Plan row,
      boolean hasIndex) {
    Code code = key == null ? null : key.check(withItem::value);
    return site -> {
      Function<@Nullable Object, @Nullable Object> keyOf =
          item ->
              key != null
                  ? key.evaluate(code, site.frame().with(item))
                  : item instanceof Map.Entry<?, ?> entry ? entry.getKey() : item;
      Region region = new Region(site.view());
      Children.<@Nullable Object, Block>keyed(
          new Labelled<Iterable<?>>(name, () -> items.apply(site.frame())),
          keyOf,
          item -> {
            Plan.Site inner =
                site.inRow(item, key == null ? null : keyOf.apply(item.get())).with(item);
            return Structures.block(
                row, hasIndex ? inner.with(Signals.computed(item::index)) : inner);
          },
          region::apply);
      return region;
    };
  }

  private static Plan byIndex(String name, Function<Frame, Iterable<?>> items, Plan row) {
    return site -> {
      Signal<List<?>> all =
          Signals.computed(
              () -> StreamSupport.stream(items.apply(site.frame()).spliterator(), false).toList(),
              Option.neverEqual(),
              Option.named(name));
      Region region = new Region(site.view());
      Children.<Integer, Block>keyed(
          new Labelled<List<Integer>>(
              name, () -> IntStream.range(0, all.get().size()).boxed().toList()),
          index -> index,
          index -> {
            Signal<?> item =
                Signals.computed(() -> all.get().get(index.get()), Option.identityEquality());
            return Structures.block(row, site.inRow(null, null).with(item).with(index.get()));
          },
          region::apply);
      return region;
    };
  }
}
