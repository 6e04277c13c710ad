/** Adds and subtracts results. Not public API. */
@NullMarked
package io.shadowrc.heap.sum;

import org.jspecify.annotations.NullMarked;
