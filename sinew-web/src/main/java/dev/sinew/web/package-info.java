/**
 * Live web pages from plain HTML. Start at {@link dev.sinew.web.Page}. Every public method is safe
 * from any thread.
 */
@NullMarked
package dev.sinew.web;

import org.jspecify.annotations.NullMarked;
