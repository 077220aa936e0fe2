package dev.sinew.store;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a default method of a store's interface an action, whatever it takes and gives: a
 * transaction that tracks nothing and is never cached.
 *
 * <pre><code>
 * &#64;Action default int nextId() { setLastId(lastId() + 1); return lastId(); }
 * </code></pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Action {}
