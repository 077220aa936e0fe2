package dev.sinew.store;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * On a getter, keeps the property's value as it was given. Only its replacement by another object
 * is tracked, and copies of the store hold the same reference.
 *
 * <pre><code>
 * &#64;Shallow List&lt;Point&gt; outline();
 * </code></pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Shallow {}
