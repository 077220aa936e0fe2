package dev.sinew.web;

import java.io.IOException;
import java.io.InputStream;

/**
 * A file that a user has sent, through {@code z-model} on a file input.
 *
 * <pre>{@code
 * State<List<Upload>> files = state(List.of()); // <input type="file" multiple z-model="files">
 *
 * try (InputStream in = files.get().get(0).open()) {
 *   Files.copy(in, target);
 * }
 * }</pre>
 *
 * <p>The state is set once all the files have arrived. Each is a temporary file that is deleted
 * with its tab, so copy what you want to keep. A test may implement this.
 */
public interface Upload {
  /**
   * Returns the name that the user's file has, with no folder. It is their text: do not use it as a
   * path.
   */
  String name();

  /** Returns the number of bytes. */
  long size();

  /**
   * Opens the content. Any thread may, any number of times.
   *
   * @throws IOException if it has been deleted
   */
  InputStream open() throws IOException;

  /** Deletes it before its tab ends, so that it no longer counts towards {@link Limits#files}. */
  default void delete() {}
}
