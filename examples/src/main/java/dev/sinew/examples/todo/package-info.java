/** The demo: a todo list. */
@NullMarked
package dev.sinew.examples.todo;

import org.jspecify.annotations.NullMarked;
