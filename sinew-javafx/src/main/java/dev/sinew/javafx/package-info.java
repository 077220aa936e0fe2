/** Bindings and components for JavaFX. Start at {@link dev.sinew.javafx.FxSignals}. */
@NullMarked
package dev.sinew.javafx;

import org.jspecify.annotations.NullMarked;
