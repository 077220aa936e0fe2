/** Loads a template, checks its directives, and makes the plan from which each tab is built. */
@NullMarked
package dev.sinew.web.template;

import org.jspecify.annotations.NullMarked;
