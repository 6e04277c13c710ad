/** The entry point of the library: {@link io.shadowrc.heap.ShadowHeap} and its settings. */
@NullMarked
package io.shadowrc.heap;

import org.jspecify.annotations.NullMarked;
