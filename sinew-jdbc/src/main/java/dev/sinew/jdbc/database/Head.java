package dev.sinew.jdbc.database;

/**
 * A store's row, which is also its lock.
 *
 * @param model the number of the latest migration that the data has had
 * @param number that of the latest entry
 * @param token that entry's random token, by which a history that was replaced is told
 * @param snapshot the number of the entry that the snapshot is as of
 * @param logSize how much has been logged since a compaction was last due
 */
public record Head(
    int format,
    int model,
    long number,
    long token,
    long nextId,
    long snapshot,
    long snapshotSize,
    long logSize) {}
