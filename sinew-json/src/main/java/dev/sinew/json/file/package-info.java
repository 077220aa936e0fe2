/** A file with one keeper, replaced whole and never destroyed. Not API. */
@NullMarked
package dev.sinew.json.file;

import org.jspecify.annotations.NullMarked;
