/** Containers of primitives. Not public API. */
@NullMarked
package io.shadowrc.heap.ints;

import org.jspecify.annotations.NullMarked;
