/** What one tab shows, and which parts of that the browser has not been told. */
@NullMarked
package dev.sinew.web.view;

import org.jspecify.annotations.NullMarked;
