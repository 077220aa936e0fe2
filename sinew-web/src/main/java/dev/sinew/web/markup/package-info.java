/** Finds the slips in a template that an HTML parser would pass over in silence. */
@NullMarked
package dev.sinew.web.markup;

import org.jspecify.annotations.NullMarked;
