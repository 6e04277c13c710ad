/** The cells and pointers that all collectors share. Not public API. */
@NullMarked
package io.shadowrc.heap.graph;

import org.jspecify.annotations.NullMarked;
