/**
 * Stores to and from JSON, JSON Patch, and files. Start at {@link dev.sinew.json.StoreJson}. Every
 * public method is safe from any thread.
 */
@NullMarked
package dev.sinew.json;

import org.jspecify.annotations.NullMarked;
