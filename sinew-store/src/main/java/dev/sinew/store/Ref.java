package dev.sinew.store;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * On a getter, says that the property refers to an object with an {@link Id} that lives elsewhere
 * in the store. It may also be an {@code Optional}, a list, a set or a map of such objects.
 *
 * <pre><code>
 * &#64;Ref User assignee();
 * void setAssignee(User assignee);
 * </code></pre>
 *
 * <p>The getter returns the object itself. Copies, changes and JSON have its id, which becomes the
 * one object again when they are read. An object that lives nowhere else is written in full.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Ref {}
