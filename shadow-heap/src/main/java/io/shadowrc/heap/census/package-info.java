/** Counts what became of the dead, and forgets them. Not public API. */
@NullMarked
package io.shadowrc.heap.census;

import org.jspecify.annotations.NullMarked;
