package dev.sinew.internal;

import org.jspecify.annotations.Nullable;

/** What a node holds in place of the user's value. A picture shows that value. */
public interface Wrapper {
  @Nullable Object value();
}
