package dev.sinew.jdbc.database;

/** One commit. {@code previous} is the token of the entry before it. */
public record Entry(long number, long token, long previous, String body) {}
