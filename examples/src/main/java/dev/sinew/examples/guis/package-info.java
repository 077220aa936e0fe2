/**
 * The seven tasks of 7GUIs, Eugen Kiss's benchmark. Each is one model, with a view for Swing and
 * one for JavaFX.
 */
@NullMarked
package dev.sinew.examples.guis;

import org.jspecify.annotations.NullMarked;
