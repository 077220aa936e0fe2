/** A browser for tests, which speaks the protocol to a tab in the same JVM. */
@NullMarked
package dev.sinew.web.testing;

import org.jspecify.annotations.NullMarked;
