/** The life of one tab: its model, its events and its connections. */
@NullMarked
package dev.sinew.web.tab;

import org.jspecify.annotations.NullMarked;
