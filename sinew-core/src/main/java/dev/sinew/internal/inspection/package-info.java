/**
 * Traces, pictures, call sites and Flight Recorder events. It may know of every other layer, and
 * hears of the graph through one listener.
 */
@NullMarked
package dev.sinew.internal.inspection;

import org.jspecify.annotations.NullMarked;
