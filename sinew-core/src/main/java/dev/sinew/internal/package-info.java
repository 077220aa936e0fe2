/**
 * Small tools for all layers of the engine, which are the packages below this one. Nothing in any
 * of them is API.
 */
@NullMarked
package dev.sinew.internal;

import org.jspecify.annotations.NullMarked;
