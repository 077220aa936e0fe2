/** How Jackson spells and reads single values, with nothing lost either way. Not API. */
@NullMarked
package dev.sinew.json.values;

import org.jspecify.annotations.NullMarked;
