/** Counting with chosen fields left out. Not public API. */
@NullMarked
package io.shadowrc.heap.collect.weak;

import org.jspecify.annotations.NullMarked;
