package dev.sinew.web.tab;

import java.util.Objects;
import java.util.stream.Stream;

/** The address names nothing. */
public final class NotFoundException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NotFoundException(String path) {
    super("There is nothing at " + path + ".");
  }

  static boolean caused(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .limit(10)
        .anyMatch(NotFoundException.class::isInstance);
  }
}
