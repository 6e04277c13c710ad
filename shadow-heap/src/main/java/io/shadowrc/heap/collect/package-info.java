/** The collectors, and what they run on. Not public API. */
@NullMarked
package io.shadowrc.heap.collect;

import org.jspecify.annotations.NullMarked;
