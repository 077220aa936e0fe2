/**
 * A store's data as the database has it: numbered nodes of JSON, and the operations on them. It
 * knows no model, so it keeps what any model wrote.
 */
@NullMarked
package dev.sinew.jdbc.document;

import org.jspecify.annotations.NullMarked;
