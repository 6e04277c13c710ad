/** Turns an epoch into the paper's operations, with holds and times of death. Not public API. */
@NullMarked
package io.shadowrc.heap.timeline;

import org.jspecify.annotations.NullMarked;
