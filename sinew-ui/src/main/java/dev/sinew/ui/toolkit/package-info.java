/** What the toolkit modules share. It is exported to them alone. */
@NullMarked
package dev.sinew.ui.toolkit;

import org.jspecify.annotations.NullMarked;
