/** Adds up the results of separate recordings of one program. Not public API. */
@NullMarked
package io.shadowrc.heap.sum;

import org.jspecify.annotations.NullMarked;
