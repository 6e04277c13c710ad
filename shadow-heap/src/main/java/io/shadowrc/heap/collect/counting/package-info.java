/** Plain counting, cheaper forms of it, and tracing to back it up. Not public API. */
@NullMarked
package io.shadowrc.heap.collect.counting;

import org.jspecify.annotations.NullMarked;
