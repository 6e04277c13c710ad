/** Collectors that tell apart the pointers which close cycles. Not public API. */
@NullMarked
package io.shadowrc.heap.collect.tagged;

import org.jspecify.annotations.NullMarked;
