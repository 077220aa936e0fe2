/** Bindings and components for Swing. Start at {@link dev.sinew.swing.SwingSignals}. */
@NullMarked
package dev.sinew.swing;

import org.jspecify.annotations.NullMarked;
