/** Components, their hooks and their children, apart from any toolkit. */
@NullMarked
package dev.sinew.ui;

import org.jspecify.annotations.NullMarked;
