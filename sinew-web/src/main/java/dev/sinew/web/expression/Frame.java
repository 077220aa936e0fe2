package dev.sinew.web.expression;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** The value of one of the {@link Names}, and those around it. */
public record Frame(@Nullable Frame outer, @Nullable Object value) {
  public static final Frame EMPTY = new Frame(null, null);

  public Frame with(@Nullable Object inner) {
    return new Frame(this, inner);
  }

  public Frame up(int depth) {
    Frame frame = this;
    for (int i = 0; i < depth; i++) {
      frame = requireNonNull(frame.outer);
    }
    return frame;
  }
}
