/** What comes out: immutable totals, with no tie to the heap that made them. */
@NullMarked
package io.shadowrc.heap.result;

import org.jspecify.annotations.NullMarked;
