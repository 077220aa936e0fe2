package dev.sinew.json;

import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;
import tools.jackson.databind.ObjectWriter;

/** Turns plain data into text, and refuses what JSON cannot hold. */
final class Writing {
  private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");
  private static final DefaultIndenter INDENT = new DefaultIndenter("  ", "\n");
  private static final DefaultPrettyPrinter PRETTY =
      new DefaultPrettyPrinter(
              Separators.createDefaultInstance()
                  .withObjectNameValueSpacing(Separators.Spacing.AFTER)
                  .withObjectEmptySeparator("")
                  .withArrayEmptySeparator(""))
          .withObjectIndenter(INDENT)
          .withArrayIndenter(INDENT);

  private final List<@Nullable Object> path = new ArrayList<>();

  /** The containers that we are inside, each with the length of the path to it. */
  private final IdentityHashMap<Object, Integer> open = new IdentityHashMap<>();

  private Writing() {}

  static String compact(@Nullable Object data, JsonOptions options) {
    return write(data, options.mapper.writer());
  }

  static String pretty(@Nullable Object data, JsonOptions options) {
    return write(data, options.mapper.writer().with(PRETTY)) + "\n";
  }

  private static String write(@Nullable Object data, ObjectWriter writer) {
    new Writing().check(data);
    try {
      // Half of a surrogate pair has no UTF-8 form, so in a file only an escape can keep it.
      return LONE_SURROGATE
          .matcher(writer.writeValueAsString(data))
          .replaceAll(half -> String.format("\\\\u%04X", (int) half.group().charAt(0)));
    } catch (JacksonException e) {
      List<String> path =
          e.getPath().stream()
              .map(
                  step ->
                      step.getPropertyName() != null
                          ? step.getPropertyName()
                          : String.valueOf(step.getIndex()))
              .toList();
      throw new StoreJsonException(
          "Cannot write JSON", 0, Pointers.format(path), e.getOriginalMessage(), e);
    }
  }

  private void check(@Nullable Object data) {
    if (data instanceof Map<?, ?> map) {
      enter(map);
      map.forEach(this::checkUnder);
      open.remove(map);
    } else if (data instanceof Collection<?> items) {
      enter(items);
      int index = 0;
      for (Object item : items) {
        checkUnder(index++, item);
      }
      open.remove(items);
    }
  }

  private void checkUnder(@Nullable Object key, @Nullable Object value) {
    path.add(key);
    check(value);
    path.remove(path.size() - 1);
  }

  private void enter(Object container) {
    Integer start = open.put(container, path.size());
    if (start != null) {
      String target = start == 0 ? "the top" : Pointers.format(path.subList(0, start));
      throw fault(
          "this leads back to "
              + target
              + ", and JSON cannot hold a cycle. Refer to it by an id instead.");
    }
    if (open.size() > Parsing.MAX_DEPTH) {
      throw fault(
          "this is nested deeper than the limit of " + Parsing.MAX_DEPTH + ". Flatten the data.");
    }
  }

  private StoreJsonException fault(String problem) {
    return new StoreJsonException("Cannot write JSON", 0, Pointers.format(path), problem, null);
  }
}
