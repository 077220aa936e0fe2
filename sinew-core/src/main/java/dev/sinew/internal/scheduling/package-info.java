/**
 * Work that happens later or elsewhere: posts, the queues of schedulers, and Sinew's own threads.
 * It knows of the graph alone.
 */
@NullMarked
package dev.sinew.internal.scheduling;

import org.jspecify.annotations.NullMarked;
