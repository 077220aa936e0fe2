/** Messages to and from one browser tab, in order and once each. */
@NullMarked
package dev.sinew.web.wire;

import org.jspecify.annotations.NullMarked;
