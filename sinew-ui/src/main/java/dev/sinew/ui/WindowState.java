package dev.sinew.ui;

/**
 * How a desktop window is shown.
 *
 * <pre>{@code
 * effect(() -> player.setPaused(windowState.get() == WindowState.MINIMIZED));
 * }</pre>
 */
public enum WindowState {
  /** It has the size that it was given. */
  NORMAL,
  /** It is reduced to an icon. */
  MINIMIZED,
  /** It fills the screen, with or without its frame. */
  MAXIMIZED
}
