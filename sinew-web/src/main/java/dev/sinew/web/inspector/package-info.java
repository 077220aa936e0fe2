/** A live page that shows a graph. Start at {@link dev.sinew.web.inspector.Inspector}. */
@NullMarked
package dev.sinew.web.inspector;

import org.jspecify.annotations.NullMarked;
