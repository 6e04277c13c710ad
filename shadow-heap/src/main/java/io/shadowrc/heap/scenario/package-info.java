/** Heaps typed by hand, read into an epoch. */
@NullMarked
package io.shadowrc.heap.scenario;

import org.jspecify.annotations.NullMarked;
