/** The small language of the directives: its parser, its type checker and its values. */
@NullMarked
package dev.sinew.web.expression;

import org.jspecify.annotations.NullMarked;
