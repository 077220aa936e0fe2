package dev.sinew.ui.toolkit;

import java.util.BitSet;

/**
 * What is selected in a view, by the indexes of its model.
 *
 * @param anchor where a selection with Shift starts, or -1
 * @param lead the row that was selected last, or -1
 */
public record Selection(BitSet rows, int anchor, int lead) {}
