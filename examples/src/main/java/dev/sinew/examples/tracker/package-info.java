/** An issue tracker: a whole web application, on a shared store. */
@NullMarked
package dev.sinew.examples.tracker;

import org.jspecify.annotations.NullMarked;
