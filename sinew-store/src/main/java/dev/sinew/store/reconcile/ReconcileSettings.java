package dev.sinew.store.reconcile;

import dev.sinew.store.transfer.DataFormat;
import org.jspecify.annotations.Nullable;

/**
 * How incoming data is read.
 *
 * @param format null for plain data, which is neither converted nor known to be a tree
 */
public record ReconcileSettings(
    boolean ignoresUnknownKeys, boolean keepsInitialKeys, @Nullable DataFormat format) {}
