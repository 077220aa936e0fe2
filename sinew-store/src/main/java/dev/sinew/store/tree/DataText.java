package dev.sinew.store.tree;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes a store's object as text, in the manner of a record. It is used from inside the graph. */
final class DataText {
  /** Deeper data is cut short, so that printing cannot overflow the stack. */
  private static final int DEEPEST = 32;

  private final StringBuilder text = new StringBuilder();
  private final Set<Branch> open = new HashSet<>();

  private DataText() {}

  static String of(ObjectBranch object) {
    DataText data = new DataText();
    data.append(object);
    return data.text.toString();
  }

  private void append(@Nullable Object stored) {
    if (!(stored instanceof Branch branch)) {
      text.append(Stored.peek(stored));
      return;
    }
    boolean isMap = branch instanceof MapBranch;
    text.append(branch instanceof ObjectBranch ? branch.shape.raw.getSimpleName() : "")
        .append(isMap ? '{' : '[');
    if (open.size() < DEEPEST && open.add(branch)) {
      int start = text.length();
      branch.forEach(
          (key, value) -> {
            if (Stored.isData(value)) {
              text.append(text.length() == start ? "" : ", ");
              if (isMap || branch instanceof ObjectBranch) {
                text.append(key).append('=');
              }
              append(branch.asData(key, value));
            }
          });
      open.remove(branch);
    } else {
      text.append("...");
    }
    text.append(isMap ? '}' : ']');
  }
}
