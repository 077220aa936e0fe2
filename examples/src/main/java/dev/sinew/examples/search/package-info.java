/** Search as you type: a debounce, a task and the JDK's HTTP client. */
@NullMarked
package dev.sinew.examples.search;

import org.jspecify.annotations.NullMarked;
