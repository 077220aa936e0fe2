package dev.sinew.web.template;

import dev.sinew.Option;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.internal.Labelled;
import dev.sinew.internal.graph.Failures;
import dev.sinew.ui.Children;
import dev.sinew.web.expression.Checker;
import dev.sinew.web.expression.Code;
import dev.sinew.web.expression.Frame;
import dev.sinew.web.expression.Values;
import dev.sinew.web.view.Region;
import dev.sinew.web.view.Region.Block;
import dev.sinew.web.view.Tag;
import dev.sinew.web.view.ViewNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The plan of a z-for. */
@SuppressWarnings("NullAway") // On JDK 17 it misses the nullable bounds in class files.
final class ForDirective {
  private static final String NAME = "(\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*+)";
  private static final Pattern LOOP =
      Pattern.compile(
          "(?sU)\\s*+(\\()?\\s*+"
              + NAME
              + "\\s*+(?:,\\s*+"
              + NAME
              + "\\s*+)?(\\))?\\s*+\\bin\\b(.*)");

  private final DirectiveUse loop;
  private final String name;
  private final Tag tag;
  private final Code items;
  private final @Nullable DirectiveUse key;
  private final @Nullable Code keyCode;
  private final Plan row;
  private final boolean hasIndex;
  private final boolean goesByIndex;

  /** Checks the loop. {@code planning} plans one row, with the loop's variables in reach. */
  ForDirective(
      DirectiveUse loop,
      TemplateElement marked,
      Checker checker,
      Function<Checker, Plan> planning) {
    this.loop = loop;
    name = loop.toString();
    tag = marked.tag;
    Matcher parts = LOOP.matcher(loop.value());
    if (!parts.matches() || (parts.group(1) == null) != (parts.group(4) == null)) {
      throw loop.fault("Write this as \"item in items\", or as \"item, index in items\".");
    } else if (isVirtual()
        && (tag.is("template", "option", "td", "th")
            || tag.endTag().isEmpty()
            || marked.has("z-if"))) {
      throw loop.fault(
          "Each item needs one row, and the rows must stand below each other. Put this on a <div>, an <li> or a <tr> with no z-if, and filter the list itself.");
    }
    items = loop.check(unused -> checker.value(parts.group(5)));
    Checker withItem = checker.withVariable(parts.group(2), loop.blame(items::itemType));
    String index = parts.group(3);
    hasIndex = index != null;
    key = marked.take("z-key");
    // A field that replaces its own item would otherwise replace its own row with each letter.
    String ownItem = (parts.group(5) + "[" + index + "]").replaceAll("\\s", "");
    goesByIndex =
        hasIndex
            && (key != null
                ? key.value().strip().equals(index)
                : marked.element.stream()
                    .map(TemplateElement::modelOf)
                    .anyMatch(
                        model -> model != null && model.replaceAll("\\s", "").equals(ownItem)));
    row = planning.apply(hasIndex ? withItem.withVariable(index, int.class) : withItem);
    keyCode = key == null || goesByIndex ? null : key.check(withItem::value);
  }

  boolean isVirtual() {
    return !loop.suffix().isEmpty();
  }

  private Iterable<?> items(Frame frame) {
    return loop.blame(() -> Values.items(items.get(frame)));
  }

  /** Returns the plan that keeps a component for each item. */
  Plan all() {
    if (!goesByIndex) {
      return site -> byKey(site, () -> items(site.frame()), () -> 0);
    }
    return site ->
        byIndex(
            site,
            Signals.computed(
                () -> VirtualList.Slice.whole(items(site.frame())),
                Option.neverEqual(),
                Option.named(name)));
  }

  /** Returns the plan that keeps a component for each item in view. */
  Plan virtual() {
    VirtualList list = new VirtualList(tag, name);
    return site ->
        list.build(
            site,
            () -> items(site.frame()),
            slice ->
                goesByIndex
                    ? byIndex(site, slice)
                    : byKey(site, () -> slice.get().items(), () -> slice.get().first()));
  }

  /**
   * Returns the plan for a string, which makes no component: one effect evaluates all the rows, and
   * again if any of that changes.
   */
  Plan inline(boolean isNested) {
    Plan rows =
        site -> {
          List<ViewNode> nodes = new ArrayList<>();
          for (Object item : items(site.frame())) {
            nodes.add(row.build(hasIndex ? site.with(item).with(nodes.size()) : site.with(item)));
          }
          return new ViewNode.Group(nodes);
        };
    return isNested
        ? rows
        : site -> {
          Region region = new Region(site.view());
          Signals.effect(
              Failures.reporting(() -> region.show(StructuralDirectives.block(rows, site))),
              Option.named(name));
          return region;
        };
  }

  private ViewNode byKey(Plan.Site site, Supplier<Iterable<?>> shown, IntSupplier first) {
    Function<@Nullable Object, @Nullable Object> keyOf =
        item ->
            key != null
                ? key.evaluate(keyCode, site.frame().with(item))
                : item instanceof Map.Entry<?, ?> entry ? entry.getKey() : item;
    Region region = new Region(site.view());
    Children.<@Nullable Object, Block>keyed(
        new Labelled<Iterable<?>>(name, shown),
        keyOf,
        item -> {
          Plan.Site inner =
              site.inRow(item, key == null ? null : keyOf.apply(item.get())).with(item);
          return StructuralDirectives.block(
              row,
              hasIndex
                  ? inner.with(Signals.computed(() -> first.getAsInt() + item.index()))
                  : inner);
        },
        region::apply);
    return region;
  }

  private ViewNode byIndex(Plan.Site site, Signal<VirtualList.Slice> slice) {
    Region region = new Region(site.view());
    Children.<Integer, Block>keyed(
        new Labelled<List<Integer>>(name, () -> slice.get().indices()),
        index -> index,
        index -> {
          Signal<?> item =
              Signals.computed(() -> slice.get().at(index.get()), Option.identityEquality());
          return StructuralDirectives.block(
              row, site.inRow(null, null).with(item).with(index.get()));
        },
        region::apply);
    return region;
  }
}
