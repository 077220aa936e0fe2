package dev.sinew.web.view;

import java.util.List;

/**
 * Something that the browser has yet to be told. It is described only when it is sent, so any
 * number of changes take the room of one.
 */
public interface Update {
  /** The order in which a message applies its updates. */
  enum Phase {
    STRUCTURE,
    CONTENT,
    /** After the options that a field may select. */
    FIELDS,
    /** After the element has been shown. */
    FOCUS,
    /** Such as leaving the page. */
    COMMANDS
  }

  Phase phase();

  /** Adds operations, as {@code page.js} reads them. */
  void describe(List<List<?>> operations);
}
