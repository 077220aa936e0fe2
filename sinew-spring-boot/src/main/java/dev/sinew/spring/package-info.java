/** Live pages in Spring Boot. */
@NullMarked
package dev.sinew.spring;

import org.jspecify.annotations.NullMarked;
