package dev.sinew.web;

import org.jspecify.annotations.Nullable;

/**
 * A template that cannot be loaded, or a directive that failed when it ran. The message gives the
 * file, the line and the directive.
 *
 * <pre>{@code
 * todos.html:14: z-text="todo.titel": Todo has no property 'titel'. Did you mean 'title'?
 * }</pre>
 */
public final class TemplateException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Makes one whose message starts with the file and the line. */
  @SuppressWarnings("exports")
  public TemplateException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
