/**
 * The graph, which is the lowest layer of the engine. It reaches each layer above through a seam:
 * {@code Journal}, {@code Scheduling}, {@code HeldMarks} and {@code GraphListener}. Members are
 * public only so that those layers can use them.
 *
 * <p>Read {@code Node} and {@code Edge} first, then the four steps of an update: {@code Marking},
 * {@code Flush}, {@code Checking} and {@code Linking}. {@code docs/design.md} has the algorithm and
 * the invariants that comments here cite by number.
 *
 * <p>Unless a member says otherwise, it may be used only by the thread that is inside the graph.
 *
 * <p>Any call can overflow the stack. So a step that must not be left half done is a single method
 * that calls nothing, and state is restored by plain assignments in {@code finally} blocks. Moving
 * such lines into a helper method breaks this.
 */
@NullMarked
package dev.sinew.internal.graph;

import org.jspecify.annotations.NullMarked;
