package dev.sinew.web.wire;

import java.time.Duration;

/** The values of a page's {@code Limits}, which describes them. */
public record Quotas(
    int messageSize,
    int eventRate,
    int tabs,
    int queuedOutput,
    Duration connectWithin,
    Duration resumeWithin,
    long uploadSize,
    int files) {}
