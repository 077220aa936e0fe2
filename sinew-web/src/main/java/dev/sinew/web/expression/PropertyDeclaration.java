package dev.sinew.web.expression;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** How a class declares a property, which is where its annotations are. A field has no getter. */
public record PropertyDeclaration(String name, @Nullable Method getter, @Nullable Method setter) {}
