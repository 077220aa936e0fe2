/** What the public types share with the toolkits. It is no API. */
@NullMarked
package dev.sinew.ui.internal;

import org.jspecify.annotations.NullMarked;
